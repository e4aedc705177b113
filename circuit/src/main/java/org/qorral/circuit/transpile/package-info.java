/**
 * The transpiler: from any circuit to a device's native gates, with its parameters left symbolic.
 */
@NullMarked
package org.qorral.circuit.transpile;

import org.jspecify.annotations.NullMarked;
