package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.learner.training.PolicyFile;

/** What users stored with the release at commit 86c0994 still opens, and its work goes on. */
class ReleasedFoldersTest {
  private static final Path RELEASE = ReleasedFilesTest.RELEASE.resolveSibling("release-86c0994");
  private static final String QUICK = " --plant lmetanet --to 07:04";
  private static final String TINY =
      " --set learner.network={actor-width=8,mamba-channels=8,critic-width=8,attention-heads=1}";
  private static final String OVER_A_GAP =
      "train %s --plant lmetanet --controller mappo --set learner.inputs=paper --validate %s"
          + " --set training.validation={seeds=2,checks=1}"
          + TINY;

  @TempDir Path folder;

  /** That release tells an edit by a file's time, which a checkout does not keep. */
  @BeforeEach
  void copyFiles() throws IOException {
    PathUtils.copyDirectory(RELEASE, folder);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "comparison", "set", "sweep", "training", "training-gap"})
  void reportOpensAFolderAndChangesNoResult(String name) throws IOException {
    succeed("report %s", at(name));

    assertThat(at(name).resolve("report.html"))
        .content()
        .containsPattern("<title>[^<]*" + summary(at(name)).path("scenario").asText());
    Commands.assertSameFiles(at(name), RELEASE.resolve(name), "summary.json");
  }

  @Test
  void aPolicyActsOnAnEmptyRoadAsItDidInTheRelease() throws IOException {
    succeed(
        "run %s --controller stmappo --policy %s --out %s" + QUICK,
        at("run/scenario"),
        at("training"),
        at("out"));

    double[] released = Arrays.copyOf(numbers(at("run/commands.csv"), "residual"), 3);
    assertThat(Arrays.copyOf(numbers(at("out/commands.csv"), "agent_output"), 3))
        .containsExactly(released, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"roads/road.conf", "training/scenario/scenario.conf"})
  void aCheckpointResumes(String scenario) throws IOException {
    String train = "train %s --controller stmappo --resume --out %s" + QUICK + TINY;

    succeed(train, at(scenario), at("training"));
    Commands.assertSameFiles(at("training"), RELEASE.resolve("training"), "policy.weft");
    succeed(train + " --episodes 16", at(scenario), at("training"));

    assertHasGoneOn("training");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gap/road.conf", "training-gap/scenario/scenario.conf"})
  void aTrainingOverAGapInItsDemandResumes(String scenario) throws IOException {
    Path training = at("training-gap");

    succeed(OVER_A_GAP + " --episodes 16 --resume --out %s", at(scenario), at(scenario), training);

    assertHasGoneOn("training-gap");
    assertThat(summary(training).at("/validation/checkpoints").findValuesAsText("episodes"))
        .containsExactly("0", "8", "16");
  }

  @Test
  void aNewTrainingOrANewValidationRefusesThatGap() throws IOException {
    Path gap = at("gap/road.conf");
    Path empty = Files.createDirectory(at("out"));

    assertThat(refuse(OVER_A_GAP + " --resume --out %s", gap, gap, empty))
        .contains("gap from 07:04");
    assertThat(
            refuse(
                "train %s --controller stmappo --validate %s --resume --out %s --plant lmetanet",
                at("training/scenario"), gap, at("training")))
        .contains("gap from 07:04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exploration", "archive"})
  void storedTracesTrainAPolicy(String traces) throws IOException {
    succeed(
        "train %s --controller mpc-stmappo --traces %s --set training.stages=[dynamics,teacher,distil] --out %s"
            + StagedTrainingTest.SMALL,
        at("roads"),
        at(traces),
        at("out"));

    JsonNode fits = summary(at("out")).at("/rounds/0/fits");
    assertThat(fits.findValuesAsText("stage")).contains("dynamics", "teacher", "distil");
    assertThat(PolicyFile.read("file", Files.readAllBytes(at("out/policy.weft"))).isTrained())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "comparison, roads/road.conf, 'compare %s --controllers none,alinea'",
    "set, roads, 'compare %s --controllers none,alinea'",
    "sweep, roads/road.conf, 'sweep %s --controllers stmappo --shares 0,100'"
  })
  void aStudyIsReplacedOnlyWhenAskedAndUnedited(String name, String roads, String command)
      throws IOException {
    String study = command + QUICK + " --seeds 1 --out %s";
    Path table = at(name).resolve("runs.csv");

    assertThat(refuse(study, at(roads), at(name))).contains("another build of Weft");
    Commands.assertSameFiles(at(name), RELEASE.resolve(name), "summary.json", "runs.csv");
    Files.writeString(table, "edited");
    assertThat(refuse(study + " --overwrite", at(roads), at(name))).contains("has changed");
    Files.delete(table);
    succeed(study + " --overwrite", at(roads), at(name));

    assertThat(column(table, "folder"))
        .isEqualTo(column(RELEASE.resolve(name).resolve("runs.csv"), "folder"));
  }

  private void assertHasGoneOn(String training) throws IOException {
    List<String> released = Files.readAllLines(RELEASE.resolve(training).resolve("episodes.csv"));
    assertThat(Files.readAllLines(at(training).resolve("episodes.csv")))
        .hasSize(released.size() + 8)
        .startsWith(released.toArray(String[]::new));
  }

  private Path at(String name) {
    return folder.resolve(name);
  }
}
