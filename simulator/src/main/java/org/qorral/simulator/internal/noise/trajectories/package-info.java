/** The trajectory method, which samples noise. */
@NullMarked
package org.qorral.simulator.internal.noise.trajectories;

import org.jspecify.annotations.NullMarked;
