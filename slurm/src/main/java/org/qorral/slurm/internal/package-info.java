/**
 * Raises and drops families of vQPUs: as a SLURM job, as a step of the current one, or as local
 * processes. Not public API.
 */
@NullMarked
package org.qorral.slurm.internal;

import org.jspecify.annotations.NullMarked;
