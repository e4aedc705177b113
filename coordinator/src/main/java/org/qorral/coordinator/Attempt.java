package org.qorral.coordinator;

import java.util.concurrent.CompletableFuture;

/**
 * A task sent to one vQPU.
 *
 * @param answer completed by the vQPU's link; cancelling it cancels the call
 */
record Attempt(Job.Task task, Seat seat, long startNanos, CompletableFuture<double[]> answer) {}
