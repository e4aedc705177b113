/** Reads and writes OpenQASM. */
@NullMarked
package org.qorral.circuit.qasm;

import org.jspecify.annotations.NullMarked;
