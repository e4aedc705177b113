package org.qorral.worker.internal;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.coordinator.Execution;
import org.qorral.node.Engine;
import org.qorral.pce.run.RunPlan;
import org.qorral.simulator.Program;
import org.qorral.v1.RunEvent;
import org.qorral.v1.RunRequest;
import org.qorral.v1.ScoreRequest;
import org.qorral.v1.ScoreResponse;
import org.qorral.v1.WorkerGrpc;

/** The calls of {@code qorral.v1.Worker}. */
public final class WorkerService extends WorkerGrpc.WorkerImplBase {
  private final Engine engine;
  private final CacheBudget budget;
  private final Semaphore freeThreads;

  public WorkerService(Engine engine) {
    this.engine = engine;
    budget = new CacheBudget(engine.settings());
    freeThreads = new Semaphore(engine.settings().threads(), true);
  }

  @Override
  public StreamObserver<ScoreRequest> score(StreamObserver<ScoreResponse> responses) {
    return new ScoreStream(engine, budget, responses);
  }

  @Override
  public StreamObserver<RunRequest> run(StreamObserver<RunEvent> events) {
    return new RunStream(engine, budget, freeThreads, events);
  }

  static Program compile(Engine engine, RunPlan plan, long memoryBytes) {
    CompileOptions options = Execution.of(plan).optionsOfShare().withExpectedShots(plan.shots());
    return orTooLarge(() -> engine.compile(plan.model().circuit(), options, memoryBytes));
  }

  /** The coordinator has accepted the plan, so only this vQPU's memory can speak against it. */
  static <T> T orTooLarge(Supplier<T> prepare) {
    try {
      return prepare.get();
    } catch (InvalidInputException e) {
      throw Status.RESOURCE_EXHAUSTED.withDescription(e.getMessage()).asRuntimeException();
    }
  }
}
