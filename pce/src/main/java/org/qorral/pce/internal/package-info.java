/** Losses as a search sees them, and helpers that the optimisers share. Not public API. */
@NullMarked
package org.qorral.pce.internal;

import org.jspecify.annotations.NullMarked;
