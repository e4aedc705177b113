/** Runs circuits that measure, reset or branch before their end, on state vectors. */
@NullMarked
package org.qorral.simulator.internal.dynamic;

import org.jspecify.annotations.NullMarked;
