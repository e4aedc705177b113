package org.qorral.study;

import java.time.Duration;

/** Hears of each cell that ends, on one thread at a time. */
@FunctionalInterface
public interface StudyListener {
  void onCell(int ended, int of, Duration left);
}
