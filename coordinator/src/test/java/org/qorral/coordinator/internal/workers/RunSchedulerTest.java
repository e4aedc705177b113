package org.qorral.coordinator.internal.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated workers that do whole runs, checkpoint, die, freeze and return, on a virtual clock. */
class RunSchedulerTest {
  private static final double HEARTBEAT = 2;
  private static final double SILENCE = 10;
  private static final double OUTAGE = 60;
  private static final int STEPS_PER_CHECKPOINT = 5;

  private static final class Node {
    final int threads;
    int busyThreads;
    double frozenUntil;
    RunScheduler.Failure refusal;

    Node(int threads) {
      this.threads = threads;
    }
  }

  /** A step takes one heartbeat. */
  private static final class Job {
    final int steps;
    int checkpoint;
    int results;
    RunScheduler.Failure givenUp;

    Job(int steps) {
      this.steps = steps;
    }
  }

  private static final class Simulation implements RunScheduler.Actions<Node, Job> {
    final VirtualClock clock = new VirtualClock();
    final RunScheduler<Node, Job> scheduler = new RunScheduler<>(this, SILENCE, OUTAGE);
    final List<Node> nodes = new ArrayList<>();
    final List<Job> jobs = new ArrayList<>();
    final Set<RunScheduler.Attempt<Node, Job>> live = new LinkedHashSet<>();
    final List<Node> leftOut = new ArrayList<>();
    int stepsTaken;
    int attemptsCancelled;

    Simulation() {
      clock.every(
          1,
          () -> {
            ping();
            scheduler.tick(clock.now());
          });
    }

    void ping() {
      nodes.stream()
          .filter(node -> clock.now() >= node.frozenUntil)
          .forEach(node -> scheduler.add(node, node.threads, clock.now()));
    }

    void submit(int runs, IntSupplier steps) {
      List<Job> group = Stream.generate(() -> new Job(steps.getAsInt())).limit(runs).toList();
      jobs.addAll(group);
      scheduler.submit(group, clock.now());
    }

    void kill(Node node, double seconds) {
      node.frozenUntil = clock.now() + seconds;
      List.copyOf(live).stream()
          .filter(attempt -> attempt.worker.equals(node))
          .forEach(attempt -> scheduler.failed(attempt, RunScheduler.Failure.LOST, clock.now()));
    }

    @Override
    public void start(RunScheduler.Attempt<Node, Job> attempt) {
      attempt.worker.busyThreads += attempt.threads;
      assertThat(attempt.worker.busyThreads).isBetween(1, attempt.worker.threads);
      assertThat(live.stream().noneMatch(other -> other.run.equals(attempt.run)))
          .as("one attempt at a time")
          .isTrue();
      live.add(attempt);
      int from = attempt.run.checkpoint;
      clock.at(clock.now() + HEARTBEAT, () -> step(attempt, from + 1));
    }

    private void step(RunScheduler.Attempt<Node, Job> attempt, int step) {
      if (!live.contains(attempt)) {
        return;
      }
      if (clock.now() < attempt.worker.frozenUntil) {
        clock.at(attempt.worker.frozenUntil, () -> step(attempt, step));
      } else if (attempt.worker.refusal != null) {
        scheduler.failed(attempt, attempt.worker.refusal, clock.now());
      } else if (step == attempt.run.steps) {
        stepsTaken++;
        attempt.run.results++;
        close(attempt);
        scheduler.ended(attempt, clock.now());
      } else {
        stepsTaken++;
        scheduler.heard(attempt, clock.now());
        attempt.run.checkpoint = step % STEPS_PER_CHECKPOINT == 0 ? step : attempt.run.checkpoint;
        clock.at(clock.now() + HEARTBEAT, () -> step(attempt, step + 1));
      }
    }

    private void close(RunScheduler.Attempt<Node, Job> attempt) {
      attempt.worker.busyThreads -= live.remove(attempt) ? attempt.threads : 0;
    }

