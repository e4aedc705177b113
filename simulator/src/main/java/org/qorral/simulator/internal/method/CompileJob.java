package org.qorral.simulator.internal.method;

import java.util.Optional;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.simulator.internal.kernels.Backend;

/**
 * A circuit to compile, with all that a method may consult.
 *
 * @param device present exactly if the method is noisy
 */
public record CompileJob(
    Circuit circuit,
    CompileOptions options,
    long memoryBytes,
    Backend backend,
    Optional<NoisyDevice> device) {}
