/** The optimisers that a solve can use, and their settings. */
@NullMarked
package org.qorral.pce.optimize;

import org.jspecify.annotations.NullMarked;
