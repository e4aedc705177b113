package org.qorral.cli.internal.common;

import org.jspecify.annotations.Nullable;

/** A failure that is not the input's fault, and whose message says all there is to say. */
public final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CommandFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
