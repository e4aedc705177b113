package org.qorral.study.internal.chart;

import java.awt.Color;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;

/**
 * Colours that colour-blind readers tell apart, each with a marker of its own for print in grey.
 */
final class Palette {
  /** Okabe and Ito's, without the yellow that is faint on white. */
  private static final int[] DISTINCT = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  /** Stops of viridis (van der Walt and Smith). */
  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private Palette() {}

  /** More hues than there are distinct colours are spread along viridis. */
  static Color colour(int hue, int hues) {
    if (hue == Series.GREY) {
      return new Color(0x777777);
    }
    return hues <= DISTINCT.length ? new Color(DISTINCT[hue]) : viridis(0.9 * hue / (hues - 1));
  }

  static Color viridis(double share) {
    double position = Math.max(0, Math.min(1, share)) * (VIRIDIS.length - 1);
    int stop = Math.min(VIRIDIS.length - 2, (int) position);
    float[] from = new Color(VIRIDIS[stop]).getRGBColorComponents(null);
    float[] to = new Color(VIRIDIS[stop + 1]).getRGBColorComponents(null);
    for (int i = 0; i < from.length; i++) {
      from[i] += (float) (position - stop) * (to[i] - from[i]);
    }
    return new Color(from[0], from[1], from[2]);
  }

  static Shape marker(int hue) {
    return switch (Math.floorMod(hue, 5)) {
      case 0 -> new Ellipse2D.Double(-3.5, -3.5, 7, 7);
      case 1 -> new Rectangle2D.Double(-3, -3, 6, 6);
      case 2 -> new Polygon(new int[] {-4, 4, 0}, new int[] {3, 3, -4}, 3);
      case 3 -> new Polygon(new int[] {-4, 0, 4, 0}, new int[] {0, -4, 0, 4}, 4);
      default -> new Polygon(new int[] {-4, 4, 0}, new int[] {-3, -3, 4}, 3);
    };
  }
}
