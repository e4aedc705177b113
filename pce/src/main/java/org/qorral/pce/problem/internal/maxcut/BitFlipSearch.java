package org.qorral.pce.problem.internal.maxcut;

import java.util.ArrayDeque;
import java.util.Queue;
import org.qorral.pce.problem.internal.Adjacency;

/** Moves single nodes across a cut until no move enlarges it. */
public final class BitFlipSearch {
  /** A gain below this share of a node's edge weight may be rounding, and could cycle. */
  private static final double TOLERANCE = 1e-13;

  private final Adjacency graph;
  private final boolean[] sides;
  private final double[] gains;
  private final boolean[] queued;
  private final Queue<Integer> candidates = new ArrayDeque<>();

  private BitFlipSearch(Adjacency graph, boolean[] sides) {
    this.graph = graph;
    this.sides = sides;
    this.gains = new double[sides.length];
    this.queued = new boolean[sides.length];
  }

  /** Changes {@code sides} in place. */
  public static void improve(Adjacency graph, boolean[] sides) {
    new BitFlipSearch(graph, sides).run();
  }

  private void run() {
    for (int u = 0; u < sides.length; u++) {
      recomputeGain(u);
      offer(u);
    }
    while (!candidates.isEmpty()) {
      int u = candidates.remove();
      queued[u] = false;
      // Tracked gains drift with decimal weights, so each is confirmed before its flip.
      if (gains[u] > 0 && recomputeGain(u)) {
        flip(u);
      }
    }
  }

  /** Returns whether the gain is positive beyond rounding. */
  private boolean recomputeGain(int u) {
    double gain = 0;
    double magnitude = 0;
    for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
      gain += gainOfEntry(u, e);
      magnitude += Math.abs(graph.weights[e]);
    }
    gains[u] = gain;
    return gain > TOLERANCE * magnitude;
  }

  private double gainOfEntry(int u, int entry) {
    double weight = graph.weights[entry];
    return sides[u] == sides[graph.neighbours[entry]] ? weight : -weight;
  }

  private void flip(int u) {
    sides[u] = !sides[u];
    gains[u] = -gains[u];
    for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
      int v = graph.neighbours[e];
      gains[v] += 2 * gainOfEntry(u, e);
      offer(v);
    }
  }

  private void offer(int u) {
    if (gains[u] > 0 && !queued[u]) {
      queued[u] = true;
      candidates.add(u);
    }
  }
}
