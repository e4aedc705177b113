package org.qorral.circuit.transpile;

import java.util.stream.Stream;
import org.qorral.circuit.Axis;

/** A constant one-qubit unitary up to its phase: w - i (x X + y Y + z Z). */
record Quaternion(double w, double x, double y, double z) {
  static final Quaternion IDENTITY = new Quaternion(1, 0, 0, 0);

  static Quaternion about(Axis axis, double angle) {
    double sin = Math.sin(angle / 2);
    return new Quaternion(
        Math.cos(angle / 2),
        axis == Axis.X ? sin : 0,
        axis == Axis.Y ? sin : 0,
        axis == Axis.Z ? sin : 0);
  }

  /** The product that applies this first and then {@code n}. */
  Quaternion then(Quaternion n) {
    return new Quaternion(
        n.w * w - n.x * x - n.y * y - n.z * z,
        n.w * x + n.x * w + n.y * z - n.z * y,
        n.w * y - n.x * z + n.y * w + n.z * x,
        n.w * z + n.x * y - n.y * x + n.z * w);
  }

  Quaternion inverse() {
    return new Quaternion(w, -x, -y, -z);
  }

  /**
   * The change of frame after which a rotation about {@code to} acts as one about {@code from}
   * would have.
   */
  static Quaternion frame(Axis from, Axis to) {
    if (from == to) {
      return IDENTITY;
    }
    Axis third =
        Stream.of(Axis.values())
            .filter(axis -> axis != from && axis != to)
            .findFirst()
            .orElseThrow();
    boolean cyclic =
        (from == Axis.X && to == Axis.Y)
            || (from == Axis.Y && to == Axis.Z)
            || (from == Axis.Z && to == Axis.X);
    return about(third, cyclic ? Math.PI / 2 : -Math.PI / 2);
  }

  /**
   * With {@link #before} and {@link #after}: this is rz(before), ry(tilt), rz(after), in that
   * order.
   */
  double tilt() {
    return 2 * Math.atan2(Math.hypot(x, y), Math.hypot(w, z));
  }

  double before() {
    return Math.atan2(z, w) - Math.atan2(-x, y);
  }

  double after() {
    return Math.atan2(z, w) + Math.atan2(-x, y);
  }
}
