package org.qorral.cli.internal.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.study.FolderReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Write the tables, figures and HTML page of a study or of a run.")
public final class ReportCommand implements Runnable {
  @Parameters(
      paramLabel = "DIR",
      description = "The --out of a study, of its shards, or of a solve.")
  private Path folder;

  @Mixin private Output output;

  @Override
  public void run() {
    report(folder, output);
  }

  static void report(Path folder, Output output) {
    FolderReport report = FolderReport.write(folder);
    ObjectNode json = Json.object();
    report
        .study()
        .ifPresent(
            study -> json.put("study", study.name()).setAll((ObjectNode) Json.of(study.tally())));
    json.put("report", report.page().toString()).set("findings", Json.of(report.findings()));
    output.print(
        () -> Json.text(json),
        () ->
            report.findings().stream().map(finding -> finding + "\n").collect(Collectors.joining())
                + "The report is "
                + report.page()
                + "\n");
  }
}
