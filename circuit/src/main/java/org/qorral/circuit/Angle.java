package org.qorral.circuit;

/**
 * An angle in radians: {@code scale * parameters[parameter] + offset}.
 *
 * @param parameter an index into the circuit's parameter vector, or -1 for a constant
 */
public record Angle(int parameter, double scale, double offset) {
  public Angle {
    if (parameter < -1) {
      throw new InvalidInputException("parameter index " + parameter + " is negative");
    }
    if (!Double.isFinite(scale) || !Double.isFinite(offset)) {
      throw new InvalidInputException(
          "an angle must be finite, but has scale " + scale + " and offset " + offset);
    }
  }

  public static Angle constant(double radians) {
    return new Angle(-1, 0, radians);
  }

  /** The entry of the parameter vector at {@code index}, as it is. */
  public static Angle ofParameter(int index) {
    if (index < 0) {
      throw new InvalidInputException("parameter index " + index + " is negative");
    }
    return new Angle(index, 1, 0);
  }

  public boolean isConstant() {
    return parameter < 0;
  }

  public Angle times(double factor) {
    return new Angle(parameter, scale * factor, offset * factor);
  }

  public Angle plus(double radians) {
    return new Angle(parameter, scale, offset + radians);
  }

  /** The value for the parameter vector that starts at {@code start}. */
  public double valueAt(double[] parameters, int start) {
    return isConstant() ? offset : scale * parameters[start + parameter] + offset;
  }
}
