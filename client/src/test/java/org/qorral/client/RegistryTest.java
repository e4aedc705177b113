package org.qorral.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;

class RegistryTest {
  @TempDir Path home;

  private Optional<Family> create(String name) {
    return Registry.at(home).create(name, List.of(), List.of(), Optional.empty());
  }

  @Test
  void ofManyThatTakeOneNameAtOnceExactlyOneWins() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (int round = 0; round < 10; round++) {
        String name = "race" + round;
        CyclicBarrier start = new CyclicBarrier(8);
        Callable<Optional<Family>> attempt =
            () -> {
              start.await();
              return create(name);
            };
        List<String> winners = new ArrayList<>();
        for (Future<Optional<Family>> result : threads.invokeAll(Collections.nCopies(8, attempt))) {
          result.get().ifPresent(family -> winners.add(family.id()));
        }
        assertThat(winners).containsExactly(Registry.at(home).get(name).id());
      }
    } finally {
      threads.shutdown();
    }
    assertThat(home.resolve("families").toFile().list()).hasSize(10);
  }

  @Test
  void theSecretAndTheKeyAreForTheirOwnerAlone() throws IOException {
    Family family = create("exp").orElseThrow();
    for (String file : List.of("", "secret", "key.pem")) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(home.resolve("families/exp").resolve(file))))
          .endsWith("------");
    }
    assertThat(family.credentials().toString()).doesNotContain(family.credentials().secret());
    assertThat(family.credentials().secret())
        .isNotEqualTo(create("other").orElseThrow().credentials().secret());
  }

  @Test
  void anOldHandleLeavesANewFamilyOfTheSameNameAlone() {
    Family old = create("exp").orElseThrow();
    old.delete();
    Family current = create("exp").orElseThrow();
    old.delete();
    assertThat(old.exists()).isFalse();
    assertThat(current.exists()).isTrue();
  }

  @Test
  void anEntryWhosePortAnotherVqpuHasTakenIsDead() throws IOException {
    Family family = create("exp").orElseThrow();
    try (VqpuNode node =
        VqpuNode.listen(
            NodeSettings.defaults(),
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            family.credentials())) {
      family.join(node.id(), "127.0.0.1", node.port(), Optional.empty());
      family.join("earlier", "127.0.0.1", node.port(), Optional.empty());
      Files.writeString(home.resolve("families/exp/vqpus/damaged.json"), "{");
      assertThat(family.members()).hasSize(2);
      List<Member> earlier =
          family.members().stream().filter(member -> member.id().equals("earlier")).toList();
      assertThat(family.ping(family.members(), Duration.ofSeconds(30))).containsOnlyKeys(node.id());
      assertThat(family.ping(earlier, Duration.ofSeconds(30))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "..", "../x", "a b", "-x", "a;b", "a\nb"})
  void refusesNamesThatAreNotPlain(String name) {
    assertThatThrownBy(() -> create(name)).hasMessageContaining("cannot name a family");
  }

  /** The sample lacks its credentials, which are three plain text files. */
  @Test
  void readsFormat1() {
    Family family = Registry.at(Path.of("src/test/resources/registry-1")).get("exp");
    assertThat(family.raiseFlags()).containsExactly("--local");
    assertThat(family.nodeFlags()).containsExactly("--device=sherbrooke", "--readout=symmetric");
    assertThat(family.members())
        .singleElement()
        .satisfies(
            member -> {
              assertThat(member.host()).isEqualTo("127.0.0.1");
              assertThat(member.port()).isPositive();
              assertThat(member.launch().orElseThrow()).contains(family.id());
            });
  }

  @Test
  void refusesANewerFormat() throws IOException {
    create("exp");
    Files.writeString(home.resolve("families/exp/family.json"), "{\"format\": 2}");
    assertThatThrownBy(() -> Registry.at(home).get("exp")).hasMessageContaining("newer Qorral");
  }
}
