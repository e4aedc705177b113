/** A transpiled circuit with its noise channels, as the noisy methods share it. */
@NullMarked
package org.qorral.simulator.internal.noise;

import org.jspecify.annotations.NullMarked;