    @Override
    public void cancel(RunScheduler.Attempt<Node, Job> attempt) {
      attemptsCancelled++;
      close(attempt);
    }

    @Override
    public void leaveOut(Node worker, Job run) {
      leftOut.add(worker);
    }

    @Override
    public void giveUp(Job run, RunScheduler.Failure failure) {
      run.givenUp = failure;
    }

    void run() {
      assertThat(clock.runUntil(scheduler::isIdle, 100_000)).as("all runs end").isTrue();
    }
  }

  @Test
  void everyRunEndsOnceUnderAThousandFaultSchedules() {
    for (long seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed);
      Simulation simulation = new Simulation();
      for (int i = random.nextInt(12); i >= 0; i--) {
        simulation.nodes.add(new Node(1 + random.nextInt(4)));
      }
      // The first is never too small, so that every run can be done.
      simulation.nodes.stream()
          .skip(1)
          .filter(node -> random.nextInt(6) == 0)
          .forEach(node -> node.refusal = RunScheduler.Failure.TOO_LARGE);
      for (int group = random.nextInt(3); group >= 0; group--) {
        simulation.submit(1 + random.nextInt(30), () -> 1 + random.nextInt(20));
      }
      for (int fault = random.nextInt(15); fault > 0; fault--) {
        simulation.clock.at(
            100 * random.nextDouble(),
            () -> {
              Node node = simulation.nodes.get(random.nextInt(simulation.nodes.size()));
              switch (node.equals(simulation.nodes.get(0)) && node.frozenUntil > 0
                  ? 2
                  : random.nextInt(3)) {
                case 0 -> simulation.kill(node, 30 * random.nextDouble());
                case 1 -> node.frozenUntil = simulation.clock.now() + 30 * random.nextDouble();
                default -> simulation.nodes.add(new Node(1));
              }
            });
      }
      try {
        simulation.run();
        assertThat(simulation.jobs).allMatch(job -> job.results == 1 && job.givenUp == null);
        int needed = simulation.jobs.stream().mapToInt(job -> job.steps).sum();
        assertThat(simulation.stepsTaken)
            .as("a failure costs less than one checkpoint's steps")
            .isBetween(needed, needed + simulation.attemptsCancelled * (STEPS_PER_CHECKPOINT - 1));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("with seed " + seed, e);
      }
    }
  }

  @Test
  void manyRunsTakeAThreadEachAndFewShareThemAll() {
    for (int runs : new int[] {2, 16}) {
      Simulation simulation = new Simulation();
      simulation.nodes.addAll(List.of(new Node(4), new Node(4)));
      simulation.ping();
      simulation.submit(runs, () -> 10);
      assertThat(simulation.live)
          .hasSize(Math.min(runs, 8))
          .allMatch(attempt -> attempt.threads == Math.max(1, 8 / runs));
    }
  }

  @ParameterizedTest
  @CsvSource({"UNSUITED,UNSUITED", "TOO_LARGE,UNSUITED", "FAULT,FAULT"})
  void aRunThatNoWorkerCanDoComesBack(RunScheduler.Failure refusal, RunScheduler.Failure reported) {
    Simulation simulation = new Simulation();
    simulation.nodes.addAll(List.of(new Node(2), new Node(1)));
    simulation.nodes.forEach(node -> node.refusal = refusal);
    simulation.submit(5, () -> 3);
    simulation.run();
    assertThat(simulation.jobs).allMatch(job -> job.givenUp == reported);
    assertThat(simulation.leftOut).doesNotHaveDuplicates();
  }

  @Test
  void aLastingOutageEndsTheRuns() {
    Simulation simulation = new Simulation();
    simulation.nodes.add(new Node(1));
    simulation.submit(3, () -> 10);
    simulation.clock.at(5, () -> simulation.kill(simulation.nodes.get(0), 1e6));
    simulation.run();
    assertThat(simulation.jobs).allMatch(job -> job.givenUp == RunScheduler.Failure.LOST);
    assertThat(simulation.clock.now()).isBetween(OUTAGE, OUTAGE + 7);
  }
}
