package org.qorral.cli.internal.family;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.Units;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Text;
import org.qorral.node.NodeSettings;
import org.qorral.simulator.Simulator;
import org.qorral.slurm.Slurm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "doctor",
    description = "Report Java, SIMD, SLURM and CUDA here, and check a GPU against the CPU.")
public final class DoctorCommand implements Runnable {
  private final UnaryOperator<String> spelling;

  @Mixin private Output output;

  /** The {@code spelling} turns the settings in a library's message into flags. */
  public DoctorCommand(UnaryOperator<String> spelling) {
    this.spelling = spelling;
  }

  @Override
  public void run() {
    NodeSettings node = NodeSettings.defaults();
    Map<String, String> found = new LinkedHashMap<>();
    found.put(
        "java",
        Runtime.version()
            + ", "
            + node.threads()
            + " cores, "
            + Units.bytes((double) node.memoryBytes())
            + " for states: up to "
            + node.maxQubits()
            + " qubits");
    found.put("simd", node.simulator().kernel());
    found.put(
        "slurm",
        Slurm.version().orElse("sbatch is missing or has no cluster, so 'raise' needs --local"));
    try {
      found.put("cuda", Simulator.cuda().kernel() + ", which agrees with the CPU");
    } catch (InvalidInputException e) {
      found.put("cuda", spelling.apply(String.valueOf(e.getMessage())));
    }
    Text text = new Text();
    found.forEach(text::row);
    output.print(() -> Json.text(Json.of(found)), text::toString);
  }
}
