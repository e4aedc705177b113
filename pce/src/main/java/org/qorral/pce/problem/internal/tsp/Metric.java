package org.qorral.pce.problem.internal.tsp;

/**
 * TSPLIB's distance functions, as defined in G. Reinelt's <i>TSPLIB 95</i>. Published optima depend
 * on their exact rounding and constants.
 */
enum Metric {
  EUC_2D,
  EUC_3D,
  MAN_2D,
  MAN_3D,
  MAX_2D,
  MAX_3D,
  CEIL_2D,
  ATT,
  GEO;

  private static final double TSPLIB_PI = 3.141592;
  private static final double TSPLIB_EARTH_RADIUS_KM = 6378.388;

  int dimensions() {
    return name().endsWith("3D") ? 3 : 2;
  }

  double distance(double[] a, double[] b) {
    double dx = Math.abs(a[0] - b[0]);
    double dy = Math.abs(a[1] - b[1]);
    double dz = a.length == 3 ? Math.abs(a[2] - b[2]) : 0;
    double squared = dx * dx + dy * dy + dz * dz;
    return switch (this) {
      case EUC_2D, EUC_3D -> nearest(Math.sqrt(squared));
      case MAN_2D, MAN_3D -> nearest(dx + dy + dz);
      case MAX_2D, MAX_3D -> nearest(Math.max(dx, Math.max(dy, dz)));
      case CEIL_2D -> Math.ceil(Math.sqrt(squared));
      case ATT -> Math.ceil(Math.sqrt(squared / 10));
      case GEO -> geographic(radians(a[0]), radians(a[1]), radians(b[0]), radians(b[1]));
    };
  }

  private static double nearest(double distance) {
    return Math.floor(distance + 0.5);
  }

  // GEO writes degrees before the point and minutes after it.
  private static double radians(double degreesAndMinutes) {
    double degrees = (double) (long) degreesAndMinutes;
    return TSPLIB_PI * (degrees + 5 * (degreesAndMinutes - degrees) / 3) / 180;
  }

  private static double geographic(double latA, double lonA, double latB, double lonB) {
    double cosLon = StrictMath.cos(lonA - lonB);
    double cosine =
        0.5
            * ((1 + cosLon) * StrictMath.cos(latA - latB)
                - (1 - cosLon) * StrictMath.cos(latA + latB));
    double angle = StrictMath.acos(Math.max(-1, Math.min(1, cosine)));
    return Math.floor(TSPLIB_EARTH_RADIUS_KM * angle + 1);
  }
}
