/** Draws shots from the probabilities of outcomes. */
@NullMarked
package org.qorral.simulator.internal.sampling;

import org.jspecify.annotations.NullMarked;
