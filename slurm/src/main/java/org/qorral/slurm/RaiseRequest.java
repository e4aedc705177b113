package org.qorral.slurm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Registry;

/**
 * A request to start vQPUs.
 *
 * @param grow whether the family exists already, and gets more vQPUs like those it has
 * @param launcher the program that runs {@code qorral} on every node
 * @param raiseFlags what a later raise that grows the family should take as defaults
 * @param nodeFlags what the vQPUs simulate, without a device that is a file
 * @param networkInterface where they listen; by default loopback if local, and else {@code auto}
 * @param timeout for all of it, the time in the queue included
 */
public record RaiseRequest(
    String family,
    boolean grow,
    Place place,
    Resources resources,
    Path launcher,
    List<String> raiseFlags,
    List<String> nodeFlags,
    Optional<Path> deviceFile,
    Optional<String> networkInterface,
    Optional<Duration> timeout) {
  /** Where the vQPUs run. */
  public enum Place {
    /** In the current SLURM allocation if there is one, and else in a new job. */
    SLURM,
    NEW_JOB,
    LOCAL
  }

  public RaiseRequest {
    Registry.checkName(family);
    raiseFlags = List.copyOf(raiseFlags);
    nodeFlags = List.copyOf(nodeFlags);
    if (networkInterface.filter(name -> !name.matches("[\\w.:-]{1,32}")).isPresent()) {
      throw new InvalidInputException(
          "`interface` must name a network interface, such as ib0 or eth0");
    }
  }
}
