package org.qorral.cli.internal.circuit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.device.DeviceSummary;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Text;
import org.qorral.pce.run.Inputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "device", description = "Describe a device's calibration.")
public final class DeviceCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME|FILE",
      description = "sherbrooke (default), or a calibration file.")
  private String name = "sherbrooke";

  @Mixin private Output output;

  @Override
  public void run() {
    ObjectNode json = DeviceSummary.of(Inputs.device(name));
    output.print(() -> Json.text(json), () -> text(json));
  }

  private static String text(JsonNode json) {
    Text text =
        new Text()
            .row(
                "device",
                json.get("name").asText()
                    + ", "
                    + json.get("qubits")
                    + " qubits, "
                    + json.get("coupling_map").size()
                    + " edges");
    Stream.of("date", "credit", "calibration")
        .filter(key -> !json.get(key).asText().isEmpty())
        .forEach(key -> text.row(key, json.get(key).asText()));
    text.row("gates", "rz, sx, x, ecr");
    for (String key : List.of("dead_edges", "bad_qubits", "unusable")) {
      text.row(
          key.replace('_', ' '),
          json.get(key).isEmpty()
              ? "none"
              : json.get(key)
                  .valueStream()
                  .map(JsonNode::toString)
                  .collect(Collectors.joining(" ")));
    }
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "median", "least", "most")));
    for (Map.Entry<String, JsonNode> figure : json.get("figures").properties()) {
      rows.add(
          Stream.concat(
                  Stream.of(figure.getKey()),
                  figure.getValue().valueStream().map(value -> Text.rounded(value.asDouble())))
              .toList());
    }
    return text.blank().table(rows).toString();
  }
}
