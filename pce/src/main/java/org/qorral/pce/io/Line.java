package org.qorral.pce.io;

import java.util.ArrayList;
import java.util.List;

/**
 * A line of a file.
 *
 * @param number its place in the file, from 1
 */
public record Line(int number, String text) {
  /** The words between spaces, tabs, semicolons and quotes, up to a trailing comment. */
  public List<String> fields() {
    List<String> fields = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || separates(text.charAt(i))) {
        if (i > start) {
          if (Source.startsComment(text, start)) {
            break;
          }
          fields.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return fields;
  }

  private static boolean separates(char c) {
    return Character.isWhitespace(c) || c == ';' || c == '"';
  }
}
