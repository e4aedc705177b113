/** Bin packing: its files, losses, repair, local search and drawing. */
@NullMarked
package org.qorral.pce.problem.internal.binpacking;

import org.jspecify.annotations.NullMarked;
