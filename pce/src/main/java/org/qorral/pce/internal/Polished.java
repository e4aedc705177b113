package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Optional;

/** A search, and then L-BFGS from its best point. */
final class Polished implements Search {
  private final Search first;
  private final Objective objective;
  private Search current;

  Polished(Search first, Objective objective) {
    this.first = first;
    this.objective = objective;
    current = first;
  }

  private boolean isPolishing() {
    return current instanceof BoxLbfgs;
  }

  @Override
  public Optional<String> finished() {
    boolean over =
        isPolishing() ? current.finished().isPresent() : !Double.isFinite(first.bestLoss());
    return over ? first.finished() : Optional.empty();
  }

  @Override
  public void step() {
    if (!isPolishing() && first.finished().isPresent()) {
      current = new BoxLbfgs(objective, first.best(), first.bestLoss());
    }
    current.step();
  }

  @Override
  public String phase() {
    return current.phase();
  }

  @Override
  public int steps() {
    return current.steps();
  }

  @Override
  public int maxSteps() {
    return current.maxSteps();
  }

  @Override
  public double[] best() {
    return current.best();
  }

  @Override
  public double bestLoss() {
    return current.bestLoss();
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    first.save(out);
    out.writeBoolean(isPolishing());
    if (isPolishing()) {
      current.save(out);
    }
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    first.restore(in);
    if (in.readBoolean()) {
      current = new BoxLbfgs(objective, first.best(), first.bestLoss());
      current.restore(in);
    }
  }
}
