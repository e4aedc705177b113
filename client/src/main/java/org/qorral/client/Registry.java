package org.qorral.client;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.qorral.circuit.InvalidInputException;
import org.qorral.proto.Credentials;

/**
 * The folder in which families of vQPUs are listed, for their owner alone.
 *
 * <p>It uses no locks, which NFS and Lustre may lack. Each vQPU writes a file of its own, and every
 * file or family appears whole, by a rename.
 */
public final class Registry {
  /** Raise this with any change to the files, and keep reading the older formats. */
  static final int FORMAT = 1;

  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.-]{0,63}");

  private final Path home;
  private final Path families;

  private Registry(Path home) {
    this.home = home.toAbsolutePath().normalize();
    families = this.home.resolve("families");
  }

  public static Registry at(Path home) {
    return new Registry(home);
  }

  /** The one in {@code QORRAL_HOME}, or else in {@code ~/.qorral}. */
  public static Registry standard() {
    String given = System.getenv("QORRAL_HOME");
    // Java's user.home ignores HOME, and is "?" where a node cannot look the user up.
    String user =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    return at(given == null || given.isEmpty() ? Path.of(user, ".qorral") : Path.of(given));
  }

  public Path home() {
    return home;
  }

  /** Refuses a name that a family cannot have. */
  public static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new InvalidInputException(
          "'"
              + name.replaceAll("\\p{Cntrl}", "?")
              + "' cannot name a family; use up to 64 letters, digits, '_', '.' and '-', and start with a letter or digit");
    }
  }

  public List<String> names() {
    return RegistryFiles.list(families).stream()
        .map(path -> String.valueOf(path.getFileName()))
        .filter(NAME.asMatchPredicate())
        .toList();
  }

  public Optional<Family> find(String name) {
    checkName(name);
    return Family.open(families.resolve(name));
  }

  /** As {@link #find}, but refuses a name that is not there. */
  public Family get(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "there is no family '"
                        + name
                        + "' in "
                        + home
                        + (names().isEmpty() ? "" : " (it has " + String.join(", ", names()) + ")")
                        + "; start one with 'qorral raise', or set QORRAL_HOME"));
  }

  /**
   * Makes a family with new credentials and no vQPUs. Of several that try one name at once, exactly
   * one succeeds.
   *
   * @param raiseFlags the flags of {@code qorral raise} that say where more vQPUs should run
   * @param nodeFlags the flags of {@code qorral node} that all its vQPUs are to have
   * @param deviceFile a calibration for those vQPUs, of which the family keeps a copy
   * @return empty if the name is taken
   */
  public Optional<Family> create(
      String name, List<String> raiseFlags, List<String> nodeFlags, Optional<Path> deviceFile) {
    checkName(name);
    String id = RegistryFiles.newId();
    Path draft = families.resolve(".new-" + id);
    try {
      RegistryFiles.createPrivateFolders(draft);
      Family.write(draft, id, raiseFlags, nodeFlags, deviceFile, Credentials.generate());
      try {
        // A folder cannot be renamed onto one that has files in it.
        Files.move(draft, families.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } catch (FileSystemException e) {
        if (!Files.exists(families.resolve(name))) {
          throw e;
        }
      }
      // The id tells who won, as NFS may report a failure for a rename that it did.
      return find(name).filter(family -> family.id().equals(id));
    } catch (IOException e) {
      throw RegistryFiles.failure(home, e);
    } finally {
      RegistryFiles.deleteTree(draft);
    }
  }
}
