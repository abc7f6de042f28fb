package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weft.cli.Commands.attempt;
import static org.weft.cli.Commands.refuse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weft.cluster.NetworkSettings;
import org.weft.cluster.Node;
import org.weft.cluster.Role;
import org.weft.cluster.Versions;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.ClusterStatus;

/** Real nodes on loopback, in this JVM. */
@Timeout(300)
class StatusCommandTest {
  @TempDir Path folder;

  @Test
  void showsTheNodesAndARunWithItsWorkerAndItsRoadsideAgent() throws Exception {
    try (Node centre = start(Role.WORKER, 1, List.of());
        Node box = start(Role.ROADSIDE, 0, List.of(centre.endpoint().toString()))) {
      String address = centre.endpoint().toString();
      String line =
          "run weave --plant lmetanet --controller stmappo --pace 1 --workers 0 --set deadlines.roadside=1m --faults %s --out %s --join "
              + address;
      Path plan =
          Files.writeString(
              folder.resolve("plan.conf"),
              "faults = [{ kind = delay, target = ws1-on, by = 30s }]");
      Thread run = new Thread(() -> attempt(line, plan, folder.resolve("out")));
      run.start();
      while (status(address).at("/jobs/0/share_done").asDouble() == 0) {
        assertThat(run.isAlive()).isTrue();
        Thread.sleep(200);
      }
      // Nodes answer one by one, so only a later query is sure to find the first step on all.
      JsonNode status = status(address);
      String tables = printed("status --join " + address);
      run.interrupt();
      run.join();

      assertThat(status.get("nodes").findValues("roles").stream().map(JsonNode::toString))
          .contains("[\"submitter\"]", "[\"roadside\",\"roadside:ws1-on\"]");
      assertThat(status.get("nodes"))
          .hasSize(3)
          .allSatisfy(
              node -> {
                assertThat(node.get("reachable").asBoolean()).isTrue();
                assertThat(node.get("build").asText()).isEqualTo(Versions.build());
                assertThat(node.get("heap_used_bytes").asLong())
                    .isStrictlyBetween(0L, node.get("heap_max_bytes").asLong());
              });
      assertThat(status.at("/jobs/0/share_done").asDouble()).isEqualTo(1.0 / 45);
      assertThat(status.at("/workers/0/waiting_share").asDouble()).isCloseTo(0, within(1e-6));
      assertThat(status.get("agents")).hasSize(1);
      assertThat(status.at("/agents/0/latency_median_ms").asDouble()).isGreaterThan(30_000);
      assertThat(tables)
          .containsPattern("running on weave +\\S+ +2% +1 +0")
          .containsPattern("ws1-on +" + box.endpoint() + " +1 +0 +\\d+\\.\\d ms");
    }
  }

  @Test
  void whatIsNotKnownIsNullAndNeverNaN() throws IOException {
    ClusterStatus status =
        new ClusterStatus(
            List.of(new ClusterStatus.Entry("a:1", List.of("worker"), false, Optional.empty())),
            List.of(new Activity.OfAgent("", "s3.1", 0, 4, Double.NaN, Double.NaN)));

    JsonNode json = new ObjectMapper().readTree(StatusJson.of(status));

    assertThat(json.at("/nodes/0/build").isNull()).isTrue();
    assertThat(json.at("/agents/0/latency_max_ms").isNull()).isTrue();
    assertThat(StatusTables.of(status)).contains("unreachable", "No job").doesNotContain("NaN");
  }

  @Test
  void explainsAMissingAddress() {
    assertThat(refuse("status")).contains("--join");
    assertThat(refuse("node --roles roadside")).contains("cannot found a cluster");
  }

  static JsonNode status(String address) {
    try {
      return new ObjectMapper().readTree(printed("status --json --join " + address));
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }

  private static String printed(String line) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int status = Weft.commandLine().setOut(out).setErr(out).execute(line.split(" ", -1));
    assertThat(status).as(text::toString).isZero();
    return text.toString();
  }

  private static Node start(Role role, int workers, List<String> join) {
    NetworkSettings network =
        new NetworkSettings(join, NetworkSettings.DEFAULT.bind(), Optional.empty(), false);
    Node node = Node.start(network.nodeSettings(Set.of(role), workers, List.of("ws1-on")));
    node.awaitJoined(Duration.ofMinutes(2));
    return node;
  }
}
