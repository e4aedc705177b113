package org.qorral.circuit.qasm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.antlr.v4.runtime.Token;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.TextFiles;
import org.qorral.circuit.io.Units;

/** Opens a file and those that it includes, which must lie in its folder or below. */
final class Includes {
  private static final long MAX_BYTES = 8 << 20;
  private static final int MAX_FILES = 32;

  private final Path main;
  private long bytes;
  private int files;

  Includes(Path main) {
    this.main = main;
  }

  Source main() {
    return open(main, 0);
  }

  Source included(Token name, int version) {
    if (++files > MAX_FILES) {
      throw Source.refusal(
          name, "more than " + MAX_FILES + " files are included; does one include itself?");
    }
    try {
      Path folder = Objects.requireNonNullElse(main.getParent(), Path.of(""));
      Path file = folder.resolve(unquoted(name));
      if (!file.toAbsolutePath().normalize().startsWith(folder.toAbsolutePath().normalize())
          || !file.toRealPath().startsWith(folder.toRealPath())
          || !Files.isRegularFile(file)) {
        throw Source.refusal(
            name, "an include must be a file within the circuit's folder; copy it there");
      }
      return open(file, version);
    } catch (IOException | InvalidPathException e) {
      throw Source.refusal(
          name,
          "the include "
              + Source.quoted(name)
              + " cannot be found; put it in the circuit's folder");
    }
  }

  static String unquoted(Token name) {
    return name.getText().substring(1, name.getText().length() - 1);
  }

  private Source open(Path file, int version) {
    long size = file.toFile().length();
    String text = bytes + size > MAX_BYTES ? "" : TextFiles.read(file);
    bytes += Math.max(size, text.length());
    if (bytes > MAX_BYTES) {
      throw new InvalidInputException(
          file
              + ": a circuit with its includes has up to "
              + Units.bytes(MAX_BYTES)
              + "; define its repeated parts as gates");
    }
    return new Source(file.toString(), text, version);
  }
}
