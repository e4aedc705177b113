package org.qorral.pce.problem.internal.binpacking;

import java.util.List;
import org.qorral.pce.LossSettings;
import org.qorral.pce.problem.internal.PaperTuning;

/** The paper's loss settings. */
public final class BinPackingDefaults {
  /** A row is k, the number of items, alpha and beta. */
  private static final double[][] TUNED = {
    {2, 4, 35, 0.6},
    {2, 5, 40, 0.6},
    {2, 6, 40, 0.2},
    {2, 7, 40, 0.6},
    {2, 8, 40, 0.4},
    {3, 4, 35, 0.6},
    {3, 5, 40, 0.4},
    {3, 6, 40, 0.8},
    {3, 7, 35, 0.6},
    {3, 8, 35, 0.6},
    {3, 9, 40, 0.8},
    {3, 10, 35, 0.4},
    {3, 12, 40, 0.4},
    {4, 4, 35, 0.6},
    {4, 5, 40, 1.0},
    {4, 6, 30, 0.4},
    {4, 7, 30, 0.6},
    {4, 8, 30, 0.6},
    {4, 9, 40, 0.4},
    {4, 10, 50, 0.8},
    {4, 12, 30, 0.6},
    {4, 14, 40, 0.4}
  };

  private BinPackingDefaults() {}

  public static LossSettings of(int items, int k) {
    return PaperTuning.find(TUNED, k, items, 0.6, List.of(1.0, 50.0, 100.0));
  }
}
