package org.qorral.cli.internal.family;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Text;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.VqpuDescription;

/** vQPUs as {@code info} and {@code raise} show them, after a ping. */
final class Roster {
  private static final Duration PING = Duration.ofSeconds(5);

  private final ObjectNode json = Json.object();
  private final ArrayNode vqpus = json.putArray("vqpus");
  private final ArrayNode families = json.putArray("families");

  Roster add(Family family, List<Member> members) {
    Map<String, VqpuDescription> answers = family.ping(members, PING);
    families
        .addObject()
        .put("family", family.name())
        .put("vqpus", members.size())
        .put("alive", answers.size());
    for (Member member : members) {
      VqpuDescription answer = answers.get(member.id());
      ObjectNode row =
          vqpus
              .addObject()
              .put("family", family.name())
              .put("id", member.id())
              .put("host", member.host())
              .put("port", member.port());
      row.put("pid", member.pid())
          .put("alive", answer != null)
          .put("job", member.slurmJob().orElse(null));
      if (answer != null) {
        row.put("kernel", answer.kernel())
            .put("threads", answer.threads())
            .put("memory_bytes", answer.memoryBytes());
        row.put("max_qubits", answer.maxQubits()).put("evaluations", answer.evaluations());
        row.set("noise", Json.parse(answer.noiseJson().orElse("null"), "a vQPU's noise model"));
      }
    }
    return this;
  }

  String json() {
    return Json.text(json);
  }

  String text() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "family",
                    "id",
                    "address",
                    "pid",
                    "job",
                    "state",
                    "threads",
                    "qubits",
                    "device",
                    "evaluations")));
    for (JsonNode row : vqpus) {
      Function<String, String> cell =
          pointer -> row.at(pointer).isValueNode() ? row.at(pointer).asText("-") : "-";
      rows.add(
          List.of(
              cell.apply("/family"),
              cell.apply("/id"),
              cell.apply("/host") + ":" + cell.apply("/port"),
              cell.apply("/pid"),
              cell.apply("/job"),
              row.get("alive").asBoolean() ? "alive" : "dead",
              cell.apply("/threads"),
              cell.apply("/max_qubits"),
              cell.apply("/noise/device"),
              cell.apply("/evaluations")));
    }
    Text text = vqpus.isEmpty() ? new Text() : new Text().table(rows);
    families.forEach(
        family ->
            text.line(
                family.get("family").asText()
                    + ": "
                    + family.get("alive")
                    + " of "
                    + family.get("vqpus")
                    + " alive"));
    return families.isEmpty() ? "No vQPUs. Start some with 'qorral raise'.\n" : text.toString();
  }
}
