package org.qorral.benchmarks;

import com.google.protobuf.ByteString;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.qorral.circuit.Basis;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Model;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.RunRecord;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.pce.run.RunStatus;
import org.qorral.pce.spec.Precision;
import org.qorral.pce.spec.RunSpec;
import org.qorral.proto.wire.Wire;
import org.qorral.v1.Plan;
import org.qorral.v1.RunEvent;
import org.qorral.v1.RunRequest;
import org.qorral.v1.RunStart;
import org.qorral.v1.ScoreRequest;
import org.qorral.v1.ScoreResponse;
import org.qorral.v1.WorkerGrpc;

/**
 * A worker that computes nothing, so that two cores can hold many. It answers trials with random
 * losses, and whole runs with a record of zeros.
 */
final class StandIn extends WorkerGrpc.WorkerImplBase {
  /**
   * What a stand-in pretends.
   *
   * @param secondsPerMember the time of a real worker, which it reports
   * @param sleeps whether it also takes that time before it answers
   * @param spread the standard deviation of each of its times, as a share of it
   */
  record Pace(double secondsPerMember, boolean sleeps, double secondsPerRun, double spread) {
    Pace(double secondsPerMember, boolean sleeps, double secondsPerRun) {
      this(secondsPerMember, sleeps, secondsPerRun, 0);
    }

    double vary(double seconds) {
      return seconds * Math.max(0, 1 + spread * ThreadLocalRandom.current().nextGaussian());
    }
  }

  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("stand-in"));
  private static final Map<String, Model> MODELS = new ConcurrentHashMap<>();

  private volatile Pace pace;

  StandIn(Pace pace) {
    this.pace = pace;
  }

  void setPace(Pace pace) {
    this.pace = pace;
  }

  @Override
  public StreamObserver<ScoreRequest> score(StreamObserver<ScoreResponse> responses) {
    ((ServerCallStreamObserver<ScoreResponse>) responses).setOnCancelHandler(() -> {});
    SplittableRandom random = new SplittableRandom(1);
    return new Requests<>() {
      private long generation;
      private long freeAtNanos = System.nanoTime();

      @Override
      public void onNext(ScoreRequest request) {
        double[] losses = new double[request.getTrials().getSources().size()];
        // The drift lets about a quarter of the trials win, as in a real run.
        double drift = -0.1 * (double) generation++;
        Arrays.setAll(losses, i -> drift + random.nextDouble());
        double seconds = pace.vary(losses.length * pace.secondsPerMember());
        ScoreResponse response =
            ScoreResponse.newBuilder()
                .setValues(Wire.pack(losses, 0, losses.length))
                .setKept(true)
                .setSeconds(seconds)
                .build();
        if (pace.sleeps()) {
          freeAtNanos = Math.max(freeAtNanos, System.nanoTime()) + (long) (1e9 * seconds);
          var unused =
              TIMER.schedule(
                  () -> responses.onNext(response),
                  freeAtNanos - System.nanoTime(),
                  TimeUnit.NANOSECONDS);
        } else {
          responses.onNext(response);
        }
      }
    };
  }

  @Override
  public StreamObserver<RunRequest> run(StreamObserver<RunEvent> events) {
    ((ServerCallStreamObserver<RunEvent>) events).setOnCancelHandler(() -> {});
    return new Requests<>() {
      @Override
      public void onNext(RunRequest request) {
        if (request.hasStart()) {
          pretend(request.getStart(), events);
        }
      }
    };
  }

  private void pretend(RunStart start, StreamObserver<RunEvent> events) {
    Model model =
        MODELS.computeIfAbsent(start.getPlan().getProblemId(), id -> model(start.getPlan()));
    RunStatus status = new RunStatus(start.getRun(), "de", 1, 1, 1, pace.secondsPerRun(), 0);
    long period = (long) (1e9 * start.getHeartbeatSeconds());
    Future<?> heartbeat =
        TIMER.scheduleAtFixedRate(
            () ->
                events.onNext(RunEvent.newBuilder().setProgress(WorkerWire.write(status)).build()),
            period,
            period,
            TimeUnit.NANOSECONDS);
    RunRecord record =
        new RunRecord(
            start.getRun(),
            Collections.nCopies(model.circuit().parameters(), 0.0),
            new Evaluation(Collections.nCopies(model.problem().variables(), 0.0), 0),
            1,
            pace.secondsPerRun(),
            "generations",
            new RunRecord.Others(0, List.of(), List.of()));
    var unused =
        TIMER.schedule(
            () -> {
              heartbeat.cancel(false);
              events.onNext(
                  RunEvent.newBuilder()
                      .setSnapshot(ByteString.copyFrom(RunSnapshot.of(record, status, List.of())))
                      .setEnding(RunEvent.Ending.RESULT)
                      .build());
              events.onCompleted();
            },
            (long) (1e9 * pace.vary(pace.secondsPerRun())),
            TimeUnit.NANOSECONDS);
  }

  private static Model model(Plan plan) {
    RunSpec spec = RunSpec.fromJson(Json.parse(plan.getSettingsJson(), "the plan"));
    Hardware any = new Hardware(1, Basis.MAX_QUBITS, Optional.empty(), Precision.DOUBLE);
    return RunPlan.resolve(spec, ProblemTypes.read(plan.getProblem().toByteArray()), any).model();
  }

  private abstract static class Requests<T> implements StreamObserver<T> {
    @Override
    public void onError(Throwable failure) {}

    @Override
    public void onCompleted() {}
  }
}
