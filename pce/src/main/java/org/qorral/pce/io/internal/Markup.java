package org.qorral.pce.io.internal;

import java.util.Optional;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;

/** Recognises the formats whose lines only look like those of a table. */
public final class Markup {
  private Markup() {}

  public static Optional<Line> matrixMarketBanner(Source source) {
    return source.comments().stream()
        .filter(line -> line.text().startsWith("%%MatrixMarket"))
        .findFirst();
  }

  public static boolean isJsonOrXml(Source source) {
    return source.first().text().matches("\\s*(?:[{<].*|\\[[^A-Za-z]*)");
  }
}
