package org.qorral.coordinator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.client.VqpuException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The actor that owns a pool's state: which vQPUs are up, and where each task is. */
final class Dispatcher extends AbstractBehavior<Dispatcher.Message> {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);
  private static final Duration TICK = Duration.ofMillis(100);

  /** A task that fails on a reachable vQPU this often would fail anywhere. */
  private static final int MAX_FAULTS = 3;

  sealed interface Message {}

  record Submit(Job job) implements Message {}

  /** A new vQPU, with its description if it has just answered. */
  record Join(Vqpu vqpu, Optional<VqpuDescription> description) implements Message {}

  record Alive(ActorRef<Link.Message> link, VqpuDescription description) implements Message {}

  record Silent(ActorRef<Link.Message> link, Throwable failure) implements Message {}

  record Close() implements Message {}

  private record Ended(Attempt attempt) implements Message {}

  private record Tick() implements Message {}

  private final Patience patience;
  private final Admission admission;
  private final Executor classical;

  private final Map<ActorRef<Link.Message>, Seat> seats = new LinkedHashMap<>();
  private final Set<Seat> reportedDown = new HashSet<>();
  private final List<Job> jobs = new ArrayList<>();
  private long lastUpNanos = System.nanoTime();
  private String lastFailure = "none answers";
  private int turn;

  private Dispatcher(
      ActorContext<Message> context, Patience patience, Admission admission, Executor classical) {
    super(context);
    this.patience = patience;
    this.admission = admission;
    this.classical = classical;
  }

  static Behavior<Message> create(Patience patience, Admission admission, Executor classical) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(new Tick(), TICK);
          return Behaviors.setup(
              context -> new Dispatcher(context, patience, admission, classical));
        });
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Ended.class, ended -> thenDispatch(() -> end(ended.attempt())))
        .onMessage(Submit.class, submit -> thenDispatch(() -> jobs.add(submit.job())))
        .onMessage(Tick.class, unused -> thenDispatch(this::tick))
        .onMessage(
            Alive.class, alive -> forSeat(alive.link(), seat -> markUp(seat, alive.description())))
        .onMessage(
            Silent.class,
            silent -> forSeat(silent.link(), seat -> markDown(seat, messageOf(silent.failure()))))
        .onMessage(Join.class, join -> thenDispatch(() -> join(join)))
        .onMessage(Close.class, unused -> Behaviors.stopped())
        .build();
  }

  private Behavior<Message> forSeat(ActorRef<Link.Message> link, Consumer<Seat> action) {
    return thenDispatch(() -> Optional.ofNullable(seats.get(link)).ifPresent(action));
  }

  private Behavior<Message> thenDispatch(Runnable change) {
    change.run();
    jobs.removeIf(job -> job.done.isDone());
    if (!jobs.isEmpty()) {
      dispatch();
    }
    return this;
  }

  private List<Seat> usableSeats() {
    return seats.values().stream().filter(Seat::isUsable).toList();
  }

  /** Deals one task a seat per round, so that every seat has a first before any has a second. */
  private void dispatch() {
    List<Seat> usable = usableSeats();
    Scheduler scheduler = new Scheduler(usable);
    int start = turn;
    // The extra round serves the seats that were passed before another seat cut their slice.
    for (int round = 0; round <= Seat.PIPELINE_DEPTH; round++) {
      int depth = Math.max(1, round);
      for (int i = 0; i < usable.size(); i++) {
        int place = (start + i) % usable.size();
        Seat seat = usable.get(place);
        for (int j = 0; j < jobs.size() && seat.running.size() < depth; j++) {
          Optional<Job.Task> task = scheduler.next(jobs.get(j), place);
          if (task.isPresent()) {
            send(task.get(), seat);
            turn = place + 1;
          }
        }
      }
    }
  }

  private void send(Job.Task task, Seat seat) {
    Attempt attempt = new Attempt(task, seat, System.nanoTime(), new CompletableFuture<>());
    task.copiesRunning++;
    seat.running.add(attempt);
    getContext().pipeToSelf(attempt.answer(), (answer, failure) -> new Ended(attempt));
    seat.link.tell(new Link.Send(attempt));
  }

  private void end(Attempt attempt) {
    Job.Task task = attempt.task();
    Seat seat = attempt.seat();
    seat.running.remove(attempt);
    task.copiesRunning--;
    try {
      double[] correlators = Futures.await(attempt.answer());
      seat.clock(attempt, System.nanoTime());
      seat.answeredWork();
      if (task.isNeeded()) {
        task.answer(correlators, classical);
      }
      return;
    } catch (CancellationException e) {
      // Abandoned here, so it says nothing about the vQPU.
    } catch (VqpuException e) {
      if (e.isUnreachable() || ++task.faults < MAX_FAULTS) {
        markDown(seat, messageOf(e));
      } else {
        task.job().done.completeExceptionally(e);
      }
    } catch (RuntimeException e) {
      task.job().done.completeExceptionally(e);
    }
    if (task.isNeeded() && task.copiesRunning == 0) {
      task.requeue();
    }
  }

  /** Takes back overdue work, drops what nobody waits for, and notices a lasting outage. */
  private void tick() {
    long now = System.nanoTime();
    Scheduler scheduler = new Scheduler(usableSeats());
    for (Seat seat : seats.values()) {
      lastUpNanos = seat.up ? now : lastUpNanos;
      if (seat.isUsable()
          && !seat.running.isEmpty()
          && scheduler.isOverdue(seat.running.get(0), now)) {
        seat.stall();
        seat.clock(seat.running.get(0), now);
        seat.running.forEach(attempt -> attempt.task().requeue());
      }
      for (Attempt attempt : seat.running) {
        if (!attempt.task().isNeeded()) {
          attempt.answer().cancel(false);
        }
      }
    }
    if (now - lastUpNanos > patience.outage().toNanos()) {
      jobs.forEach(
          job ->
              job.done.completeExceptionally(
                  new NoVqpuException("no vQPU is left (" + lastFailure + ")")));
    }
  }

  private void markUp(Seat seat, VqpuDescription description) {
    Optional<String> objection = admission.objection(seat.name, description);
    if (objection.isPresent()) {
      markDown(seat, objection.get());
      return;
    }
    if (reportedDown.remove(seat)) {
      LOG.info("vQPU {} is back.", seat.name);
    }
    seat.threads =
        description.kernel().startsWith("cuda")
            ? Seat.THREADS_OF_A_GPU
            : Math.max(1, description.threads());
    seat.up = true;
    seat.answeredPing();
  }

  private void markDown(Seat seat, String cause) {
    lastFailure = cause;
    if (reportedDown.add(seat)) {
      LOG.warn("{}. Going on without it.", cause);
    }
    seat.up = false;
    seat.running.forEach(attempt -> attempt.answer().cancel(false));
  }

  private void join(Join join) {
    Seat seat =
        new Seat(
            join.vqpu().name(),
            getContext()
                .spawnAnonymous(Link.create(join.vqpu(), patience, getContext().getSelf())));

    seats.put(seat.link, seat);
    lastUpNanos = System.nanoTime();
    join.description().ifPresent(description -> markUp(seat, description));
  }

  private static String messageOf(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
