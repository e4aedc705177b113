/** The lexer and parser that ANTLR generates from the OpenQASM grammar. Not public API. */
@NullMarked
package org.qorral.circuit.qasm.internal;

import org.jspecify.annotations.NullMarked;
