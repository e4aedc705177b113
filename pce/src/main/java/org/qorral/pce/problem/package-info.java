/** The problems that Qorral solves, each with its loss, decoding, repair and local search. */
@NullMarked
package org.qorral.pce.problem;

import org.jspecify.annotations.NullMarked;
