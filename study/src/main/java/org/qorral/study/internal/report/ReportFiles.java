package org.qorral.study.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.owasp.encoder.Encode;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Svg;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Row;

/**
 * Writes a report's tables, its figures, and a page that needs no other file and runs no script.
 */
public final class ReportFiles {
  private static final int MOST_ROWS_SHOWN = 400;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.45 sans-serif; margin: 2em auto; max-width: 1500px; padding: 0 1em; color: #111; background: #fff }
      figure { display: inline-block; margin: 0 1em 1em 0; max-width: 100%; break-inside: avoid }
      svg { max-width: 100%; height: auto }
      figcaption { font-size: 12px; color: #555 }
      .table { overflow: auto; max-height: 36em }
      table { border-collapse: collapse; font-size: 13px }
      th { position: sticky; top: 0; background: #eee }
      th, td { padding: 2px 8px; border-bottom: 1px solid #ddd; text-align: right; white-space: nowrap }
      .text { text-align: left }
      </style>
      """;

  private ReportFiles() {}

  /** Returns the page. The tables come first, as they need no fonts. */
  public static Path write(Report report, Path folder) {
    StringBuilder page =
        new StringBuilder(HEAD).append(element("title", report.title())).append("</head><body>\n");
    page.append(element("h1", report.title())).append(element("p", report.settings()));
    page.append(
        report.findings().stream()
            .map(finding -> element("li", finding))
            .collect(Collectors.joining("", "<ul>", "</ul>\n")));
    try {
      // A study that has mended its failures lists none, and must not keep the earlier table.
      Files.deleteIfExists(folder.resolve("failures.csv"));
      for (Report.Sheet sheet : report.sheets()) {
        AtomicFiles.replace(folder.resolve(sheet.name() + ".csv"), Cells.csv(sheet.table()));
      }
      Files.createDirectories(folder.resolve("figures"));
      for (Figure figure : report.figures()) {
        String file = "figures/" + figure.name() + ".svg";
        String svg = draw(figure, report.settings(), folder);
        AtomicFiles.replace(folder.resolve(file), svg);
        page.append("<figure>")
            .append(svg)
            .append(element("figcaption", file))
            .append("</figure>\n");
      }
      report.sheets().forEach(sheet -> page.append(table(sheet)));
      Path file = folder.resolve("report.html");
      AtomicFiles.replace(file, page + "</body></html>\n");
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write the report to " + folder + ": " + AtomicFiles.cause(e), e);
    }
  }

  private static String draw(Figure figure, String settings, Path folder) throws IOException {
    try {
      return Svg.of(figure, settings);
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "this Java has no fonts to lay out figures with; the tables are saved, so install fontconfig and a font, or run 'qorral report "
              + folder
              + "' elsewhere",
          e);
    }
  }

  private static String table(Report.Sheet sheet) {
    List<Row> rows = sheet.table().rows();
    String heading = element("h2", sheet.name() + ".csv") + element("p", sheet.note());
    if (rows.size() > MOST_ROWS_SHOWN) {
      return heading + element("p", "Its " + rows.size() + " rows are in the file.");
    }
    List<String> columns = sheet.table().columns();
    StringBuilder html = new StringBuilder(heading).append("<div class=\"table\"><table><tr>");
    columns.forEach(
        column -> html.append(cell("th", sheet.table().first().isText(column), column)));
    for (Row row : rows) {
      html.append("</tr>\n<tr>");
      columns.forEach(
          column -> html.append(cell("td", row.isText(column), Cells.shown(row, column))));
    }
    return html.append("</tr></table></div>\n").toString();
  }

  private static String cell(String tag, boolean isText, String text) {
    return "<"
        + tag
        + (isText ? " class=\"text\">" : ">")
        + Encode.forHtml(text)
        + "</"
        + tag
        + ">";
  }

  private static String element(String tag, String text) {
    return cell(tag, false, text) + "\n";
  }
}
