package org.weft.cli.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.weft.api.ExperimentStoppedException;
import org.weft.environment.plant.PlantLostException;
import org.weft.model.input.BadInputException;

/** Answers each line of JSON with one line of JSON. No request can end it, except {@code exit}. */
public final class EnvironmentServer {
  private static final int PROTOCOL = 1;
  private static final int MAX_REQUEST_BYTES = 4 << 20;
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final OutputStream out;
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();

  private interface ReplyFields {
    void write(JsonGenerator reply) throws IOException;
  }

  private EnvironmentServer(OutputStream out) {
    this.out = out;
  }

  /** Serves until the input ends or asks it to, and then closes every environment. */
  public static void serve(InputStream in, OutputStream out, String version) throws IOException {
    EnvironmentServer server = new EnvironmentServer(out);
    server.send(
        encode(
            JSON.missingNode(),
            hello -> {
              hello.writeNumberField("protocol", PROTOCOL);
              hello.writeStringField("weft", version);
            }));
    RequestLines lines = new RequestLines(in, MAX_REQUEST_BYTES);
    try (Operations operations = new Operations()) {
      boolean goesOn = true;
      while (goesOn) {
        goesOn = server.answerNext(lines, operations);
      }
    }
  }

  /** Returns whether more requests may follow. */
  private boolean answerNext(RequestLines lines, Operations operations) throws IOException {
    JsonNode id = JSON.missingNode();
    try {
      Optional<byte[]> line = lines.next();
      if (line.isEmpty()) {
        return false;
      }
      if (!(parse(line.get()) instanceof ObjectNode request)) {
        throw new BadInputException("request", "must be a JSON object.");
      }
      id = request.path("id");
      if (!request.hasNonNull("op")) {
        throw Requests.error("op", "is missing.");
      }
      String op = request.get("op").asText();
      if (op.equals("exit")) {
        return false;
      }
      request.remove(List.of("id", "op"));
      packed.reset();
      ByteArrayOutputStream answer =
          encode(id, reply -> operations.perform(op, request, reply, packed));
      send(answer, packed);
    } catch (RuntimeException failed) {
      send(encode(id, reply -> writeError(failed, reply)));
    }
    return true;
  }

  private static JsonNode parse(byte[] line) {
    try {
      return JSON.readTree(line);
    } catch (IOException malformed) {
      String reason =
          malformed instanceof JsonProcessingException json
              ? json.getOriginalMessage()
              : malformed.getMessage();
      throw new BadInputException("request", "is not one line of JSON: " + reason);
    }
  }

  private static void writeError(RuntimeException failed, JsonGenerator reply) throws IOException {
    boolean badInput = failed instanceof BadInputException;
    boolean explained =
        badInput
            || failed instanceof PlantLostException
            || failed instanceof ExperimentStoppedException;
    if (!explained) {
      failed.printStackTrace(System.err);
    }
    reply.writeObjectFieldStart("error");
    reply.writeStringField("kind", badInput ? "bad_input" : "failed");
    reply.writeStringField("message", explained ? failed.getMessage() : failed.toString());
    reply.writeEndObject();
  }

  /** A reply is made whole before any of it is sent, since making it may fail. */
  private static ByteArrayOutputStream encode(JsonNode id, ReplyFields fields) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator reply = JSON.createGenerator(bytes)) {
      reply.writeStartObject();
      if (id.isValueNode()) {
        reply.writePOJOField("id", id);
      }
      fields.write(reply);
      reply.writeEndObject();
    }
    bytes.write('\n');
    return bytes;
  }

  private void send(ByteArrayOutputStream... parts) throws IOException {
    for (ByteArrayOutputStream part : parts) {
      part.writeTo(out);
    }
    out.flush();
  }
}
