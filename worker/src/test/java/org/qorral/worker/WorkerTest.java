package org.qorral.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.ForwardingServerCall;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.RunFolder;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.v1.RunEvent;
import org.qorral.v1.RunRequest;
import org.qorral.v1.ScoreRequest;

/** The workers' two paths, against the path on which a plain vQPU returns correlators. */
class WorkerTest {
  private static final RetryPolicy QUICK =
      new RetryPolicy(Duration.ofMillis(50), Duration.ofSeconds(5), Duration.ofSeconds(2));
  private static final Path EXAMPLES = Path.of(System.getProperty("qorral.root"), "examples");
  private static final ProblemFile GRAPH = read("graph20.mc");

  private final List<VqpuNode> nodes = new CopyOnWriteArrayList<>();
  private final AtomicInteger slices = new AtomicInteger();
  private final AtomicInteger parentsSent = new AtomicInteger();
  private final AtomicInteger runsStarted = new AtomicInteger();
  private final AtomicInteger runsResumed = new AtomicInteger();

  /** Hears of each message that a worker is about to send, with its vQPU's number. */
  private volatile BiConsumer<Integer, Object> beforeReply = (node, message) -> {};

  @TempDir Path folder;

  @AfterEach
  void stop() {
    nodes.forEach(VqpuNode::close);
  }

  private static ProblemFile read(String name) {
    return ProblemFiles.read(EXAMPLES.resolve(name), ReadOptions.defaults());
  }

  private static RunSpec spec(String words) {
    return Arguments.parse(List.of(("--seed=3 " + words).split(" ")), Settings.all());
  }

  private static NodeSettings settings(RunSpec spec) {
    return Vqpus.settings(spec.withDefault(Settings.THREADS, 1), 1);
  }

  private Vqpu plain(NodeSettings settings) {
    nodes.add(VqpuNode.inProcess(settings));
    return Vqpu.inProcess(nodes.get(nodes.size() - 1).id());
  }

  private Vqpu worker(NodeSettings settings) {
    int number = nodes.size();
    nodes.add(
        VqpuNode.inProcess(
            settings,
            engine ->
                () ->
                    ServerInterceptors.intercept(Vqpus.worker().serve(engine), watching(number))));
    return Vqpu.inProcess(nodes.get(number).id());
  }

