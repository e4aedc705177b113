package org.qorral.pce.optimize;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Optional;

/**
 * An optimiser at work. A step that throws leaves the search as it was, and a search restored from
 * {@link #save} takes the very steps that the original would have.
 */
public interface Search {
  /** Why the search is over, or empty while there is a step to take. */
  Optional<String> finished();

  /** Takes a step, or several of equal cost during which {@link #bestLoss} stays as it is. */
  void step();

  /** Whether ending now would cut a schedule short, and so waste the steps since it began. */
  default boolean isWithinRound() {
    return false;
  }

  /** The name of the stage that took the last step, such as {@code de} or {@code polish}. */
  String phase();

  /** The steps taken in that stage. */
  int steps();

  /** The most steps that the stage will take. */
  int maxSteps();

  double[] best();

  double bestLoss();

  void save(DataOutputStream out) throws IOException;

  void restore(DataInputStream in) throws IOException;
}
