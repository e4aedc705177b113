package org.qorral.coordinator.internal.pool;

import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.RetryPolicy;

/**
 * The actor that supervises a pool: it pings the vQPUs, and has the dispatcher check its deadlines.
 * It sends a bounded number of pings per heartbeat, so a large pool costs no more than a small one.
 */
public final class Monitor extends AbstractBehavior<Monitor.Message> {
  /** The actor does little, and signals are the application's to handle. */
  private static final String PEKKO_SETTINGS =
      """
      pekko.loglevel = WARNING
      pekko.stdout-loglevel = OFF
      pekko.log-dead-letters = off
      pekko.daemonic = on
      pekko.jvm-shutdown-hooks = off
      pekko.scheduler.tick-duration = 25ms
      pekko.actor.default-dispatcher.fork-join-executor { parallelism-min = 1, parallelism-max = 2 }
      """;

  private static final long TICK_NANOS = Duration.ofMillis(100).toNanos();

  /** Suspect vQPUs get twice as many besides, so that they do not wait behind the healthy ones. */
  private static final int PINGS_PER_HEARTBEAT = 10;

  sealed interface Message {}

  private record Tick() implements Message {}

  private record Pong(
      VqpuState vqpu, @Nullable VqpuDescription description, @Nullable Throwable failure)
      implements Message {}

  private final Dispatcher dispatcher;
  private final RetryPolicy policy;
  private final long pingsPerTick;

  /** When each vQPU is due for a ping, the earliest first. Those with a ping out are absent. */
  private final Map<VqpuState, Long> dueNanos = new LinkedHashMap<>();

  private int known;

  private Monitor(
      ActorContext<Message> context, Dispatcher dispatcher, RetryPolicy policy, long tickNanos) {
    super(context);
    this.dispatcher = dispatcher;
    this.policy = policy;
    pingsPerTick = Math.max(1, PINGS_PER_HEARTBEAT * tickNanos / heartbeatNanos(policy));
  }

  private static long heartbeatNanos(RetryPolicy policy) {
    return Math.max(1_000_000, policy.heartbeat().toNanos());
  }

  /** Starts an actor system that watches over a dispatcher until {@code closed} completes. */
  public static void run(Dispatcher dispatcher, RetryPolicy policy, CompletableFuture<?> closed) {
    long tick = Math.min(TICK_NANOS, heartbeatNanos(policy));
    Behavior<Message> monitor =
        Behaviors.withTimers(
            timers -> {
              timers.startTimerWithFixedDelay(new Tick(), Duration.ofNanos(tick));
              return Behaviors.setup(context -> new Monitor(context, dispatcher, policy, tick));
            });
    ActorSystem<Message> system =
        ActorSystem.create(
            Behaviors.supervise(monitor).onFailure(SupervisorStrategy.restart()),
            "qorral",
            ConfigFactory.load(ConfigFactory.parseString(PEKKO_SETTINGS)));
    var unused = closed.thenRun(system::terminate);
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Tick.class, unused -> tick())
        .onMessage(Pong.class, this::report)
        .build();
  }

  private Behavior<Message> tick() {
    long now = System.nanoTime();
    for (VqpuState vqpu : dispatcher.joinedAfter(known)) {
      dueNanos.put(vqpu, now);
      known++;
    }
    pingThoseDue(now);
    dispatcher.tick();
    return this;
  }

  private void pingThoseDue(long now) {
    int suspects = 0;
    int others = 0;
    for (Iterator<Map.Entry<VqpuState, Long>> waiting = dueNanos.entrySet().iterator();
        waiting.hasNext(); ) {
      Map.Entry<VqpuState, Long> next = waiting.next();
      VqpuState vqpu = next.getKey();
      if (now - next.getValue() >= 0
          && (dispatcher.isSuspect(vqpu, now) ? suspects++ / 2 : others++) < pingsPerTick) {
        waiting.remove();
        getContext()
            .pipeToSelf(
                vqpu.connection.describeAsync(policy.silence()),
                (description, failure) -> new Pong(vqpu, description, failure));
      }
    }
  }

  private Behavior<Message> report(Pong pong) {
    dueNanos.put(pong.vqpu(), System.nanoTime() + heartbeatNanos(policy));
    dispatcher.pinged(pong.vqpu(), pong.description(), pong.failure());
    return this;
  }
}
