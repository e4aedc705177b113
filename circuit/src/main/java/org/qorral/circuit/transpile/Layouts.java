package org.qorral.circuit.transpile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.Edge;

/**
 * Chooses the device's qubits for a circuit, and the route on them. The choice is deterministic.
 */
final class Layouts {
  /** Starting places are compared on this many rotations. */
  private static final int SAMPLE = 60;

  private static final int TRIAL_BEAM = 6;
  private static final int FINAL_BEAM = 32;
  private static final int RANDOM_STARTS = 2;

  /**
   * Spare qubits must save this factor in ECRs, as each makes a density matrix four times larger.
   */
  private static final double SPARE_QUBIT_PENALTY = 1.08;

  /** A route, and the device's qubit for each of its nodes. */
  record Choice(Router.Route route, List<Integer> qubits) {}

  private record Trial(Graph shape, Router.Route route, double ecrs, double error) {}

  private final Device device;
  private final int qubits;
  private final List<Router.Pair> rotations;

  Layouts(Device device, int qubits, List<Router.Pair> rotations) {
    this.device = device;
    this.qubits = qubits;
    this.rotations = rotations;
  }

  /** Never uses a dead edge, and uses bad qubits only if the circuit fits nowhere else. */
  Choice byErrorRates(boolean spareQubits) {
    Predicate<Edge> live = edge -> !edge.isDead();
    return within(new UsableDevice(device, qubit -> !device.isBad(qubit), live), spareQubits)
        .or(() -> within(new UsableDevice(device, qubit -> true, live), spareQubits))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "device "
                        + device.name()
                        + " has no "
                        + qubits
                        + " calibrated qubits joined by live edges; use fewer qubits (a larger -k), or another device"));
  }

  private Optional<Choice> within(UsableDevice usable, boolean spareQubits) {
    Graph interactions = new Graph(qubits);
    rotations.forEach(pair -> interactions.connect(pair.a(), pair.b()));
    List<Integer> inOrder = IntStream.range(0, qubits).boxed().toList();
    return place(
            usable, interactions, new Router(interactions, qubits, rotations).route(inOrder, 1))
        .or(
            () ->
                Topologies.of(usable, qubits, spareQubits).stream()
                    .flatMap(shape -> tryOut(usable, shape).stream())
                    .sorted(
                        Comparator.comparingDouble(Trial::ecrs).thenComparingDouble(Trial::error))
                    .map(
                        trial ->
                            place(
                                usable, trial.shape(), route(trial.shape(), trial.route().start())))
                    .filter(Optional::isPresent)
                    .findFirst()
                    .flatMap(choice -> choice));
  }

  private Router.Route route(Graph shape, List<Integer> start) {
    // The search's time grows with the square of the qubits and with the rotations.
    long work = (long) qubits * qubits * qubits * Math.max(1, rotations.size());
    return new Router(shape, qubits, rotations)
        .route(start, (int) Math.max(2, Math.min(FINAL_BEAM, 20_000_000 / work)));
  }

  private static Optional<Choice> place(UsableDevice usable, Graph shape, Router.Route route) {
    return Placement.of(usable, shape.size(), route)
        .map(found -> new Choice(route, found.qubits()));
  }

  /** Routing the sample backwards from where it ended gives a start that suits its first gates. */
  private Optional<Trial> tryOut(UsableDevice usable, Graph shape) {
    List<Router.Pair> sample = rotations.subList(0, Math.min(SAMPLE, rotations.size()));
    List<Router.Pair> reversed = new ArrayList<>(sample);
    Collections.reverse(reversed);
    Router forwards = new Router(shape, qubits, sample);
    Router backwards = new Router(shape, qubits, reversed);
    Router.Route best =
        starts(shape).stream()
            .map(start -> forwards.route(start, TRIAL_BEAM))
            .flatMap(
                first ->
                    Stream.of(
                        first,
                        forwards.route(backwards.route(first.end(), TRIAL_BEAM).end(), TRIAL_BEAM)))
            .min(Comparator.comparingInt(Router.Route::extraEcrs))
            .orElseThrow();
    double ecrs =
        (2.0 * sample.size() + best.extraEcrs())
            * (shape.size() > qubits ? SPARE_QUBIT_PENALTY : 1);
    return Placement.of(usable, shape.size(), best)
        .map(found -> new Trial(shape, best, ecrs, found.cost()));
  }

  /**
   * The starting layouts: along the topology, folded over it as suits a ring on a line, and random.
   */
  private List<List<Integer>> starts(Graph shape) {
    List<Integer> walk = shape.walk();
    List<List<Integer>> starts = new ArrayList<>();
    starts.add(
        IntStream.range(0, qubits).mapToObj(q -> walk.get(q * walk.size() / qubits)).toList());
    starts.add(
        IntStream.range(0, qubits)
            .mapToObj(q -> walk.get(2 * q < qubits ? 2 * q : 2 * (qubits - q) - 1))
            .toList());
    Random random = new Random(0);
    for (int i = 0; i < RANDOM_STARTS; i++) {
      List<Integer> shuffled = new ArrayList<>(walk);
      Collections.shuffle(shuffled, random);
      starts.add(shuffled.subList(0, qubits));
    }
    return starts;
  }

  /**
   * Starts on the given qubits, and routes among them. It crosses their dead edges only where they
   * fall apart otherwise, and borrows other qubits only where they are not adjacent at all.
   */
  Choice given(List<Integer> layout) {
    int size = device.qubits().size();
    if (layout.size() != qubits
        || Set.copyOf(layout).size() != qubits
        || layout.stream().anyMatch(q -> q < 0 || q >= size)) {
      throw new InvalidInputException(
          "`layout` must list "
              + qubits
              + " different qubits from 0 to "
              + (size - 1)
              + ", not "
              + layout);
    }
    for (int qubit : layout) {
      device.readout(qubit);
      List.of(Gate.SX, Gate.X).forEach(gate -> device.calibration(gate, List.of(qubit)));
    }
    Graph live = new UsableDevice(device, qubit -> true, edge -> !edge.isDead()).graph();
    Graph all = new UsableDevice(device, qubit -> true, edge -> true).graph();
    List<Integer> region = new ArrayList<>(layout);
    for (Router.Pair pair : new LinkedHashSet<>(rotations)) {
      if (!connects(all.among(region), pair)) {
        int from = layout.get(pair.a());
        int to = layout.get(pair.b());
        List<Integer> path =
            live.shortestPath(from, to).isEmpty()
                ? all.shortestPath(from, to)
                : live.shortestPath(from, to);
        if (path.isEmpty()) {
          throw new InvalidInputException(
              "no calibrated ecr gates join qubits "
                  + from
                  + " and "
                  + to
                  + " of `layout`; choose connected qubits");
        }
        path.stream().filter(qubit -> !region.contains(qubit)).forEachOrdered(region::add);
      }
    }
    if (region.size() > Transpiler.MAX_QUBITS) {
      throw new InvalidInputException(
          "joining the qubits of `layout` takes "
              + region.size()
              + " qubits; choose neighbouring ones");
    }
    Graph liveShape = live.among(region);
    Graph shape =
        rotations.stream().distinct().allMatch(pair -> connects(liveShape, pair))
            ? liveShape
            : all.among(region);
    return new Choice(route(shape, IntStream.range(0, qubits).boxed().toList()), region);
  }

  private static boolean connects(Graph shape, Router.Pair pair) {
    return shape.distancesFrom(pair.a())[pair.b()] < Graph.UNREACHABLE;
  }
}
