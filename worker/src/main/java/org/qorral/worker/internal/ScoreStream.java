package org.qorral.worker.internal;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.node.Engine;
import org.qorral.node.NodeSettings;
import org.qorral.pce.run.RunPlan;
import org.qorral.proto.wire.Wire;
import org.qorral.simulator.Program;
import org.qorral.simulator.Workers;
import org.qorral.v1.Plan;
import org.qorral.v1.ScoreRequest;
import org.qorral.v1.ScoreResponse;

/** One call of {@code Score}. Its requests take their turn in the vQPU's queue, in order. */
final class ScoreStream implements StreamObserver<ScoreRequest> {
  private final Engine engine;
  private final CacheBudget budget;
  private final Replies<ScoreResponse> replies;
  private @Nullable SliceScorer scorer;
  private long cacheBytes;
  private boolean hasEnded;

  ScoreStream(Engine engine, CacheBudget budget, StreamObserver<ScoreResponse> responses) {
    this.engine = engine;
    this.budget = budget;
    replies = new Replies<>(responses, this::releaseCaches);
  }

  @Override
  public void onNext(ScoreRequest request) {
    engine.submit(request, replies, workers -> answer(request, workers));
  }

  private ScoreResponse answer(ScoreRequest request, Workers workers) {
    if (request.hasPlan() != (scorer == null)) {
      throw new InvalidInputException("the first request has the plan, and no other does");
    }
    if (scorer == null) {
      scorer = open(request.getPlan(), workers);
      return ScoreResponse.getDefaultInstance();
    }
    long start = System.nanoTime();
    SliceScorer.Scores scores =
        request.hasTrials()
            ? scorer.score(request.getTrials())
            : new SliceScorer.Scores(scorer.descend(request.getAdam()), false);
    return ScoreResponse.newBuilder()
        .setValues(Wire.pack(scores.losses(), 0, scores.losses().length))
        .setKept(scores.kept())
        .setSeconds(1e-9 * (double) (System.nanoTime() - start))
        .build();
  }

  private SliceScorer open(Plan message, Workers workers) {
    NodeSettings node = engine.settings();
    RunPlan plan = Plans.read(message, node);
    Program program = WorkerService.compile(engine, plan, node.memoryBytes());
    return new SliceScorer(
        plan,
        program,
        new LocalEstimator(engine, plan, program, workers, node.threads()),
        takeCaches(plan));
  }

  private synchronized long takeCaches(RunPlan plan) {
    cacheBytes = hasEnded ? 0 : budget.take(plan, engine.settings().threads());
    return cacheBytes;
  }

  private synchronized void releaseCaches() {
    hasEnded = true;
    budget.release(cacheBytes);
    cacheBytes = 0;
  }

  @Override
  public void onError(Throwable failure) {
    releaseCaches();
  }

  @Override
  public void onCompleted() {
    // The stream ends in its turn, after the answers that are still to come.
    engine.submit(
        ScoreRequest.getDefaultInstance(),
        replies,
        workers -> {
          replies.end(Status.OK);
          return ScoreResponse.getDefaultInstance();
        });
  }
}
