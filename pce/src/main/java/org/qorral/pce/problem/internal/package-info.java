/** What the problems share: checks, sparse graphs, penalties and repair. */
@NullMarked
package org.qorral.pce.problem.internal;

import org.jspecify.annotations.NullMarked;
