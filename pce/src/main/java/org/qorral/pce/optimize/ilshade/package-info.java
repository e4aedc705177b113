/** iL-SHADE, a differential evolution that adapts its own factors. */
@NullMarked
package org.qorral.pce.optimize.ilshade;

import org.jspecify.annotations.NullMarked;
