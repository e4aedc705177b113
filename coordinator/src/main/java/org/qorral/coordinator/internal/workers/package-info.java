/** Hands slices of a batch, or whole runs, to the workers beside a pool's vQPUs. Not public API. */
@NullMarked
package org.qorral.coordinator.internal.workers;

import org.jspecify.annotations.NullMarked;
