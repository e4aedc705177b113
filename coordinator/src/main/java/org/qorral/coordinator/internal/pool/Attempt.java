package org.qorral.coordinator.internal.pool;

import java.util.concurrent.CompletableFuture;

/**
 * A task sent to one vQPU.
 *
 * @param answer completed by the vQPU's link; cancelling it cancels the call
 */
record Attempt(
    Job.Task task, VqpuState vqpu, long startNanos, CompletableFuture<double[]> answer) {}
