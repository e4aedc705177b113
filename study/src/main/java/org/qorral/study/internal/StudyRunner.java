package org.qorral.study.internal;

import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.stream.javadsl.Source;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.pce.spec.Arguments;
import org.qorral.slurm.Shell;
import org.qorral.study.StudyListener;
import org.qorral.study.Tally;
import org.qorral.study.internal.table.Row;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the cells that are not done yet, several at a time. One runner serves one study. */
public final class StudyRunner {
  private static final Logger LOG = LoggerFactory.getLogger(StudyRunner.class);
  private static final String PEKKO_SETTINGS =
      """
      pekko.loglevel = OFF
      pekko.stdout-loglevel = OFF
      pekko.daemonic = on
      pekko.jvm-shutdown-hooks = off
      """;

  private final CellList cells;
  private final Lab lab;
  private final StudyFolder folder;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("qorral-cell"));
  private final CompletableFuture<Void> outcome = new CompletableFuture<>();

  public StudyRunner(CellList cells, Lab lab, StudyFolder folder) {
    this.cells = cells;
    this.lab = lab;
    this.folder = folder;
  }

  /**
   * From any thread: gives up the cells under way, and makes {@link #run} throw {@link
   * CancellationException}.
   */
  public void stop() {
    outcome.cancel(false);
  }

  public Tally run(Shard shard, int parallel, StudyListener listener) {
    folder.begin(cells);
    List<CellList.Entry> own = cells.entries(shard);
    List<CellList.Entry> open = own.stream().filter(entry -> !folder.isDone(entry.id())).toList();
    LOG.info("{} cells, of which {} are done already.", own.size(), own.size() - open.size());
    AtomicInteger ended = new AtomicInteger();
    AtomicInteger failed = new AtomicInteger();
    long start = System.nanoTime();
    ActorSystem system =
        ActorSystem.create(
            "qorral-study", ConfigFactory.load(ConfigFactory.parseString(PEKKO_SETTINGS)));
    try {
      var unused =
          Source.from(open)
              .mapAsyncUnordered(
                  parallel, entry -> CompletableFuture.supplyAsync(() -> succeeds(entry), threads))
              .runForeach(
                  succeeded -> {
                    failed.addAndGet(succeeded ? 0 : 1);
                    int count = ended.incrementAndGet();
                    listener.onCell(
                        count,
                        open.size(),
                        Duration.ofNanos(
                            (System.nanoTime() - start) / count * (open.size() - count)));
                  },
                  system)
              .whenComplete(
                  (done, failure) -> {
                    if (failure == null) {
                      outcome.complete(null);
                    } else {
                      outcome.completeExceptionally(failure);
                    }
                  });
      Futures.await(outcome);
    } finally {
      threads.shutdownNow();
      system.terminate();
    }
    return new Tally(own.size(), own.size() - failed.get(), failed.get());
  }

  private boolean succeeds(CellList.Entry entry) {
    Cell cell = entry.cell();
    List<Row> rows;
    try {
      rows = cells.study().measure(cell, lab.prepare(cell));
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!outcome.isDone()) {
        String cause = Objects.requireNonNullElse(e.getMessage(), e.toString());
        LOG.warn(
            "A cell failed ({} {}): {}",
            cell.instance().file().name(),
            Shell.line(Arguments.of(cell.spec())),
            cause);
        folder.saveFailure(entry.id(), cause);
      }
      return false;
    }
    folder.saveRows(entry.id(), rows);
    return true;
  }
}
