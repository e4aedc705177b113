/** The pieces of JSON that results and run folders share. Not public API. */
@NullMarked
package org.qorral.coordinator.internal;

import org.jspecify.annotations.NullMarked;
