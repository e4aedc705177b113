package org.qorral.coordinator.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.coordinator.RunFolder;
import org.qorral.pce.run.RunSnapshot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The runs that workers are doing or have done out of turn, as one file each. A file only saves
 * time: without it the run begins again, and gives the same result.
 */
final class SnapshotFiles {
  private static final Logger LOG = LoggerFactory.getLogger(RunFolder.class);

  private final Path folder;
  private int deleted;

  SnapshotFiles(Path folder) {
    this.folder = folder;
  }

  private Path file(int run) {
    return folder.resolve("run-" + (run + 1) + ".bin");
  }

  void write(RunSnapshot snapshot) {
    try {
      Files.createDirectories(folder);
      AtomicFiles.replace(file(snapshot.status().run()), out -> out.write(snapshot.bytes()));
    } catch (IOException e) {
      LOG.warn("Could not write to {}: {}. The runs go on.", folder, AtomicFiles.cause(e));
    }
  }

  Optional<RunSnapshot> read(int run) {
    try {
      return Files.exists(file(run))
          ? Optional.of(RunSnapshot.read(Files.readAllBytes(file(run))))
              .filter(snapshot -> snapshot.status().run() == run)
          : Optional.empty();
    } catch (IOException | InvalidInputException e) {
      LOG.warn("{} cannot be used ({}), so that run begins again.", file(run), e.getMessage());
      return Optional.empty();
    }
  }

  /** Deletes the files of the first runs, and the folder once it is empty. */
  void deleteBefore(int run) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    for (; deleted < run; deleted++) {
      Files.deleteIfExists(file(deleted));
    }
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> left = entries.toList();
      if (left.stream().allMatch(AtomicFiles::isDraft)) {
        for (Path draft : left) {
          Files.deleteIfExists(draft);
        }
        Files.deleteIfExists(folder);
      }
    }
  }
}
