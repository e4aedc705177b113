package org.qorral.simulator.internal.noise.trajectories;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Operation;
import org.qorral.simulator.internal.noise.Channel;
import org.qorral.simulator.internal.noise.PairBlock;
import org.qorral.simulator.internal.noise.PairMatrix;

/**
 * A noisy circuit as a list of possible error events between fixed matrices.
 *
 * <p>Depolarising and dephasing are random Pauli gates. Amplitude damping of strength g is a jump
 * to 0 with probability g · P(1), and otherwise the matrix diag(1, sqrt(1 - g)). Here a jump is
 * proposed with probability g and accepted with P(1), which is the same. So where things happen can
 * be drawn without the state, and most blocks keep the matrix that they have when nothing does.
 */
final class Unravelling {
  enum Kind {
    DEPOLARISE,
    DEPHASE,
    PROPOSE_JUMP
  }

  /** What may happen just before step {@code step} of a block. */
  record Chance(int block, int step, Kind kind) {}

  /** One trajectory's random stream, and the next error event that occurs in it. */
  final class Walker {
    final XoShiRo256PlusPlus random;
    private int next = -1;

    Walker(XoShiRo256PlusPlus random) {
      this.random = random;
      advance();
    }

    /** Finds the next event that occurs with a single draw, from the events' cumulative hazard. */
    private void advance() {
      double target = hazardBefore[next + 1] - Math.log(1 - random.nextDouble());
      int low = next + 1;
      for (int high = chances.size(); low < high; ) {
        int middle = (low + high) >>> 1;
        if (hazardBefore[middle + 1] > target) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      next = low;
    }

    boolean hasEventIn(int block) {
      return next < chances.size() && chances.get(next).block() == block;
    }

    /** Takes the next event if it is at this step and of this kind. */
    boolean takes(int block, int step, Kind kind) {
      boolean here =
          hasEventIn(block) && chances.get(next).step() == step && chances.get(next).kind() == kind;
      if (here) {
        advance();
      }
      return here;
    }
  }

  /** The probability of 1 on a wire of the pair, and the squared norm, were this matrix applied. */
  interface Probe {
    double[] weights(PairMatrix matrix, int place);
  }

  /** A certain event gets this hazard, which no draw exceeds. */
  private static final double CERTAIN = 40;

  private static final Map<Gate, double[]> MATRICES =
      Map.of(Gate.SX, Gate.SX.matrix(), Gate.X, Gate.X.matrix(), Gate.ECR, Gate.ECR.matrix());

  private final List<PairBlock> blocks;
  private final List<Chance> chances = new ArrayList<>();
  private final double[] hazardBefore;

  Unravelling(List<Channel> steps) {
    blocks = PairBlock.of(steps);
    DoubleStream.Builder hazards = DoubleStream.builder().add(0);
    BiConsumer<Chance, Double> add =
        (chance, probability) -> {
          chances.add(chance);
          hazards.add(Math.min(CERTAIN, -Math.log1p(-Math.max(0, Math.min(1, probability)))));
        };
    for (int b = 0; b < blocks.size(); b++) {
      for (int s = 0; s < blocks.get(b).steps().size(); s++) {
        Channel step = blocks.get(b).steps().get(s);
        if (step instanceof Channel.Depolarise depolarise) {
          add.accept(
              new Chance(b, s, Kind.DEPOLARISE),
              depolarise.lambda() * (1 - Math.pow(0.25, step.wires().size())));
        } else if (step instanceof Channel.Relax relax) {
          // Damping alone leaves sqrt(population) of the coherence; Z gates take the rest.
          double population = relax.relaxation().population();
          add.accept(
              new Chance(b, s, Kind.DEPHASE),
              population == 0
                  ? 0
                  : (1 - relax.relaxation().coherence() / Math.sqrt(population)) / 2);
          add.accept(new Chance(b, s, Kind.PROPOSE_JUMP), 1 - population);
        }
      }
    }
    hazardBefore = hazards.build().toArray();
    for (int i = 1; i < hazardBefore.length; i++) {
      hazardBefore[i] += hazardBefore[i - 1];
    }
  }

  List<PairBlock> blocks() {
    return blocks;
  }

  /** A block's matrix when nothing happens in it. */
  PairMatrix errorFree(int block, Batch member) {
    PairMatrix matrix = new PairMatrix();
    blocks
        .get(block)
        .steps()
        .forEach(
            step ->
                appendQuiet(matrix, step, blocks.get(block).place(step.wires().get(0)), member));
    return matrix;
  }

  private static void appendQuiet(PairMatrix matrix, Channel step, int place, Batch member) {
    if (step instanceof Channel.Unitary unitary) {
      Operation operation = unitary.operation();
      double[] constant = MATRICES.get(operation.gate());
      matrix.gate(
          constant != null
              ? constant
              : Gate.RZ.matrix(operation.angles().get(0).valueAt(member.array(), member.start(0))),
          place);
    } else if (step instanceof Channel.Relax relax) {
      matrix.gate(
          new double[] {1, 0, 0, 0, 0, 0, Math.sqrt(relax.relaxation().population()), 0}, place);
    }
  }

  /** A block's matrix on one trajectory, with that trajectory's events in it. */
  PairMatrix eventful(int block, Batch member, Walker walker, Probe probe) {
    PairMatrix matrix = new PairMatrix();
    List<Channel> steps = blocks.get(block).steps();
    for (int s = 0; s < steps.size(); s++) {
      Channel step = steps.get(s);
      int place = blocks.get(block).place(step.wires().get(0));
      if (walker.takes(block, s, Kind.DEPOLARISE)) {
        matrix.pauli(
            step.wires().size() == 2
                ? walker.random.nextInt(1, 16)
                : walker.random.nextInt(1, 4) << (2 * place));
      }
      if (walker.takes(block, s, Kind.DEPHASE)) {
        matrix.pauli(3 << (2 * place));
      }
      if (walker.takes(block, s, Kind.PROPOSE_JUMP)) {
        double[] weights = probe.weights(matrix, place);
        if (walker.random.nextDouble() * weights[1] < weights[0]) {
          matrix.gate(new double[] {0, 0, 1 / Math.sqrt(weights[0]), 0, 0, 0, 0, 0}, place);
          continue;
        }
        // The norm falls only as often as jumps are proposed, so this keeps it from underflow.
        double scale = 1 / Math.sqrt(weights[1]);
        matrix.gate(new double[] {scale, 0, 0, 0, 0, 0, scale, 0}, place);
      }
      appendQuiet(matrix, step, place, member);
    }
    return matrix;
  }
}
