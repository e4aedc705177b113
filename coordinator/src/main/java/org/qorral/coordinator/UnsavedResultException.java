package org.qorral.coordinator;

import java.io.UncheckedIOException;

/** A solve ended, but its run folder could not be written. The result is not lost with it. */
public final class UnsavedResultException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient SolveResult result;

  UnsavedResultException(UncheckedIOException cause, SolveResult result) {
    super(cause.getMessage(), cause);
    this.result = result;
  }

  public SolveResult result() {
    return result;
  }
}
