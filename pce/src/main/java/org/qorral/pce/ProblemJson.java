package org.qorral.pce;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import org.qorral.circuit.InvalidInputException;

/**
 * A problem as JSON, for another process. Jackson prints each double so that it reads back exactly.
 */
final class ProblemJson {
  private static final int FORMAT = 1;
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  private record Envelope<T>(int format, String kind, boolean smooth, T data) {}

  private ProblemJson() {}

  static byte[] write(String kind, boolean smooth, Record data) {
    try {
      return MAPPER.writeValueAsBytes(new Envelope<>(FORMAT, kind, smooth, data));
    } catch (JacksonException e) {
      throw new IllegalStateException("the data of a " + kind + " problem cannot be written", e);
    }
  }

  static Problem read(byte[] bytes) {
    try {
      // A token buffer keeps the numbers as they were written until their class is known.
      Envelope<TokenBuffer> envelope = MAPPER.readValue(bytes, new TypeReference<>() {});
      if (envelope == null || envelope.format() != FORMAT) {
        throw new InvalidInputException(
            "the problem is not in a format that this release reads; use one release everywhere");
      }
      ProblemType<?, ?> type =
          ProblemTypes.named(envelope.kind())
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "the problem '"
                              + envelope.kind()
                              + "' is unknown here; put its type on the class path"));
      Problem problem = build(type, envelope.data());
      return envelope.smooth() ? ProblemTypes.smooth(problem) : problem;
    } catch (IOException e) {
      String cause =
          e instanceof JacksonException json ? json.getOriginalMessage() : e.getMessage();
      throw new InvalidInputException(
          "the problem's data is damaged (" + cause + "); send it again", e);
    }
  }

  private static <D extends Record> Problem build(ProblemType<?, D> type, TokenBuffer data)
      throws IOException {
    return type.fromData(MAPPER.readValue(data.asParser(), type.dataClass()));
  }
}
