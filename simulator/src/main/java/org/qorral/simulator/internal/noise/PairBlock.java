package org.qorral.simulator.internal.noise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A run of steps on one pair of wires, which becomes one matrix and so one pass over the state. */
public record PairBlock(int first, int second, List<Channel> steps) {
  /** 0 for the first wire and 1 for the second. */
  public int place(int wire) {
    return wire == first ? 0 : 1;
  }

  /** Those of the one-wire {@code steps} that are on {@code wire}. */
  public static PairBlock onWire(int wire, List<Channel> steps) {
    return new PairBlock(
        wire, -1, steps.stream().filter(step -> step.wires().get(0) == wire).toList());
  }

  /**
   * A one-wire step joins the next block on its wire, or else the last. Needs two wires or more.
   */
  public static List<PairBlock> of(List<Channel> steps) {
    List<PairBlock> blocks = new ArrayList<>();
    Map<Integer, PairBlock> last = new HashMap<>();
    Map<Integer, List<Channel>> waiting = new TreeMap<>();
    for (Channel step : steps) {
      int a = step.wires().get(0);
      if (step.wires().size() == 1) {
        waiting.computeIfAbsent(a, unused -> new ArrayList<>()).add(step);
        continue;
      }
      int b = step.wires().get(1);
      PairBlock block = last.get(a);
      if (block == null || !isSame(block, last.get(b))) {
        block = new PairBlock(a, b, new ArrayList<>());
        blocks.add(block);
      }
      for (int wire : step.wires()) {
        block.steps.addAll(Objects.requireNonNullElse(waiting.remove(wire), List.of()));
        last.put(wire, block);
      }
      block.steps.add(step);
    }
    waiting.forEach(
        (wire, rest) -> {
          PairBlock block = last.get(wire);
          if (block == null) {
            blocks.add(new PairBlock(wire, Math.abs(wire - 1), rest));
          } else {
            block.steps.addAll(rest);
          }
        });
    return blocks;
  }

  /** Two wires whose last blocks name the same pair had the same last block. */
  private static boolean isSame(PairBlock block, @Nullable PairBlock other) {
    return other != null && block.first == other.first && block.second == other.second;
  }
}
