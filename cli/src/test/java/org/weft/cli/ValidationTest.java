package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidationTest {
  private static final String TRAIN =
      "train weave --plant lmetanet --to 07:40 --controller stmappo --episodes %s --out %s"
          + " --set learner.ppo.actor-learning-rate=0.01 --set training.validation.checks=4";

  @TempDir Path folder;

  @Test
  void keepsTheCheckpointWithTheLowestTimeSpentAndLearnsTheSame() throws IOException {
    Path roads = drawRoads(1001);
    Path out = folder.resolve("validated");
    Commands.succeed(TRAIN + " --validate %s", 64, out, roads);
    Commands.succeed(TRAIN, 64, folder.resolve("plain"));

    Commands.assertSameFiles(out, folder.resolve("plain"), "episodes.csv");
    JsonNode validation = Commands.summary(out).get("validation");
    List<JsonNode> scores = validation.get("checkpoints").valueStream().toList();
    assertThat(scores)
        .map(score -> score.get("episodes").asInt())
        .containsExactly(0, 16, 32, 48, 64);
    JsonNode best =
        Collections.min(
            scores, Comparator.comparing(score -> score.get("change_percent").asDouble()));
    assertThat(validation.get("best_episodes")).isEqualTo(best.get("episodes"));
    assertThat(out.resolve("report.html")).content().contains("Validation");

    Path evaluated = folder.resolve("evaluated");
    Commands.succeed(
        "compare %s --plant lmetanet --to 07:40 --controllers none,stmappo --policy %s --seed 500001 --seeds 2 --out %s",
        roads, out, evaluated);
    List<String> controllers = Commands.column(evaluated.resolve("runs.csv"), "controller");
    double[] timeSpent = Commands.numbers(evaluated.resolve("runs.csv"), "total_time_spent_veh_h");
    double logRatios =
        IntStream.range(0, timeSpent.length)
            .mapToDouble(i -> (controllers.get(i).equals("none") ? -1 : 1) * Math.log(timeSpent[i]))
            .sum();
    assertThat(best.get("change_percent").asDouble())
        .isNotZero()
        .isCloseTo(100 * Math.expm1(logRatios / 6), within(1e-4));
  }

  @Test
  void resumesOnlyWithTheSameRoadsEvenAfterAPartUpdate() throws IOException {
    Path roads = drawRoads(1001);
    Path out = folder.resolve("training");
    Commands.succeed(TRAIN + " --validate %s", 10, out, roads);

    assertThat(Commands.refuse(TRAIN + " --resume", 40, out)).contains("--validate");
    assertThat(Commands.refuse(TRAIN + " --resume --validate %s", 40, out, drawRoads(1002)))
        .contains("--validate");
    Commands.succeed(TRAIN + " --resume --validate %s", 40, out, roads);
    assertThat(Commands.summary(out).get("validation").findValuesAsText("episodes"))
        .containsExactly("0", "8", "10", "18", "34", "40");
  }

  @Test
  void refusesTheTestRoads() {
    assertThat(Commands.refuse(TRAIN + " --validate test-roads", 8, folder.resolve("out")))
        .contains("test-roads");
    assertThat(folder).isEmptyDirectory();
  }

  private Path drawRoads(int seed) {
    Path roads = folder.resolve("roads-" + seed);
    Commands.succeed("roads --count 3 --seed %s --out %s", seed, roads);
    return roads;
  }
}
