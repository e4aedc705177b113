package org.qorral.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.study.internal.StudyFolder;
import org.qorral.study.internal.report.Report;
import org.qorral.study.internal.report.ReportFiles;
import org.qorral.study.internal.report.RunReport;
import org.qorral.study.internal.studies.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Write the tables, figures and HTML page of a study or of a run.")
final class ReportCommand implements Runnable {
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
    ObjectNode json = Json.object();
    Report report;
    if (new StudyFolder(folder).holdsStudy()) {
      StudyFolder.Summary summary = new StudyFolder(folder).summarise(Studies.all());
      json.put("study", summary.study()).setAll((ObjectNode) Json.of(summary.tally()));
      report = summary.report();
    } else if (RunReport.holdsRun(folder)) {
      report = RunReport.of(folder);
    } else {
      throw new InvalidInputException(
          folder + " holds neither a study nor a run; give the folder that --out named");
    }
    Path page = ReportFiles.write(report, folder);
    json.put("report", page.toString()).set("findings", Json.of(report.findings()));
    output.print(
        () -> Json.text(json),
        () ->
            report.findings().stream().map(finding -> finding + "\n").collect(Collectors.joining())
                + "The report is "
                + page
                + "\n");
  }
}
