package org.qorral.coordinator;

/** No vQPU of a pool answers. */
public final class NoVqpuException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NoVqpuException(String message) {
    super(message);
  }
}
