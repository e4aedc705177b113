package org.qorral.circuit.io;

import java.util.List;
import java.util.Locale;

/** Sizes as people read them, whatever the locale. */
public final class Units {
  private static final List<String> BYTES = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

  private Units() {}

  /** An amount of memory in binary units, such as "1.5 GiB". */
  public static String bytes(double bytes) {
    int unit = 0;
    double amount = bytes;
    while (amount >= 1024 && unit < BYTES.size() - 1) {
      amount /= 1024;
      unit++;
    }
    return String.format(Locale.ROOT, "%.1f %s", amount, BYTES.get(unit));
  }
}
