package org.qorral.pce.io;

import org.jspecify.annotations.Nullable;
import org.qorral.pce.Problem;

/**
 * A reader's result.
 *
 * @param instance the name of the instance picked, in formats that hold several
 */
record Parsed(Problem problem, String format, @Nullable String instance) {
  Parsed(Problem problem, String format) {
    this(problem, format, null);
  }
}
