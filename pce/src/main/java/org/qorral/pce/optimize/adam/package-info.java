/** Adam, on true gradients or on those that SPSA estimates. */
@NullMarked
package org.qorral.pce.optimize.adam;

import org.jspecify.annotations.NullMarked;
