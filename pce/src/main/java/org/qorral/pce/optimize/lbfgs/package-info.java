/** L-BFGS, as an optimiser and as the polish after another. */
@NullMarked
package org.qorral.pce.optimize.lbfgs;

import org.jspecify.annotations.NullMarked;
