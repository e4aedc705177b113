/** The travelling salesman: its files, losses, repair, local search and drawing. */
@NullMarked
package org.qorral.pce.problem.internal.tsp;

import org.jspecify.annotations.NullMarked;
