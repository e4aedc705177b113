/**
 * The gate table, circuits with symbolic angles, and what is measured on them. Qubit q is bit q of
 * a basis state, and a rotation is exp(-i t P / 2).
 */
@NullMarked
package org.qorral.circuit;

import org.jspecify.annotations.NullMarked;
