/** The density-matrix method, which simulates noise exactly. */
@NullMarked
package org.qorral.simulator.internal.noise.density;

import org.jspecify.annotations.NullMarked;
