/**
 * The worker service: it scores trials and does whole runs where the simulator is. Not public API.
 */
@NullMarked
package org.qorral.worker.internal;

import org.jspecify.annotations.NullMarked;
