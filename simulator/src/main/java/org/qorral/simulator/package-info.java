/** Simulators: a circuit is compiled once, and then run on batches of parameter vectors. */
@NullMarked
package org.qorral.simulator;

import org.jspecify.annotations.NullMarked;
