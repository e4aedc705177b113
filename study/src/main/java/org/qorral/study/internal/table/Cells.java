package org.qorral.study.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** A table's values as text, for programs and for people. */
public final class Cells {
  private Cells() {}

  /** Every digit. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
  public static String csv(Table table) {
    List<String> columns = table.columns();
    StringBuilder text =
        new StringBuilder(CSVFormat.RFC4180.format(columns.toArray())).append('\n');
    for (Row row : table.rows()) {
      Object[] cells =
          columns.stream()
              .map(
                  name ->
                      row.isText(name)
                          ? row.text(name).replaceFirst("^\\s*[=+@-]|^[\\t\\r]", "'$0")
                          : row.text(name))
              .toArray();
      text.append(CSVFormat.RFC4180.format(cells)).append('\n');
    }
    return text.toString();
  }

  public static String shown(Row row, String column) {
    return row.isText(column) ? row.text(column) : shown(row.number(column));
  }

  /** Whole numbers in full, and others to four digits. */
  public static String shown(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded =
        (Math.abs(value) >= 1000
                ? BigDecimal.valueOf(Math.rint(value))
                : new BigDecimal(value, new MathContext(4)))
            .stripTrailingZeros();
    return Math.abs(value) < 1e-4 || Math.abs(value) > 1e15
        ? rounded.toString().replace('E', 'e')
        : rounded.toPlainString();
  }
}
