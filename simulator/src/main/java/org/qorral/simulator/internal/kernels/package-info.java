/** The hot loops with their plain twins, and the buffers and threads that they run on. */
@NullMarked
package org.qorral.simulator.internal.kernels;

import org.jspecify.annotations.NullMarked;
