/** Runs the state-vector and density-matrix methods on an NVIDIA GPU. */
@NullMarked
package org.qorral.simulator.internal.cuda;

import org.jspecify.annotations.NullMarked;
