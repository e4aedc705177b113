/** Differential evolution, as SciPy does it. */
@NullMarked
package org.qorral.pce.optimize.de;

import org.jspecify.annotations.NullMarked;
