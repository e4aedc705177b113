package org.qorral.client;

/**
 * A vQPU could not answer. A request that it refuses raises {@link InvalidInputException} instead.
 */
public final class VqpuException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean unreachable;

  VqpuException(String message, boolean unreachable, Throwable cause) {
    super(message, cause);
    this.unreachable = unreachable;
  }

  /**
   * Whether the vQPU was down, busy or late, so that the same call may succeed later or elsewhere.
   */
  public boolean isUnreachable() {
    return unreachable;
  }
}
