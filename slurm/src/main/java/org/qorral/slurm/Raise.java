package org.qorral.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.Registry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts vQPUs and waits until they answer. If they do not, it leaves nothing behind but their log.
 */
public final class Raise {
  private static final Logger LOG = LoggerFactory.getLogger(Raise.class);

  /** Enough for a JVM on a cold, slow file system, and for NFS to show its entry. */
  private static final Duration START_UP = Duration.ofMinutes(5);

  private static final Duration PING = Duration.ofSeconds(10);

  private final Registry registry;
  private final RaiseRequest request;
  private final String id = HexFormat.of().toHexDigits(new SecureRandom().nextInt(), 6);
  private final Set<String> answered = new HashSet<>();
  private Launcher.State shown = new Launcher.Starting();
  private long queuedNanos;
  private volatile boolean stopped;

  /** Prepares the launch. Nothing starts until {@link #run}. */
  public Raise(Registry registry, RaiseRequest request) {
    this.registry = registry;
    this.request = request;
    if (registry.home().toString().matches("(?s).*\\p{Cntrl}.*")) {
      throw new InvalidInputException(
          "QORRAL_HOME has a control character in it; choose another folder");
    }
  }

  /** What would be run. Nothing is written or submitted. */
  public String script() {
    return launch(draft()).script();
  }

  /** From any thread: makes {@link #run} give up. */
  public void stop() {
    stopped = true;
  }

  /** Returns the new vQPUs, once all of them answer. */
  public List<Member> run() {
    launch(draft()).validate();
    Family family =
        request.grow()
            ? registry.get(request.family())
            : registry
                .create(
                    request.family(),
                    request.raiseFlags(),
                    request.nodeFlags(),
                    request.deviceFile())
                .orElseThrow(this::taken);
    LaunchPlan plan = plan(family.id(), family.nodeFlags());
    Launcher launch = launch(plan);
    try {
      createLog(plan.log());
      launch.start(family);
      return await(family, plan, launch);
    } catch (RuntimeException e) {
      try {
        launch.abort();
      } catch (LaunchException stuck) {
        throw new LaunchException(
            e.getMessage()
                + "; nor could it be undone, so run 'qorral drop "
                + family.name()
                + "' later",
            stuck);
      }
      if (!request.grow()) {
        family.delete();
      }
      throw e;
    }
  }

  private LaunchPlan draft() {
    if (request.grow()) {
      Family family = registry.get(request.family());
      return plan(family.id(), family.nodeFlags());
    }
    if (registry.find(request.family()).isPresent()) {
      throw taken();
    }
    return plan(
        "ID",
        Stream.concat(
                request.nodeFlags().stream(),
                request.deviceFile().stream().map(file -> "--device=" + file.toAbsolutePath()))
            .toList());
  }

  private InvalidInputException taken() {
    return new InvalidInputException(
        "the family '"
            + request.family()
            + "' exists already; add to it with `grow`, or first run 'qorral drop "
            + request.family()
            + "'");
  }

  private LaunchPlan plan(String familyId, List<String> nodeFlags) {
    String tag = LaunchPlan.tagPrefix(request.family(), familyId) + id;
    List<String> node =
        new ArrayList<>(
            List.of(
                request.launcher().toString(),
                "node",
                "--family=" + request.family(),
                "--launch=" + tag));
    request
        .networkInterface()
        .or(
            () ->
                request.place() == RaiseRequest.Place.LOCAL
                    ? Optional.empty()
                    : Optional.of("auto"))
        .ifPresent(name -> node.add("--interface=" + name));
    node.addAll(nodeFlags);
    Map<String, String> environment =
        Map.of(
            "QORRAL_HOME",
            registry.home().toString(),
            "JAVA_HOME",
            System.getProperty("java.home"));
    return new LaunchPlan(
        tag,
        request.resources(),
        node,
        environment,
        registry.home().resolve("logs").resolve(tag + ".log"));
  }

  private Launcher launch(LaunchPlan plan) {
    return switch (request.place()) {
      case LOCAL -> new LocalProcesses(plan);
      case NEW_JOB -> new BatchJob(plan);
      case SLURM ->
          System.getenv("SLURM_JOB_ID") == null
              ? new BatchJob(plan)
              : new JobStep(plan, System.getenv());
    };
  }

  private static void createLog(Path log) {
    try {
      Files.createDirectories(Objects.requireNonNull(log.getParent()));
      Files.createFile(log);
    } catch (IOException e) {
      throw new LaunchException("cannot write " + log + ": " + AtomicFiles.cause(e), e);
    }
  }

  private List<Member> await(Family family, LaunchPlan plan, Launcher launch) {
    queuedNanos = System.nanoTime();
    Supplier<List<Member>> ours =
        () ->
            family.members().stream()
                .filter(member -> member.launch().equals(Optional.of(plan.tag())))
                .toList();
    boolean complete =
        Polling.until(
            request.timeout().orElse(Duration.ofDays(3650)),
            () -> {
              answered.addAll(
                  family
                      .ping(
                          ours.get().stream()
                              .filter(member -> !answered.contains(member.id()))
                              .toList(),
                          PING)
                      .keySet());
              checkOn(family, plan, launch);
              return answered.size() >= request.resources().vqpus();
            });
    if (!complete) {
      throw failure("`timeout` has passed", plan);
    }
    return ours.get();
  }

  private void checkOn(Family family, LaunchPlan plan, Launcher launch) {
    Launcher.State state = launch.state();
    if (stopped || !family.exists()) {
      throw new LaunchException(
          stopped
              ? "the raise was stopped, and what it began is undone"
              : "the family was dropped while it was raised");
    }
    if (state instanceof Launcher.Failed failed) {
      throw failure(failed.what(), plan);
    }
    if (Files.exists(plan.failureMark())) {
      throw failure("a vQPU ended", plan);
    }
    if (state instanceof Launcher.Queued queued) {
      queuedNanos = System.nanoTime();
      if (!state.equals(shown)) {
        LOG.info("{}. Ctrl-C gives up.", queued.why());
      }
    } else if (System.nanoTime() - queuedNanos > START_UP.toNanos()) {
      throw failure(
          START_UP.toMinutes()
              + " minutes after the start (is QORRAL_HOME shared with the nodes, and can this host reach their `interface`?)",
          plan);
    }
    shown = state;
  }

  private LaunchException failure(String what, LaunchPlan plan) {
    return new LaunchException(
        what
            + " with "
            + answered.size()
            + " of "
            + request.resources().vqpus()
            + " vQPUs answering"
            + firstComplaint(plan.log())
            + "; the log is "
            + plan.log());
  }

  private static String firstComplaint(Path log) {
    try (InputStream in = Files.newInputStream(log)) {
      return new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.matches("(?i).*(qorral: |error|not found|no such).*"))
          .findFirst()
          .map(line -> " (" + line.strip() + ")")
          .orElse("");
    } catch (IOException e) {
      return "";
    }
  }
}
