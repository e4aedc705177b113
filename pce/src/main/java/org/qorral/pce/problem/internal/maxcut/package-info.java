/** MaxCut: its files, losses, local search and drawing. */
@NullMarked
package org.qorral.pce.problem.internal.maxcut;

import org.jspecify.annotations.NullMarked;
