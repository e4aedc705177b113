package org.qorral.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;

/** The registry's dealings with the file system. */
final class RegistryFiles {
  private RegistryFiles() {}

  static String newId() {
    return HexFormat.of().toHexDigits(new SecureRandom().nextLong(), 12);
  }

  static void createPrivateFolders(Path folder) throws IOException {
    Files.createDirectories(
        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }

  /** The file has its permissions before it has its content. */
  static void writePrivate(Path file, String text) throws IOException {
    Files.writeString(
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))),
        text);
  }

  /** Sorted, without hidden entries, and empty if the folder is missing. */
  static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Empty if the file is missing. One that cannot be read is never taken for that. */
  static Optional<JsonNode> read(Path file, String... keys) {
    JsonNode json;
    try {
      json = Json.parse(Files.readString(file), file.toString());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw failure(file, e);
    }
    if (json.path("format").asInt() > Registry.FORMAT) {
      throw new InvalidInputException(
          file + ": written in format " + json.get("format") + " by a newer Qorral; use that one");
    }
    for (String key : keys) {
      if (!json.hasNonNull(key)) {
        throw new InvalidInputException(
            file + ": '" + key + "' is missing, so the file is damaged; remove it");
      }
    }
    return Optional.of(json);
  }

  /** As far as it can: NFS keeps a file that is still open elsewhere. */
  static void deleteTree(Path root) {
    File[] children = Files.isSymbolicLink(root) ? null : root.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      deleteTree(child.toPath());
    }
    root.toFile().delete();
  }

  static UncheckedIOException failure(Path path, IOException cause) {
    return new UncheckedIOException(
        "cannot use the registry at "
            + path
            + ": "
            + AtomicFiles.cause(cause)
            + "; mend that, or set QORRAL_HOME",
        cause);
  }
}