  private ServerInterceptor watching(int node) {
    return new ServerInterceptor() {
      @Override
      public <Q, R> ServerCall.Listener<Q> interceptCall(
          ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        ServerCall<Q, R> watched =
            new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
              @Override
              public void sendMessage(R message) {
                beforeReply.accept(node, message);
                super.sendMessage(message);
              }
            };
        return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
            next.startCall(watched, headers)) {
          @Override
          public void onMessage(Q message) {
            count(message);
            super.onMessage(message);
          }
        };
      }
    };
  }

  private void count(Object message) {
    if (message instanceof ScoreRequest request && !request.hasPlan()) {
      slices.incrementAndGet();
      parentsSent.addAndGet(
          (int)
              IntStream.range(0, request.getTrials().getSources().size())
                  .filter(i -> request.getTrials().getSources().byteAt(i) == 0)
                  .count());
    } else if (message instanceof RunRequest request) {
      (request.hasStart() ? runsStarted : runsResumed).addAndGet(request.getStop() ? 0 : 1);
    }
  }

  private VqpuPool workers(int count, NodeSettings settings) {
    return VqpuPool.of(Stream.generate(() -> worker(settings)).limit(count).toList(), QUICK);
  }

  private static List<Object> bits(SolveResult result) {
    return result.runs().stream()
        .<Object>map(
            run ->
                List.of(
                    run.seed(),
                    Arrays.toString(run.parameters()),
                    run.evaluation(),
                    run.evaluations(),
                    run.outcome(),
                    run.stopReason()))
        .toList();
  }

  private static List<Object> solve(Solver solver, VqpuPool pool) {
    try (pool) {
      return bits(solver.solve(pool));
    }
  }

  private List<Object> expected(Problem problem, RunSpec spec) {
    return solve(
        Solver.of(problem, spec.without(Settings.PLACEMENT).without(Settings.KERNEL)),
        VqpuPool.of(List.of(plain(settings(spec)))));
  }

  private static Solver solver(Problem problem, RunSpec spec) {
    return Solver.of(problem, spec.without(Settings.KERNEL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "graph20.mc|--generations=15",
        "graph100.mc|--generations=6 --no-polish --threads=3",
        "graph20.mc|--generations=9 --shots=50",
        "cities6.tsp|--generations=5 --strategy=rand2bin --keep-best --no-polish",
        "items6.bpp|--generations=3 --alpha-schedule=iterative --no-polish",
        "graph20.mc|--generations=2 --popsize=1 --device=sherbrooke --shots=40 --mitigate",
        "graph20.mc|--generations=2 --popsize=1 --method=mps --no-polish",
        "graph20.mc|--preset=best --steps=45 --restarts=20 --rounds=2",
        "cities6.tsp|--preset=best --steps=25 --restarts=9 --rounds=1 --warm-start=classical",
        "graph20.mc|--optimizer=adam --shots=30 --restarts=4 --steps=5",
        "graph20.mc|--optimizer=spsa --shots=30 --restarts=13 --steps=110 --alpha-schedule=rising --keep-best",
        "graph20.mc|--optimizer=spsa --restarts=13 --steps=30"
      })
  void everyPlacementGivesTheSameBits(String file, String words) {
    Problem problem = read(file).problem();
    RunSpec spec = spec(words + " --runs=2");
    List<Object> expected = expected(problem, spec);
    for (int count : new int[] {1, 3}) {
      slices.set(0);
      assertThat(solve(solver(problem, spec), workers(count, settings(spec)))).isEqualTo(expected);
      assertThat(slices).as("slices that workers scored").hasPositiveValue();
    }
    assertThat(
            solve(
                solver(problem, spec.with(Settings.PLACEMENT, Placement.NODES)),
                workers(2, settings(spec))))
        .isEqualTo(expected);
    assertThat(runsStarted).hasValue(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--generations=3 --shots=50 --split=shots --shares=3",
        "--optimizer=ilshade --generations=8",
        "--optimizer=lbfgs --steps=5",
        "--optimizer=spsa --steps=3 --restarts=1 --device=sherbrooke --method=trajectories --trajectories=9 --shots=20 --split=shots --shares=2"
      })
  void aWholeRunOnAWorkerGivesTheSameBits(String words) {
    RunSpec spec = spec(words + " --runs=3 --placement=nodes");
    assertThat(solve(solver(GRAPH.problem(), spec), workers(2, settings(spec))))
        .isEqualTo(expected(GRAPH.problem(), spec));
    assertThat(runsStarted).hasValue(3);
  }

  @Test
  void aParentTravelsOnceUnlessTheWorkerHasNoRoomForIt() {
    RunSpec spec = spec("--generations=20 --no-polish");
    List<Object> expected = expected(GRAPH.problem(), spec);
    assertThat(solve(solver(GRAPH.problem(), spec), workers(1, settings(spec))))
        .isEqualTo(expected);
    assertThat(parentsSent.getAndSet(0)).isEqualTo(75);
    assertThat(
            solve(
                solver(GRAPH.problem(), spec), workers(1, settings(spec).withMemoryBytes(16_000))))
        .isEqualTo(expected);
    assertThat(parentsSent).hasValue(21 * 75);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--generations=150 --shots=1000", "--preset=best --steps=150 --rounds=2"})
  void scoringSurvivesAWorkerThatDiesAndOneThatHangs(String words) {
    RunSpec spec = spec(words);
    CompletableFuture<Void> solved = new CompletableFuture<>();
    AtomicIntegerArray replies = new AtomicIntegerArray(3);
    beforeReply =
        (node, message) -> {
          int count = replies.incrementAndGet(node);
          if (node == 0 && count == 3) {
            nodes.get(0).close();
          } else if (node == 1 && count == 4) {
            // The pool's own path needs this vQPU's queue too, so it finds it hung as well.
            solved.join();
          }
        };
    List<Object> result = solve(solver(GRAPH.problem(), spec), workers(3, settings(spec)));
    solved.complete(null);
    assertThat(result).isEqualTo(expected(GRAPH.problem(), spec));
    assertThat(replies.get(0)).isGreaterThanOrEqualTo(3);
  }

  @Test
  void aDeadWorkersRunGoesOnFromItsCheckpoint() {
    RunSpec spec =
        spec("--generations=300 --shots=100 --runs=2 --placement=nodes --checkpoint-every=0.005");
    AtomicInteger checkpoints = new AtomicInteger();
    beforeReply =
        (node, message) -> {
          if (node == 0
              && ((RunEvent) message).getEnding() == RunEvent.Ending.CHECKPOINT
              && checkpoints.incrementAndGet() == 2) {
            nodes.get(0).close();
          }
        };
    assertThat(solve(solver(GRAPH.problem(), spec), workers(2, settings(spec))))
        .isEqualTo(expected(GRAPH.problem(), spec));
    assertThat(runsResumed).hasValue(1);
  }

  private static List<String> history(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("history.csv")).stream()
        .map(row -> row.replaceAll(",[^,]*(,[^,]*)$", "$1"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"nodes,nodes", "nodes,coordinator", "coordinator,nodes"})
  void aStoppedSolveResumesInAnyPlacement(String first, String second, @TempDir Path unbroken)
      throws IOException {
    RunSpec spec = spec("--generations=200 --shots=100 --runs=3 --checkpoint-every=0.005");
    List<Object> expected =
        solve(
            solver(GRAPH.problem(), spec).savingTo(RunFolder.create(unbroken, GRAPH)),
            VqpuPool.of(List.of(plain(settings(spec)))));
    Solver solver =
        solver(GRAPH.problem(), spec.with(spec("--placement=" + first)))
            .savingTo(RunFolder.create(folder, GRAPH));
    AtomicInteger replies = new AtomicInteger();
    beforeReply =
        (node, message) -> {
          if (replies.incrementAndGet() == 4) {
            solver.stop();
          }
        };
    assertThatThrownBy(() -> solve(solver, workers(2, settings(spec))))
        .isInstanceOf(CancellationException.class);
    assertThat(Files.exists(folder.resolve("workers"))).isEqualTo(first.equals("nodes"));
    assertThat(
            solve(
                solver(GRAPH.problem(), spec.with(spec("--placement=" + second)))
                    .savingTo(RunFolder.resume(folder, GRAPH)),
                workers(2, settings(spec))))
        .isEqualTo(expected);
    assertThat(history(folder)).isEqualTo(history(unbroken));
    assertThat(folder.resolve("workers")).doesNotExist();
    assertThat(runsResumed.get() > 0).isEqualTo(second.equals("nodes"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodes", "coordinator"})
  void aWorkerWithTooLittleMemoryIsLeftOut(String placement) {
    RunSpec spec =
        spec(
            "--generations=2 --no-polish --qubits=10 --layers=3 --runs=3 --placement=" + placement);
    NodeSettings roomy = settings(spec);
    VqpuPool pool = VqpuPool.of(List.of(worker(roomy.withMemoryBytes(4000)), worker(roomy)), QUICK);
    assertThat(solve(solver(GRAPH.problem(), spec), pool))
        .isEqualTo(expected(GRAPH.problem(), spec));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodes", "coordinator"})
  void aUsersOwnProblemStaysOnTheCoordinator(String placement) {
    Problem own =
        (Problem)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Problem.class},
                (proxy, method, arguments) ->
                    method.getName().equals("equals")
                        ? proxy == arguments[0]
                        : method.invoke(GRAPH.problem(), arguments));
    RunSpec spec = spec("--generations=4 --runs=2 --placement=" + placement);
    assertThat(solve(solver(own, spec), workers(2, settings(spec))))
        .isEqualTo(expected(GRAPH.problem(), spec));
    assertThat(slices.get() + runsStarted.get()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodes", "coordinator"})
  void aNodeWithoutAWorkerDoesNoHarm(String placement) {
    RunSpec spec = spec("--generations=4 --runs=2 --placement=" + placement);
    VqpuPool pool = VqpuPool.of(List.of(plain(settings(spec)), worker(settings(spec))), QUICK);
    assertThat(solve(solver(GRAPH.problem(), spec), pool))
        .isEqualTo(expected(GRAPH.problem(), spec));
    assertThat(slices).hasValue(0);
    assertThat(runsStarted).hasValue(placement.equals("nodes") ? 2 : 0);
  }

  @Test
  void aFolderWithSnapshotsOfFormat1Continues() throws IOException {
    Path sample = EXAMPLES.resolveSibling("worker/src/test/resources/on-workers-1");
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(sample.relativize(file)));
      }
    }
    RunSpec spec =
        spec("--seed=1 --backend=scalar --popsize=1 --generations=3000 --shots=100 --runs=3");
    Map<Integer, Integer> firstSteps = new TreeMap<>();
    Solver solver = solver(GRAPH.problem(), spec).savingTo(RunFolder.resume(folder, GRAPH));
    solver.onProgress(
        at -> {
          firstSteps.putIfAbsent(at.run(), at.step());
          if (at.run() == 2) {
            solver.stop();
          }
        });
    assertThatThrownBy(() -> solve(solver, workers(1, settings(spec))))
        .isInstanceOf(CancellationException.class);
    assertThat(firstSteps.values()).map(step -> step > 0).containsExactly(true, true, false);
    assertThat(history(folder).stream().skip(1).limit(2 * 3001).map(row -> row.split(",", -1)[2]))
        .isEqualTo(
            IntStream.range(0, 2 * 3001).mapToObj(row -> String.valueOf(row % 3001)).toList());
  }

  @Test
  void withNoWorkerLeftTheSolveSaysSo() {
    RunSpec spec =
        spec("--generations=100000 --shots=10 --runs=2 --placement=nodes --checkpoint-every=0.01");
    beforeReply = (node, message) -> nodes.get(node).close();
    assertThatThrownBy(() -> solve(solver(GRAPH.problem(), spec), workers(2, settings(spec))))
        .isInstanceOf(NoVqpuException.class);
  }

  @Test
  void oneCallSolvesWithTheBestPreset() {
    RunSpec spec = RunSpec.builder().preset(Preset.BEST).seed(3).steps(30).build();
    assertThat(bits(Solve.run(EXAMPLES.resolve("graph20.mc"), spec)))
        .isEqualTo(expected(GRAPH.problem(), spec));
  }
}
