package org.qorral.pce.problem.internal.tsp;

import java.util.List;
import org.qorral.pce.LossSettings;
import org.qorral.pce.problem.internal.PaperTuning;

/** The paper's loss settings. */
public final class TspDefaults {
  /** A row is k, the number of cities, alpha and beta. */
  private static final double[][] TUNED = {
    {2, 4, 35, 0.8},
    {2, 5, 35, 0.8},
    {2, 6, 35, 0.8},
    {2, 7, 30, 0.8},
    {2, 8, 35, 0.8},
    {2, 9, 40, 0.6},
    {2, 10, 35, 0.8},
    {3, 4, 35, 0.8},
    {3, 5, 35, 0.8},
    {3, 6, 30, 0.4},
    {3, 7, 30, 1.0},
    {3, 8, 30, 1.0},
    {3, 9, 30, 0.8},
    {3, 10, 30, 0.2},
    {3, 15, 30, 1.0},
    {4, 4, 35, 0.8},
    {4, 5, 35, 0.8},
    {4, 6, 35, 0.4},
    {4, 7, 25, 1.0},
    {4, 8, 20, 0.2},
    {4, 9, 25, 0.2},
    {4, 10, 30, 0.6},
    {4, 15, 30, 1.0}
  };

  private TspDefaults() {}

  public static LossSettings of(int cities, int k) {
    return PaperTuning.find(TUNED, k, cities, 0.7, List.of(1.0, 50.0, 25.0, 1.0));
  }
}
