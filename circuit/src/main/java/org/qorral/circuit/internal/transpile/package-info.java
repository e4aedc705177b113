/**
 * The transpiler: from any circuit to a device's native gates, with its parameters left symbolic.
 * Not public API.
 */
@NullMarked
package org.qorral.circuit.internal.transpile;

import org.jspecify.annotations.NullMarked;
