package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.api.Experiment;
import org.weft.api.Simulator;

/** {@code weft train} through all six stages. */
class StagedTrainingTest {
  static final String SMALL =
      " --set learner.fit={model-width=16,model-updates=5,teacher-updates=2,teacher-episodes=4,imitation-updates=5}";
  static final String ALL_STAGES =
      " --set training.stages=[collect,dynamics,teacher,distil,critic,ppo]";

  private static final String TRAIN =
      "train %s --controller stmappo --plant micro --to 07:08 --episodes 12 --out %s" + SMALL;

  @TempDir static Path shared;
  @TempDir Path folder;

  private static Path roads;
  private static Path whole;

  @BeforeAll
  static void trainWithoutAStop() {
    roads = shared.resolve("roads");
    whole = shared.resolve("whole");
    Commands.succeed("roads --corridors --count 3 --seed 1002 --out %s", roads);
    Commands.succeed(TRAIN + ALL_STAGES, roads, whole);
  }

  @Test
  void everyStageLeavesItsEpisodesAndItsFigures() throws IOException {
    Path table = whole.resolve("episodes.csv");

    assertThat(Commands.column(table, "stage"))
        .containsExactly(("collect ".repeat(9) + "critic ppo ppo").split(" "));
    assertThat(Commands.numbers(table, "episode"))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
    assertThat(Commands.column(table, "kl").get(9)).isEmpty();
    assertThat(Commands.column(table, "clip_fraction").get(11)).isNotEmpty();
    assertThat(whole.resolve("report.html"))
        .content()
        .contains(
            "Held-out error",
            "Distance from the teacher",
            "clipped",
            "critic explains",
            "That is a prediction");
  }

  @Test
  @Tag("slow")
  void aTrainingThatIsStoppedInEachStageEndsWithTheSameBytes() throws IOException {
    Path out = folder.resolve("out");
    Files.createDirectory(out);
    for (String stage :
        List.of(
            "Collecting",
            "Optimising the teacher, round 1",
            "Distilling the teacher, round 2",
            "Training")) {
      Experiment experiment =
          Experiment.on(roads.toString())
              .simulator(Simulator.MICRO)
              .to("07:08")
              .episodes(12)
              .resume(true);
      Stream.of(SMALL, ALL_STAGES)
          .forEach(flag -> experiment.set(flag.substring(" --set ".length())));
      experiment.onProgress(
          (title, shareDone, detail) -> {
            if (title.startsWith(stage) && shareDone > 0.3) {
              experiment.cancel();
            }
          });
      assertThatThrownBy(() -> experiment.train("stmappo", out)).hasMessageContaining("--resume");
    }

    assertThat(Commands.refuse(TRAIN + " --resume --set training.stages=[ppo]", roads, out))
        .contains("training.stages");
    Commands.succeed(TRAIN + " --resume", roads, out);

    Commands.assertSameFiles(
        out, whole, "policy.weft", "episodes.csv", "summary.json", "traces/000009.trace");
  }

  @Test
  void aTrainingLearnsFromAnothersTracesAndKeepsItsBestValidation() throws IOException {
    Path out = folder.resolve("out");

    Commands.succeed(
        TRAIN + " --traces %s --set training.stages=[dynamics,teacher,distil] --validate weave",
        roads,
        out,
        whole);

    JsonNode validation = Commands.summary(out).get("validation");
    assertThat(validation.findValuesAsText("stage")).containsExactly("start", "distil");
    JsonNode best =
        Collections.min(
            validation.get("checkpoints").valueStream().toList(),
            Comparator.comparing(score -> score.get("change_percent").asDouble()));
    assertThat(validation.get("best_stage")).isEqualTo(best.get("stage"));
    assertThat(out.resolve("traces/given-000009.trace"))
        .hasSameBinaryContentAs(whole.resolve("traces/000009.trace"));
    assertThat(out.resolve("report.html")).content().contains("In validation, the kept policy");
  }

  @Test
  void explainsWhichTracesItCannotUseBeforeItWritesAnything() throws IOException {
    Path out = folder.resolve("out");
    Path damaged = Files.createDirectory(folder.resolve("damaged"));
    String train = TRAIN + " --traces %s";

    assertThat(Commands.refuse(train, roads, out, damaged)).contains("holds no traces");
    Files.write(damaged.resolve("000002.trace"), new byte[] {1, 2, 3});
    assertThat(Commands.refuse(train, roads, out, damaged))
        .contains("000002.trace", "not a Weft trace");
    assertThat(Commands.refuse(train + " --set control.step=60s", roads, out, whole))
        .contains("120 s", "60 s");
    assertThat(Commands.refuse(train + " --set learner.inputs=paper", roads, out, whole))
        .contains("learner.inputs");
    assertThat(Commands.refuse(TRAIN + " --recipe none.conf", roads, out))
        .contains("--recipe none.conf");
    assertThat(out).doesNotExist();
    assertThat(Commands.refuse(train + " --overwrite", roads, whole, whole))
        .contains("is an input");
  }
}
