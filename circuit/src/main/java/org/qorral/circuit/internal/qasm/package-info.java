/** Reads and writes OpenQASM. */
@NullMarked
package org.qorral.circuit.internal.qasm;

import org.jspecify.annotations.NullMarked;
