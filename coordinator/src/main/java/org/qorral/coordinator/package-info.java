/** Runs the optimiser over a pool of vQPUs: splitting, aggregating, retrying and checkpoints. */
@NullMarked
package org.qorral.coordinator;

import org.jspecify.annotations.NullMarked;
