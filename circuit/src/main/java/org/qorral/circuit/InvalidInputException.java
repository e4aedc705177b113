package org.qorral.circuit;

/**
 * Input that the user can correct. The message is complete as it stands: it gives the place, the
 * cause and, where there is one, the remedy.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InvalidInputException(String message) {
    super(message);
  }

  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
