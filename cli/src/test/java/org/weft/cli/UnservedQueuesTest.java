package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imported roads on SUMO, whose queues stand where no device does. */
class UnservedQueuesTest {
  @TempDir Path folder;

  @Test
  void aRampWithTheUsersOwnSignalCountsInTheHeadline() throws IOException {
    JsonNode summary =
        runOf("ramp-queue/road.sumocfg --first-edge A --last-edge G --control weaves");

    assertThat(summary.get("max_queue_veh").asDouble()).isCloseTo(191, withinPercentage(10));
    assertThat(summary.get("overflow_veh").asInt())
        .isEqualTo(summary.get("max_queue_veh").asInt() - 65);
    assertThat(summary.get("warnings").toString())
        .contains("the queue on M-on reached", "a storage of 65")
        .doesNotContain("bottleneck");
  }

  @Test
  void aRoadThatFlowsBehindAFullEntryBlamesTheEntry() throws IOException {
    JsonNode summary = runOf("entry-queue/n.sumocfg --first-edge in --last-edge out");

    assertThat(summary.get("waiting_to_enter_veh_h").asDouble())
        .isGreaterThan(10 * summary.get("road_delay_veh_h").asDouble());
    assertThat(summary.at("/entries/main/bottleneck").asBoolean()).isTrue();
    assertThat(summary.get("warnings").toString()).contains("The entry is the bottleneck");
  }

  private JsonNode runOf(String imported) throws IOException {
    succeed("import src/test/resources/" + imported + " --out %s", folder.resolve("road"));
    succeed("run %s --controller none --out %s", folder.resolve("road"), folder.resolve("out"));
    return summary(folder.resolve("out"));
  }
}
