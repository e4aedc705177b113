package org.qorral.simulator.internal.cuda;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.qorral.circuit.InvalidInputException;

/** Finds this process's GPU. No CUDA library is loaded unless there seems to be one. */
public final class Gpus {

  private Gpus() {}

  /** Why no GPU is meant for this process, as far as its environment tells. */
  public static Optional<String> absence(Map<String, String> environment, boolean hasDevice) {
    String visible = environment.get("CUDA_VISIBLE_DEVICES");
    if (!hasDevice) {
      return Optional.of(
          "this machine has no NVIDIA GPU with a driver (/dev/nvidiactl is missing)");
    }
    if (visible == null) {
      return environment.containsKey("SLURM_JOB_ID")
          ? Optional.of("this SLURM job was granted no GPU (ask with `gpus`)")
          : Optional.empty();
    }
    return visible.matches("|-1.*|NoDevFiles")
        ? Optional.of("CUDA_VISIBLE_DEVICES hides every GPU")
        : Optional.empty();
  }

  public static Optional<String> absence() {
    return absence(
        System.getenv(),
        Files.exists(Path.of("/dev/nvidiactl")) || Files.exists(Path.of("/dev/dxg")));
  }

  public static InvalidInputException missing(String cause, Throwable failure) {
    return new InvalidInputException(
        "CUDA cannot be used: " + cause + "; `backend` cpu runs without it", failure);
  }
}
