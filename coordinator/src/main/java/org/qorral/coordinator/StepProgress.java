package org.qorral.coordinator;

import org.qorral.pce.run.RunStatus;

/** A run's status, as a solver's listener takes it. */
record StepProgress(
    int run, String phase, int step, int maxSteps, long evaluations, double seconds, double loss)
    implements Progress {
  static Progress of(RunStatus at) {
    return new StepProgress(
        at.run(), at.phase(), at.step(), at.maxSteps(), at.evaluations(), at.seconds(), at.loss());
  }
}
