/** QUBO and Ising problems: their files and their energy. */
@NullMarked
package org.qorral.pce.problem.internal.qubo;

import org.jspecify.annotations.NullMarked;
