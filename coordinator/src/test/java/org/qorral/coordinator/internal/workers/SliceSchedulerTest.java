package org.qorral.coordinator.internal.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Simulated workers that die, freeze, slow down, return and join, on a virtual clock. */
class SliceSchedulerTest {
  private static final double LATENCY = 1e-4;

  /** One stream. A worker that returns has a new one. */
  private static final class Node {
    double secondsPerMember;
    double freeAt;
    double frozenUntil;
    boolean isDead;
    final Deque<SliceScheduler.Slice> inbox = new ArrayDeque<>();

    Node(double secondsPerMember) {
      this.secondsPerMember = secondsPerMember;
    }
  }

  private static final class Simulation {
    final VirtualClock clock = new VirtualClock();
    final SliceScheduler<Node> scheduler = new SliceScheduler<>(this::send);
    final List<Node> nodes = new ArrayList<>();
    final SliceScheduler.Shape shape;
    final Node[] scoredBy;
    final BitSet scored = new BitSet();
    long membersSent;
    long membersMoved;

    Simulation(SliceScheduler.Shape shape) {
      this.shape = shape;
      scoredBy = new Node[shape.size()];
      clock.every(0.05, () -> scheduler.tick(clock.now()));
    }

    void join(double secondsPerMember) {
      nodes.add(new Node(secondsPerMember));
      scheduler.add(nodes.get(nodes.size() - 1), 1, clock.now());
    }

    void kill(Node node) {
      node.isDead = true;
      clock.at(clock.now() + LATENCY, () -> scheduler.remove(node, clock.now()));
    }

    private void send(Node node, SliceScheduler.Slice slice) {
      if (slice.count() < 1
          || slice.count() > shape.mostPerSlice()
          || slice.first() < 0
          || slice.first() + slice.count() > shape.size()) {
        throw new AssertionError("a slice out of bounds: " + slice);
      }
      membersSent += slice.count();
      double seconds = slice.count() * node.secondsPerMember;
      node.inbox.addLast(slice);
      node.freeAt = Math.max(node.freeAt, clock.now() + LATENCY) + seconds;
      clock.at(node.freeAt + LATENCY, () -> answer(node));
    }

    private void answer(Node node) {
      if (node.isDead) {
        return;
      }
      if (clock.now() < node.frozenUntil) {
        clock.at(node.frozenUntil, () -> answer(node));
        return;
      }
      SliceScheduler.Slice slice = node.inbox.removeFirst();
      scheduler
          .awaited(node)
          .ifPresent(
              awaited -> {
                assertThat(awaited).isSameAs(slice);
                scored.set(slice.first(), slice.first() + slice.count());
                for (int i = slice.first(); i < slice.first() + slice.count(); i++) {
                  membersMoved += node.equals(scoredBy[i]) ? 0 : 1;
                  scoredBy[i] = node;
                }
              });
      scheduler.answer(node, slice.count() * node.secondsPerMember, clock.now());
    }

    /** Returns the seconds that they took. */
    double run(int batches) {
      double start = clock.now();
      for (int batch = 0; batch < batches; batch++) {
        scored.clear();
        scheduler.begin(shape, clock.now());
        assertThat(clock.runUntil(scheduler::isDone, clock.now() + 600))
            .as("the batch ends")
            .isTrue();
        assertThat(scored.cardinality()).as("members with a loss").isEqualTo(shape.size());
      }
      return clock.now() - start;
    }
  }

  @Test
  void everyMemberIsScoredUnderAThousandFaultSchedules() {
    for (long seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed);
      int size = 1 + random.nextInt(1500);
      Simulation simulation =
          new Simulation(
              new SliceScheduler.Shape(
                  size, random.nextBoolean() ? 8 : 1, 1 + random.nextInt(2000), 1));
      double pace = Math.pow(10, -6 + 3 * random.nextDouble());
      int founders = 1 + random.nextInt(24);
      IntStream.range(0, founders).forEach(i -> simulation.join(pace * (1 + random.nextInt(3))));
      double span = 20 * (size * pace / founders + 2 * LATENCY);
      for (int fault = random.nextInt(12); fault > 0; fault--) {
        simulation.clock.at(
            span * random.nextDouble(),
            () -> {
              Node node = simulation.nodes.get(random.nextInt(simulation.nodes.size()));
              switch (random.nextInt(4)) {
                case 0 -> {
                  simulation.kill(node);
                  simulation.clock.at(
                      simulation.clock.now() + 3 * random.nextDouble(),
                      () -> simulation.join(pace));
                }
                case 1 ->
                    node.frozenUntil =
                        simulation.clock.now() + Math.pow(10, -3 + 4.5 * random.nextDouble());
                case 2 -> node.secondsPerMember = pace * Math.pow(10, 2 * random.nextDouble());
                default -> simulation.join(pace);
              }
            });
      }
      try {
        simulation.run(20);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("with seed " + seed, e);
      }
    }
  }

  @Test
  void rangesFollowThePaceAndThenStay() {
    Simulation simulation = new Simulation(new SliceScheduler.Shape(1320, 8, 2000, 1));
    List.of(2e-5, 2e-5, 4e-5, 8e-5).forEach(simulation::join);
    simulation.run(20);
    simulation.membersMoved = 0;
    simulation.membersSent = 0;
    double ideal = 1320 / (2 / 2e-5 + 1 / 4e-5 + 1 / 8e-5);
    assertThat(simulation.run(100) / 100).isBetween(ideal, 1.15 * ideal);
    assertThat(simulation.membersMoved).isZero();
    assertThat(simulation.membersSent).isEqualTo(100 * 1320);
  }

  @Test
  void aFrozenWorkerCostsOneWaitAndIsUsedAgainWhenItThaws() {
    Simulation simulation = new Simulation(new SliceScheduler.Shape(800, 8, 2000, 1));
    List.of(1e-4, 1e-4).forEach(simulation::join);
    simulation.run(10);
    simulation.nodes.get(0).frozenUntil = simulation.clock.now() + 20;
    assertThat(simulation.run(100)).isLessThan(100 * 0.081 + 1);
    simulation.run(200);
    assertThat(simulation.run(10)).isLessThan(10 * 0.045);
  }

  @Test
  void aTinyBatchIsNotSpreadOverMoreWorkersThanPay() {
    Simulation simulation = new Simulation(new SliceScheduler.Shape(72, 8, 2000, 1));
    IntStream.range(0, 9).forEach(i -> simulation.join(5e-7));
    simulation.run(40);
    assertThat(Stream.of(simulation.scoredBy).distinct()).hasSize(1);
  }
}
