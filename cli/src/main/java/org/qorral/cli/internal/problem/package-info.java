/** The commands that take a problem, or a run that solved one. Not public API. */
@NullMarked
package org.qorral.cli.internal.problem;

import org.jspecify.annotations.NullMarked;
