/**
 * Raises and drops families of vQPUs: as a SLURM job, as a step of the current one, or as local
 * processes.
 */
@NullMarked
package org.qorral.slurm;

import org.jspecify.annotations.NullMarked;
