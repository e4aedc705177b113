package org.qorral.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.InvalidInputException;
import org.qorral.coordinator.SavedRun;
import org.qorral.study.internal.StudyFolder;
import org.qorral.study.internal.report.Report;
import org.qorral.study.internal.report.ReportFiles;
import org.qorral.study.internal.report.RunReport;
import org.qorral.study.internal.studies.Studies;

/**
 * The tables, figures and page that were written for a study or a run.
 *
 * @param study its name and tally, unless the folder holds a single run
 * @param findings the report's sentences
 */
public record FolderReport(Path page, List<String> findings, Optional<Progress> study) {
  /** How complete a study is. */
  public record Progress(String name, Tally tally) {}

  public FolderReport {
    findings = List.copyOf(findings);
  }

  /** Writes the report into the folder that it is about. */
  public static FolderReport write(Path folder) {
    StudyFolder studyFolder = new StudyFolder(folder);
    if (studyFolder.holdsStudy()) {
      StudyFolder.Summary summary = studyFolder.summarise(Studies.all());
      return write(
          summary.report(), folder, Optional.of(new Progress(summary.study(), summary.tally())));
    }
    if (!SavedRun.isIn(folder)) {
      throw new InvalidInputException(
          folder + " holds neither a study nor a run; give the folder that `out` named");
    }
    return write(RunReport.of(folder), folder, Optional.empty());
  }

  private static FolderReport write(Report report, Path folder, Optional<Progress> study) {
    return new FolderReport(ReportFiles.write(report, folder), report.findings(), study);
  }
}
