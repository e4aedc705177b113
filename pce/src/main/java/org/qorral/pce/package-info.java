/**
 * Pauli Correlation Encoding: from a problem to a circuit, and from its correlators to a solution.
 */
@NullMarked
package org.qorral.pce;

import org.jspecify.annotations.NullMarked;
