package org.qorral.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.tree.MethodNode;

/** Has japicmp compare this build with each jar in compatibility/api. */
class PublicApiTest {
  private static final Path MODULE = Path.of(System.getProperty("qorral.root"), "compatibility");

  @TempDir Path scratch;

  static List<Path> releases() throws IOException {
    try (Stream<Path> jars = Files.list(MODULE.resolve("api"))) {
      return jars.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void allThatWasPublicStillCompilesAndLinks(Path release) throws IOException {
    Api current =
        Api.of(
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList());
    // A release keeps this file as its baseline.
    current.write(MODULE.resolve("target/api.jar"));
    assertThat(current.breaks(Api.of(List.of(release)), scratch)).isEmpty();
  }

  @Test
  void removalsAndNewAbstractMethodsAreFound() throws IOException {
    List<Path> first = List.of(MODULE.resolve("api/0.1.0.jar"));
    Api changed = Api.of(first);
    changed.classes().remove("org/qorral/coordinator/Solver");
    changed.classes().get("org/qorral/v1/VqpuGrpc").methods.removeIf(m -> m.name.equals("newStub"));
    changed
        .classes()
        .get("org/qorral/coordinator/Progress")
        .methods
        .add(new MethodNode(ACC_PUBLIC | ACC_ABSTRACT, "added", "()V", null, null));
    assertThat(changed.breaks(Api.of(first), scratch))
        .contains(
            "org.qorral.coordinator.Solver: CLASS_REMOVED",
            "org.qorral.v1.VqpuGrpc.newStub: METHOD_REMOVED",
            "org.qorral.coordinator.Progress.added: METHOD_ADDED_TO_INTERFACE");
  }
}
