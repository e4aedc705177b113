package org.qorral.coordinator.internal.pool;

import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.RemoteCircuit;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.RetryPolicy;

/** The actor that talks to one vQPU: it registers circuits, sends tasks, and pings. */
final class Link extends AbstractBehavior<Link.Message> {
  sealed interface Message {}

  record Send(Attempt attempt) implements Message {}

  private record Ping() implements Message {}

  private record Pong(@Nullable VqpuDescription description, @Nullable Throwable failure)
      implements Message {}

  private final Vqpu vqpu;
  private final RetryPolicy policy;
  private final ActorRef<Dispatcher.Message> dispatcher;
  private final TimerScheduler<Message> timers;
  private final Map<Workload, CompletableFuture<RemoteCircuit>> registered = new WeakHashMap<>();

  private Link(
      ActorContext<Message> context,
      TimerScheduler<Message> timers,
      Vqpu vqpu,
      RetryPolicy policy,
      ActorRef<Dispatcher.Message> dispatcher) {
    super(context);
    this.timers = timers;
    this.vqpu = vqpu;
    this.policy = policy;
    this.dispatcher = dispatcher;
    context.getSelf().tell(new Ping());
  }

  static Behavior<Message> create(
      Vqpu vqpu, RetryPolicy policy, ActorRef<Dispatcher.Message> dispatcher) {
    Behavior<Message> link =
        Behaviors.setup(
            context ->
                Behaviors.withTimers(
                    timers -> new Link(context, timers, vqpu, policy, dispatcher)));
    return Behaviors.supervise(link).onFailure(SupervisorStrategy.restart());
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Send.class, send -> send(send.attempt()))
        .onMessage(Ping.class, unused -> ping())
        .onMessage(Pong.class, this::report)
        .build();
  }

  private Behavior<Message> send(Attempt attempt) {
    CompletableFuture<double[]> answer = attempt.answer();
    CompletableFuture<Void> sent =
        registered
            .compute(
                attempt.task().job().workload,
                (workload, known) ->
                    known == null || known.isCompletedExceptionally()
                        ? vqpu.registerAsync(workload.circuit(), workload.options())
                        : known)
            .thenCompose(
                circuit -> {
                  CompletableFuture<double[]> call = attempt.task().sendTo(circuit);
                  Futures.onFailure(answer, abandoned -> call.cancel(false));
                  return call;
                })
            .thenAccept(answer::complete);
    Futures.onFailure(sent, answer::completeExceptionally);
    return this;
  }

  private Behavior<Message> ping() {
    getContext().pipeToSelf(vqpu.describeAsync(policy.silence()), Pong::new);
    return this;
  }

  private Behavior<Message> report(Pong pong) {
    ActorRef<Message> self = getContext().getSelf();
    if (pong.description() != null) {
      dispatcher.tell(new Dispatcher.Alive(self, pong.description()));
    } else {
      // A registration that hangs on a frozen connection must not hold up the vQPU's return.
      registered.clear();
      dispatcher.tell(
          new Dispatcher.Silent(self, Futures.unwrap(Objects.requireNonNull(pong.failure()))));
    }
    timers.startSingleTimer(new Ping(), policy.heartbeat());
    return this;
  }
}
