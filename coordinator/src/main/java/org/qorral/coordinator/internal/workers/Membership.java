package org.qorral.coordinator.internal.workers;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.RetryPolicy;

/**
 * What the workers' side of a coordinator needs to know of its pool.
 *
 * @param vqpus every connection, whether or not it answers
 * @param admits whether a vQPU that describes itself so may work with the others
 * @param onFailure has the pool look at its vQPUs, and tell the user of any that is down
 */
public record Membership(
    Supplier<List<Vqpu>> vqpus,
    BiPredicate<Vqpu, VqpuDescription> admits,
    Runnable onFailure,
    RetryPolicy policy) {}
