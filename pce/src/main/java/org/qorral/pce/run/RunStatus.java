package org.qorral.pce.run;

/**
 * Where a run stands after a step.
 *
 * @param run counted from 0
 * @param phase the stage, such as {@code de} or {@code polish}
 * @param seconds including the time before any resume
 * @param loss the lowest seen, which is biased low under shots
 */
public record RunStatus(
    int run, String phase, int step, int maxSteps, long evaluations, double seconds, double loss) {}
