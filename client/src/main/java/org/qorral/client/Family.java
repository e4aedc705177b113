package org.qorral.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.proto.Credentials;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** vQPUs that share a name, a secret and a noise model. */
public final class Family {
  private static final Logger LOG = LoggerFactory.getLogger(Family.class);
  private static final String DESCRIPTION = "family.json";
  private static final String MEMBERS = "vqpus";
  private static final String DEVICE = "device";
  private static final String SLURM_MARK = "uses-slurm";

  private final Path folder;
  private final JsonNode description;
  private final Set<Path> reportedDamaged = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Credentials credentials;

  private Family(Path folder, JsonNode description) {
    this.folder = folder;
    this.description = description;
  }

  static Optional<Family> open(Path folder) {
    return RegistryFiles.read(folder.resolve(DESCRIPTION), "format", "id")
        .map(description -> new Family(folder, description));
  }

  static void write(
      Path folder,
      String id,
      List<String> raiseFlags,
      List<String> nodeFlags,
      Optional<Path> deviceFile,
      Credentials credentials)
      throws IOException {
    Files.createDirectory(folder.resolve(MEMBERS));
    RegistryFiles.writePrivate(folder.resolve("secret"), credentials.secret() + "\n");
    RegistryFiles.writePrivate(folder.resolve("certificate.pem"), credentials.certificatePem());
    RegistryFiles.writePrivate(folder.resolve("key.pem"), credentials.keyPem());
    if (deviceFile.isPresent()) {
      // Under its own name, which is the device's if the file gives none.
      Files.copy(
          deviceFile.get(),
          Files.createDirectory(folder.resolve(DEVICE))
              .resolve(String.valueOf(deviceFile.get().getFileName())));
    }
    ObjectNode description =
        Json.object()
            .put("format", Registry.FORMAT)
            .put("id", id)
            .put("created", Instant.now().toString());
    description.set("raise_flags", Json.of(raiseFlags));
    AtomicFiles.replace(
        folder.resolve(DESCRIPTION), Json.text(description.set("node_flags", Json.of(nodeFlags))));
  }

  public String name() {
    return String.valueOf(folder.getFileName());
  }

  /** Tells this family from an earlier or later one of the same name. It is no secret. */
  public String id() {
    return description.path("id").asText();
  }

  /** The flags of {@code qorral node} for one more vQPU like the others. */
  public List<String> nodeFlags() {
    Stream<String> device =
        RegistryFiles.list(folder.resolve(DEVICE)).stream().map(file -> "--device=" + file);
    return Stream.concat(description.path("node_flags").valueStream().map(JsonNode::asText), device)
        .toList();
  }

  /** The flags of {@code qorral raise} that placed its first vQPUs. */
  public List<String> raiseFlags() {
    return description.path("raise_flags").valueStream().map(JsonNode::asText).toList();
  }

  public Credentials credentials() {
    Credentials known = credentials;
    if (known == null) {
      try {
        known =
            new Credentials(
                Files.readString(folder.resolve("secret")).strip(),
                Files.readString(folder.resolve("certificate.pem")),
                Files.readString(folder.resolve("key.pem")));
      } catch (IOException e) {
        throw RegistryFiles.failure(folder, e);
      }
      credentials = known;
    }
    return known;
  }

  /** False once it has been dropped. */
  public boolean exists() {
    return open(folder).filter(current -> current.id().equals(id())).isPresent();
  }

  /** Every vQPU that has joined, dead ones too. A damaged entry is passed over with a warning. */
  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (Path file : RegistryFiles.list(folder.resolve(MEMBERS))) {
      try {
        RegistryFiles.read(file, "format", "id", "host", "port")
            .map(Member::new)
            .ifPresent(members::add);
      } catch (InvalidInputException | UncheckedIOException e) {
        if (reportedDamaged.add(file)) {
          LOG.warn("{}", e.getMessage());
        }
      }
    }
    return members;
  }

  /** The ids of {@link #members()}, at the cost of one listing. */
  public List<String> memberIds() {
    return RegistryFiles.list(folder.resolve(MEMBERS)).stream()
        .map(file -> String.valueOf(file.getFileName()).replace(".json", ""))
        .toList();
  }

  /** Lists a vQPU of this process that listens with the family's credentials. */
  public void join(String id, String host, int port, Optional<String> launch) {
    Registry.checkName(id);
    ObjectNode entry =
        Json.object()
            .put("format", Registry.FORMAT)
            .put("id", id)
            .put("host", host)
            .put("port", port);
    entry.put("pid", ProcessHandle.current().pid()).put("launch", launch.orElse(null));
    entry.put("slurm_job", System.getenv("SLURM_JOB_ID")).put("started", Instant.now().toString());
    write(folder.resolve(MEMBERS).resolve(id + ".json"), Json.text(entry));
  }

  /**
   * To be called before anything is submitted for this family, so that a drop always asks SLURM.
   */
  public void markSlurm() {
    write(folder.resolve(SLURM_MARK), "");
  }

  public boolean usesSlurm() {
    return Files.exists(folder.resolve(SLURM_MARK));
  }

  private void write(Path file, String text) {
    try {
      AtomicFiles.replace(file, text);
    } catch (IOException e) {
      throw RegistryFiles.failure(folder, e);
    }
  }

  /** A connection that fails if another vQPU has taken over the member's port. */
  public Vqpu connect(Member member) {
    return Vqpu.connect(member.host(), member.port(), credentials(), member.id());
  }

  /** Pings all at once. The result has what each said that answered in time, by its id. */
  public Map<String, VqpuDescription> ping(List<Member> members, Duration deadline) {
    List<Vqpu> vqpus = members.stream().map(this::connect).toList();
    try {
      List<CompletableFuture<VqpuDescription>> pings =
          vqpus.stream().map(vqpu -> vqpu.describeAsync(deadline)).toList();
      Map<String, VqpuDescription> answers = new HashMap<>();
      for (CompletableFuture<VqpuDescription> ping : pings) {
        ping.handle((answer, silence) -> Optional.ofNullable(answer))
            .join()
            .ifPresent(answer -> answers.put(answer.id(), answer));
      }
      return answers;
    } finally {
      vqpus.forEach(Vqpu::close);
    }
  }

  /** Takes it out of the registry in one step. Its vQPUs notice within seconds, and end. */
  public void delete() {
    Path grave = folder.resolveSibling(".old-" + RegistryFiles.newId());
    try {
      if (exists()) {
        Files.move(folder, grave, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (NoSuchFileException e) {
      return; // Another drop was first.
    } catch (IOException e) {
      throw RegistryFiles.failure(folder, e);
    }
    RegistryFiles.deleteTree(grave);
  }
}
