package org.weft.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentServerTest {
  private static final String OPEN =
      """
      {"op": "open", "scenario": "weave", "plant": "lmetanet", "count": 2}""";
  private static final String RESET =
      """
      {"op": "step", "envs": [{"env": 0, "seed": 1}, {"env": 1, "seed": 1}]}""";
  private static final String STEP =
      """
      {"id": "last", "op": "step", "envs": [{"env": 0, "actions": [-1, 1, 1, 1]}]}""";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"op": "step", | is not one line of JSON
          {"op": "close", "env": 0} {} | is not one line of JSON
          '' | must be a JSON object
          [1] | must be a JSON object
          {} | "op": is missing
          {"op": "fly"} | must be open, step
          {"op": "open", "scenario": "weave", "plnt": "sumo"} | "plnt": is not a field here
          {"op": "open", "scenario": "weave", "plant": "vissim"} | must be sumo, micro, lmetanet or
          {"op": "open", "scenario": "weave", "count": 100000} | must be from 1 to 4094
          {"op": "open", "scenario": "a\\u0000b"} | is not a path
          {"op": "open", "scenario": "weave", "baseline": "alinea", "policy": "general"} | is for none of the controllers
          {"op": "step", "envs": [], "packed": 1} | "packed": must be true or false
          {"op": "open", "scenario": "weave", "settings": {"limits.min-rate": 7}} | limits.min-rate
          {"op": "open", "scenario": "weave", "demand": "lots"} | run.demand
          {"op": "step", "envs": [{"env": 9, "seed": 1}]} | is not an open environment
          {"op": "step", "envs": [{"env": 0, "seed": 1.5}]} | must be a 64-bit integer
          {"op": "step", "envs": [{"env": 0, "seed": 1, "road": "x"}]} | must be one of [weave]
          {"op": "step", "envs": [{"env": 0, "seed": 1}, {"env": 0, "seed": 1}]} | stands twice
          {"op": "step", "envs": [{"env": 0, "actions": [0, 0, 0, 1e999]}]} | must be a finite
          {"op": "step", "envs": [{"env": 0, "actions": [0, 0, 0, 0]}, {"env": 1, "actions": [0]}]} | a list of 4 numbers
          {"op": "open"} | "scenario": is missing
          {"op": "open", "scenario": 7} | "scenario": must be a text
          {"op": "open", "scenario": "weave", "settings": [1]} | "settings": must be a JSON object
          {"op": "close", "env": "0"} | "env": must be a 64-bit integer
          {"op": "close", "env": ""} | "env": must be a 64-bit integer
          {"op": "close", "env": 99999999999999999999} | "env": Numeric value
          {"op": "step", "envs": 3} | "envs": must be a list
          {"op": "step", "envs": [null]} | "envs[0]": is missing
          {"op": "step", "envs": [3]} | "envs[0]": must be a JSON object
          {"op": "step", "envs": [{"env": 0, "actions": [0, null, 0, 0]}]} | "envs[0].actions[1]": must be
          {"op": "step", "envs": [{"env": 0, "actions": [0, "1", 0, 0]}]} | "envs[0].actions[1]": must be
          {"op": "step", "envs": [{"env": 0, "seed": 1, "actions": [0, 0, 0, 0]}]} | not with "actions"
          {"op": "report", "env": 0} | nothing is being recorded
          """)
  void aBadRequestIsExplainedAndChangesNothing(String request, String cause) throws IOException {
    assertRefused(request, cause);
  }

  @Test
  void anOversizedRequestIsSkipped() throws IOException {
    assertRefused("[" + "0,".repeat(3 << 20) + "0]", "is too large");
  }

  @Test
  void announcesItsProtocolAndStopsWhenAsked() throws IOException {
    List<JsonNode> replies = serve(OPEN, STEP, "{\"op\": \"exit\"}", RESET);
    assertThat(replies).hasSize(3);
    assertThat(replies.get(0).path("protocol").asInt()).isEqualTo(1);
    assertThat(replies.get(1).at("/agents/3/observation/0/name").asText()).isEqualTo("ramp_queue");
    assertThat(replies.get(2).at("/error/message").asText()).contains("Reset the environment");
  }

  private static void assertRefused(String request, String cause) throws IOException {
    List<JsonNode> replies = serve(OPEN, RESET, request, STEP);
    assertThat(replies.get(3).at("/error/kind").asText()).isEqualTo("bad_input");
    assertThat(replies.get(3).at("/error/message").asText()).contains(cause);
    assertThat(replies.get(4).path("id").asText()).isEqualTo("last");
    assertThat(replies.get(4).at("/steps/0/time_s").asInt()).isEqualTo(7 * 3600 + 120);
    assertThat(replies.get(4).at("/steps/0/commands")).hasToString("[60.0,80.0,80.0,1.0]");
  }

  private static List<JsonNode> serve(String... requests) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] in = String.join("\n", requests).getBytes(StandardCharsets.UTF_8);
    EnvironmentServer.serve(new ByteArrayInputStream(in), out, "test");
    ObjectMapper json = new ObjectMapper();
    List<JsonNode> replies = new ArrayList<>();
    for (String line : out.toString(StandardCharsets.UTF_8).lines().toList()) {
      replies.add(json.readTree(line));
    }
    return replies;
  }
}
