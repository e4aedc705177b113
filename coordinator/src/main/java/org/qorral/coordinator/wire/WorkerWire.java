package org.qorral.coordinator.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Digests;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.optimize.adam.AdamSteps;
import org.qorral.pce.run.RunStatus;
import org.qorral.pce.run.Scorer;
import org.qorral.pce.spec.RunSpec;
import org.qorral.proto.wire.Wire;
import org.qorral.v1.AdamSlice;
import org.qorral.v1.Plan;
import org.qorral.v1.RunProgress;
import org.qorral.v1.StageLoss;

/** Plans, stages, Adam's steps and progress as messages. Readers refuse what does not fit. */
public final class WorkerWire {
  /** Snapshots travel in pieces of this size. */
  public static final int PIECE_BYTES = 1 << 20;

  /** The cells of a study share a few problems, which would otherwise be written again for each. */
  private static final Map<Problem, Optional<Plan>> PROBLEMS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private WorkerWire() {}

  /** Empty if no worker could know the problem: a user's own class, or one too large to send. */
  public static Optional<Plan> write(Problem problem, RunSpec resolved) {
    return PROBLEMS
        .computeIfAbsent(problem, WorkerWire::write)
        .map(plan -> plan.toBuilder().setSettingsJson(resolved.toString()).build());
  }

  private static Optional<Plan> write(Problem problem) {
    return ProblemTypes.write(problem)
        .filter(bytes -> bytes.length < Wire.MAX_MESSAGE_BYTES - PIECE_BYTES)
        .map(
            bytes ->
                Plan.newBuilder()
                    .setProblemId(Digests.sha256(bytes))
                    .setProblem(ByteString.copyFrom(bytes))
                    .build());
  }

  public static StageLoss write(Scorer.Stage stage) {
    StageLoss.Builder message =
        StageLoss.newBuilder()
            .setAlpha(stage.alpha())
            .setSeed(stage.seed())
            .setEvaluations(stage.evaluations());
    stage.riseFrom().ifPresent(message::setRiseFrom);
    return message.build();
  }

  public static Scorer.Stage read(StageLoss stage) {
    return new Scorer.Stage(
        stage.getAlpha(),
        stage.hasRiseFrom() ? OptionalDouble.of(stage.getRiseFrom()) : OptionalDouble.empty(),
        stage.getSeed(),
        stage.getEvaluations());
  }

  public static AdamSlice write(AdamSteps steps, StageLoss stage) {
    return AdamSlice.newBuilder()
        .setStage(stage)
        .setFirst(steps.first())
        .setRestarts(steps.restarts())
        .setSpsa(steps.isSpsa())
        .setRate(steps.rate())
        .setSeed(steps.seed())
        .setRound(steps.round())
        .setFirstStep(steps.firstStep())
        .addAllProgress(steps.progress())
        .setState(Wire.pack(steps.state(), 0, steps.state().length))
        .build();
  }

  /** For a circuit with {@code width} parameters, in a search of {@code restarts}. */
  public static AdamSteps read(AdamSlice slice, int width, int restarts) {
    long each = (long) AdamSteps.VECTORS * width;
    long count = slice.getState().size() / Double.BYTES / each;
    if (slice.getRestarts() != restarts
        || count < 1
        || slice.getFirst() < 0
        || slice.getFirst() + count > restarts) {
      throw new InvalidInputException(
          "the slice is not among the plan's " + restarts + " restarts");
    }
    return new AdamSteps(
        slice.getSpsa(),
        slice.getRate(),
        slice.getSeed(),
        slice.getRound(),
        slice.getFirstStep(),
        slice.getProgressList(),
        slice.getFirst(),
        restarts,
        Wire.unpack(slice.getState(), count * each, "the restarts' state"));
  }

  public static RunProgress write(RunStatus status) {
    return RunProgress.newBuilder()
        .setPhase(status.phase())
        .setStep(status.step())
        .setMaxSteps(status.maxSteps())
        .setEvaluations(status.evaluations())
        .setSeconds(status.seconds())
        .setLoss(status.loss())
        .build();
  }

  public static RunStatus read(RunProgress progress, int run) {
    return new RunStatus(
        run,
        progress.getPhase(),
        progress.getStep(),
        progress.getMaxSteps(),
        progress.getEvaluations(),
        progress.getSeconds(),
        progress.getLoss());
  }

  /** Views of the array, which must not change. */
  public static List<ByteString> pieces(byte[] snapshot) {
    List<ByteString> pieces = new ArrayList<>();
    for (long at = 0; at < snapshot.length; at += PIECE_BYTES) {
      pieces.add(
          UnsafeByteOperations.unsafeWrap(
              snapshot, (int) at, (int) Math.min(PIECE_BYTES, snapshot.length - at)));
    }
    return pieces;
  }
}
