/** Writes a run folder's history, checkpoint and result. Not public API. */
@NullMarked
package org.qorral.coordinator.internal.folder;

import org.jspecify.annotations.NullMarked;
