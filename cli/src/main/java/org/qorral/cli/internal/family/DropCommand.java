package org.qorral.cli.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.client.Family;
import org.qorral.client.Registry;
import org.qorral.slurm.Drop;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "drop", description = "End families of vQPUs, and remove them from the registry.")
public final class DropCommand implements Runnable {
  private final Registry registry;

  @Parameters(paramLabel = "NAME", description = "The families.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--all", description = "Every family.")
  private boolean all;

  @Mixin private Output output;

  public DropCommand(Registry registry) {
    this.registry = registry;
  }

  @Override
  public void run() {
    if (all != names.isEmpty()) {
      throw new InvalidInputException("name the families to drop, or give --all");
    }

    List<String> wanted = all ? registry.names() : names.stream().distinct().toList();
    List<Family> families = wanted.stream().flatMap(name -> registry.find(name).stream()).toList();
    families.forEach(Drop::run);
    List<String> dropped = families.stream().map(Family::name).toList();
    List<String> missing = names.stream().filter(name -> !dropped.contains(name)).toList();
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "there is no family '"
              + missing.get(0)
              + "' in "
              + registry.home()
              + (dropped.isEmpty() ? "" : " (dropped: " + String.join(", ", dropped) + ")")
              + "; 'qorral info' lists them");
    }
    output.print(
        () -> Json.text(Json.object().set("dropped", Json.of(dropped))),
        () ->
            dropped.stream().map(name -> "Dropped " + name + ".\n").collect(Collectors.joining()));
  }
}
