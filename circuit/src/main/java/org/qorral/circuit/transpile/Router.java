package org.qorral.circuit.transpile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds SWAPs that bring the operands of every pair rotation together: a beam search whose levels
 * are the ECRs spent. A SWAP costs three, but only one right after a rotation of the same pair.
 */
final class Router {
  static final int SWAP_ECRS = 3;

  /** How much a wire's next rotations count, each while its partner is not adjacent. */
  private static final double[] LOOKAHEAD = {0.5, 0.3, 0.15, 0.08};

  private static final double WORTH_OF_A_ROTATION = 1;

  /** Two qubits of the circuit, or two nodes of the graph. */
  record Pair(int a, int b) {}

  /**
   * A routed step between two nodes.
   *
   * @param rotation its index among the pair rotations, or -1 for a SWAP alone
   */
  record Move(Pair nodes, int rotation, boolean swaps) {}

  /** Where each qubit starts and ends, the steps between, and the ECRs that routing added. */
  record Route(List<Integer> start, List<Move> steps, List<Integer> end, int extraEcrs) {}

  private record Trail(Pair swap, @Nullable Trail earlier) {}

  private final Graph graph;
  private final int[][] distances;
  private final Pair[] rotations;
  private final int[][] rotationsOf;

  Router(Graph graph, int qubits, List<Pair> rotations) {
    this.graph = graph;
    this.rotations = rotations.toArray(Pair[]::new);
    distances =
        IntStream.range(0, graph.size()).mapToObj(graph::distancesFrom).toArray(int[][]::new);
    rotationsOf = new int[qubits][];
    Arrays.setAll(
        rotationsOf,
        q ->
            IntStream.range(0, rotations.size())
                .filter(i -> rotations.get(i).a() == q || rotations.get(i).b() == q)
                .toArray());
  }

  private final class State {
    final int[] nodeOf;
    final int[] qubitAt;

    /** How many of each qubit's rotations are done. */
    final int[] progress;

    /** The rotation that last touched each node, or -1 if a SWAP did. */
    final int[] lastAt;

    @Nullable Trail trail;
    int done;
    int nearest;
    double score;

    State(List<Integer> start) {
      nodeOf = start.stream().mapToInt(Integer::intValue).toArray();
      qubitAt = IntStream.range(0, graph.size()).map(start::indexOf).toArray();
      progress = new int[nodeOf.length];
      lastAt = new int[graph.size()];
      Arrays.fill(lastAt, -1);
    }

    State(State parent) {
      nodeOf = parent.nodeOf.clone();
      qubitAt = parent.qubitAt.clone();
      progress = parent.progress.clone();
      lastAt = parent.lastAt.clone();
      trail = parent.trail;
      done = parent.done;
    }

    int upcoming(int qubit, int ahead) {
      return qubit >= 0 && progress[qubit] + ahead < rotationsOf[qubit].length
          ? rotationsOf[qubit][progress[qubit] + ahead]
          : -1;
    }

    boolean isReady(int rotation) {
      return upcoming(rotations[rotation].a(), 0) == rotation
          && upcoming(rotations[rotation].b(), 0) == rotation;
    }

    int gap(int rotation) {
      return distances[nodeOf[rotations[rotation].a()]][nodeOf[rotations[rotation].b()]] - 1;
    }

    boolean canMerge(int a, int b) {
      return lastAt[a] >= 0 && lastAt[a] == lastAt[b];
    }

    void swap(int a, int b) {
      int first = qubitAt[a];
      place(qubitAt[b], a);
      place(first, b);
      trail = new Trail(new Pair(a, b), trail);
    }

    private void place(int qubit, int node) {
      qubitAt[node] = qubit;
      lastAt[node] = -1;
      if (qubit >= 0) {
        nodeOf[qubit] = node;
      }
    }

    /** Does every rotation that needs no further SWAP. */
    void advance(IntConsumer onRotation) {
      int before;
      do {
        before = done;
        for (int qubit = 0; qubit < nodeOf.length; qubit++) {
          int rotation = upcoming(qubit, 0);
          if (rotation >= 0 && gap(rotation) == 0 && isReady(rotation)) {
            Pair pair = rotations[rotation];
            progress[pair.a()]++;
            progress[pair.b()]++;
            lastAt[nodeOf[pair.a()]] = rotation;
            lastAt[nodeOf[pair.b()]] = rotation;
            done++;
            onRotation.accept(rotation);
          }
        }
      } while (done > before);
    }

