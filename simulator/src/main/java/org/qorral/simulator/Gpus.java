package org.qorral.simulator;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;

/** Finds this process's GPU. No CUDA library is loaded unless there seems to be one. */
final class Gpus {
  private static @Nullable Simulator opened;

  private Gpus() {}

  /** Why no GPU is meant for this process, as far as its environment tells. */
  static Optional<String> absence(Map<String, String> environment, boolean hasDevice) {
    String visible = environment.get("CUDA_VISIBLE_DEVICES");
    if (!hasDevice) {
      return Optional.of(
          "this machine has no NVIDIA GPU with a driver (/dev/nvidiactl is missing)");
    }
    if (visible == null) {
      return environment.containsKey("SLURM_JOB_ID")
          ? Optional.of("this SLURM job was granted no GPU (ask with --gpus)")
          : Optional.empty();
    }
    return visible.matches("|-1.*|NoDevFiles")
        ? Optional.of("CUDA_VISIBLE_DEVICES hides every GPU")
        : Optional.empty();
  }

  static Optional<String> absence() {
    return absence(
        System.getenv(),
        Files.exists(Path.of("/dev/nvidiactl")) || Files.exists(Path.of("/dev/dxg")));
  }

  static synchronized Simulator open() {
    absence()
        .ifPresent(
            cause -> {
              throw missing(cause, new IllegalStateException(cause));
            });
    if (opened == null) {
      opened = checked(new CudaSimulator(JcudaDriver.open(), Simulator.stateVector()));
    }
    return opened;
  }

  static Simulator checked(Simulator gpu) {
    try {
      SelfCheck.run(gpu);
      return gpu;
    } catch (RuntimeException e) {
      throw missing("the GPU failed its check against the CPU: " + e.getMessage(), e);
    }
  }

  static InvalidInputException missing(String cause, Throwable failure) {
    return new InvalidInputException(
        "CUDA cannot be used: " + cause + "; --backend cpu runs without it", failure);
  }
}
