/** The matrix-product-state method, for wide and shallow circuits. */
@NullMarked
package org.qorral.simulator.internal.mps;

import org.jspecify.annotations.NullMarked;
