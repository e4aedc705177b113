/** Deals a batch out to vQPUs, and takes work back from those that fail or lag. Not public API. */
@NullMarked
package org.qorral.coordinator.internal.pool;

import org.jspecify.annotations.NullMarked;
