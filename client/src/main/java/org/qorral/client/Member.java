package org.qorral.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/** A vQPU's entry in its family. It says where the vQPU listened, not that it still does. */
public final class Member {
  private final JsonNode json;

  Member(JsonNode json) {
    this.json = json;
  }

  public String id() {
    return json.path("id").asText();
  }

  public String host() {
    return json.path("host").asText();
  }

  public int port() {
    return json.path("port").asInt();
  }

  public long pid() {
    return json.path("pid").asLong();
  }

  /** Names the {@code qorral raise} that started it; empty for a node started by hand. */
  public Optional<String> launch() {
    return Optional.ofNullable(json.path("launch").textValue());
  }

  public Optional<String> slurmJob() {
    return Optional.ofNullable(json.path("slurm_job").textValue());
  }
}
