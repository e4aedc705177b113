/** The state-vector method, with its adjoint gradients. */
@NullMarked
package org.qorral.simulator.internal.statevector;

import org.jspecify.annotations.NullMarked;
