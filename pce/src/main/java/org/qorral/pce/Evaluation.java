package org.qorral.pce;

import java.util.List;

/**
 * One parameter vector, measured.
 *
 * @param correlators in the order of the variables
 */
public record Evaluation(List<Double> correlators, double loss) {
  public Evaluation {
    correlators = List.copyOf(correlators);
  }
}
