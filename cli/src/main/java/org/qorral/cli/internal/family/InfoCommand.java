package org.qorral.cli.internal.family;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.cli.internal.common.Output;
import org.qorral.client.Family;
import org.qorral.client.Registry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "info", description = "Ping the registered vQPUs and list them.")
public final class InfoCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(InfoCommand.class);

  private final Registry registry;

  @Option(names = "--family", paramLabel = "NAME", description = "Only this family.")
  private @Nullable String only;

  @Mixin private Output output;

  public InfoCommand(Registry registry) {
    this.registry = registry;
  }

  @Override
  public void run() {

    Roster roster = new Roster();
    Consumer<Family> add = family -> roster.add(family, family.members());
    if (only != null) {
      add.accept(registry.get(only));
    }
    for (String name : only == null ? registry.names() : List.<String>of()) {
      try {
        registry.find(name).ifPresent(add);
      } catch (InvalidInputException | UncheckedIOException e) {
        LOG.warn("The family {} is left out: {}", name, e.getMessage());
      }
    }
    output.print(roster::json, roster::text);
  }
}