    void rate() {
      score = WORTH_OF_A_ROTATION * done;
      nearest = Graph.UNREACHABLE;
      for (int qubit = 0; qubit < nodeOf.length; qubit++) {
        for (int ahead = 0; ahead < LOOKAHEAD.length && upcoming(qubit, ahead) >= 0; ahead++) {
          int rotation = upcoming(qubit, ahead);
          score -= LOOKAHEAD[ahead] * gap(rotation);
          nearest = ahead == 0 && isReady(rotation) ? Math.min(nearest, gap(rotation)) : nearest;
        }
      }
    }

    long key() {
      return (long) Arrays.hashCode(nodeOf) << 32
          ^ (Arrays.hashCode(progress) * 0x9E3779B9L + Arrays.hashCode(lastAt));
    }
  }

  /** Every pair of operands must be connected in the graph, from where {@code start} puts them. */
  Route route(List<Integer> start, int beamWidth) {
    State first = new State(start);
    first.advance(rotation -> {});
    TreeMap<Integer, List<State>> levels = new TreeMap<>(Map.of(0, List.of(first)));
    while (true) {
      Map.Entry<Integer, List<State>> level = levels.pollFirstEntry();
      List<State> beam = prune(level.getValue(), beamWidth);
      if (beam.get(0).done == rotations.length) {
        return replay(start, beam.get(0).trail, level.getKey());
      }
      for (State state : beam) {
        expand(state, level.getKey(), levels);
      }
    }
  }

  /**
   * Keeps the best states by score. The most advanced one is always kept, so that the search ends.
   */
  private static List<State> prune(List<State> states, int width) {
    State furthest = states.get(0);
    for (State state : states) {
      furthest =
          state.done > furthest.done
                  || (state.done == furthest.done && state.nearest < furthest.nearest)
              ? state
              : furthest;
    }
    List<State> beam = new ArrayList<>(List.of(furthest));
    Set<Long> seen = new HashSet<>(Set.of(furthest.key()));
    State[] ranked = states.toArray(State[]::new);
    Arrays.sort(ranked, (a, b) -> Double.compare(b.score, a.score));
    for (int i = 0; i < ranked.length && beam.size() < width; i++) {
      if (seen.add(ranked[i].key())) {
        beam.add(ranked[i]);
      }
    }
    return beam;
  }

  private void expand(State state, int spent, Map<Integer, List<State>> levels) {
    for (int a = 0; a < graph.size(); a++) {
      for (int b : graph.neighbours(a)) {
        if (a < b
            && (state.upcoming(state.qubitAt[a], 0) >= 0
                || state.upcoming(state.qubitAt[b], 0) >= 0)) {
          State next = new State(state);
          next.swap(a, b);
          next.advance(rotation -> {});
          next.rate();
          levels
              .computeIfAbsent(
                  spent + (state.canMerge(a, b) ? 1 : SWAP_ECRS), unused -> new ArrayList<>())
              .add(next);
        }
      }
    }
  }

  private Route replay(List<Integer> start, @Nullable Trail trail, int extraEcrs) {
    Deque<Pair> swaps = new ArrayDeque<>();
    for (Trail rest = trail; rest != null; rest = rest.earlier()) {
      swaps.addFirst(rest.swap());
    }
    State state = new State(start);
    List<Move> steps = new ArrayList<>();
    int[] stepOf = new int[rotations.length];
    IntConsumer record =
        rotation -> {
          stepOf[rotation] = steps.size();
          steps.add(
              new Move(
                  new Pair(
                      state.nodeOf[rotations[rotation].a()], state.nodeOf[rotations[rotation].b()]),
                  rotation,
                  false));
        };
    state.advance(record);
    for (Pair swap : swaps) {
      if (state.canMerge(swap.a(), swap.b())) {
        int rotation = state.lastAt[swap.a()];
        steps.set(stepOf[rotation], new Move(steps.get(stepOf[rotation]).nodes(), rotation, true));
      } else {
        steps.add(new Move(swap, -1, true));
      }
      state.swap(swap.a(), swap.b());
      state.advance(record);
    }
    return new Route(start, steps, IntStream.of(state.nodeOf).boxed().toList(), extraEcrs);
  }
}
