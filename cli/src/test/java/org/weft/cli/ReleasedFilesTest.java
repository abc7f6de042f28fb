package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** What users stored with release 0.1.0, and what they wrote for it, still works. */
class ReleasedFilesTest {
  static final Path RELEASE =
      Path.of(System.getProperty("weft.home"), "cli/src/test/resources/release-0.1.0");

  private static final String ORIGINAL_TRAINING =
      "train weave --plant lmetanet --to 07:05 --controller stmappo"
          + " --set learner.network.actor-width=8 --set learner.network.mamba-channels=8"
          + " --set learner.network.critic-width=8 --set learner.network.attention-heads=1";

  @TempDir Path folder;
  private Path road;
  private Path out;

  @BeforeEach
  void copyFiles() throws IOException {
    PathUtils.copyDirectory(RELEASE, folder);
    road = folder.resolve("scenario/road.conf");
    out = folder.resolve("out");
  }

  /** A run's copy of its scenario spells out every setting that the release had. */
  @ParameterizedTest
  @CsvSource({
    "scenario/road.conf, alinea",
    "run/scenario/scenario.conf, alinea",
    "run/scenario/scenario.conf, feedback",
    "run/scenario/scenario.conf, mpc-ll"
  })
  void aScenarioRuns(String file, String controller) throws IOException {
    succeed(
        "run %s --plant lmetanet --to 07:04 --controller %s --out %s",
        folder.resolve(file), controller, out);

    assertThat(column(out.resolve("commands.csv"), "actuator"))
        .isEqualTo(column(folder.resolve("run/commands.csv"), "actuator"));
  }

  @Test
  void anImportedScenarioRunsOnSumo() throws IOException {
    Path scenario = folder.resolve("imported/scenario.conf");
    Files.writeString(scenario, Files.readString(scenario).replace("@FOLDER@", folder.toString()));

    succeed("run %s --to 07:04 --controller alinea --out %s", scenario, out);

    // Its flows add up to 3,100 veh/h.
    assertThat(summary(out).at("/vehicles/demanded").asDouble())
        .isCloseTo(3100 * 4 / 60.0, within(3.0));
    assertThat(column(out.resolve("commands.csv"), "actuator")).contains("main3-on");
  }

  @Test
  void aCalibrationSetsTheModelsParameters() throws IOException {
    Path calibrated = road.resolveSibling("calibrated.conf");
    Files.writeString(calibrated, Files.readString(road) + "include \"calibration.conf\"\n");

    Scenario scenario = Scenarios.load(calibrated.toString());

    assertThat(scenario.settings().number("traffic-model.lmetanet.jam-density", 0, 1000))
        .isEqualTo(142.3);
    assertThat(resultOf(calibrated, "/total_time_spent_veh_h"))
        .isNotEqualTo(resultOf(road, "/total_time_spent_veh_h"));
  }

  @Test
  void riskEquationsReplaceThePapers() throws IOException {
    Path fitted = road.resolveSibling("fitted.conf");
    Files.writeString(fitted, Files.readString(road).replace("WS6", "\"risk.conf\""));

    assertThat(resultOf(fitted, "/segments/w/risk"))
        .isStrictlyBetween(0.0, 1.0)
        .isNotEqualTo(resultOf(road, "/segments/w/risk"));
  }

  @Test
  void aPolicyActsOnAnEmptyRoadAsItDidInTheRelease() throws IOException {
    succeed(
        "run %s --plant lmetanet --to 07:04 --controller stmappo --policy %s --out %s",
        road, folder.resolve("training/policy.weft"), out);

    double[] released =
        numbers(folder.resolve("sweep/failed-0/stmappo/seed-1/commands.csv"), "residual");
    assertThat(Arrays.copyOf(numbers(out.resolve("commands.csv"), "agent_output"), 3))
        .containsExactly(Arrays.copyOf(released, 3), within(1e-4));
  }

  @Test
  void aCheckpointResumesWithItsOriginalCommand() throws IOException {
    assertResumes("training", ORIGINAL_TRAINING);
  }

  @ParameterizedTest
  @CsvSource({"training, stmappo", "training-maddpg, maddpg"})
  void aCheckpointResumesFromItsKeptScenario(String training, String controller)
      throws IOException {
    assertResumes(
        training,
        "train %s --plant lmetanet --controller " + controller,
        folder.resolve(training).resolve("scenario/scenario.conf"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "comparison", "sweep", "training", "training-maddpg"})
  void reportOpensAFolderAndChangesNoResult(String name) throws IOException {
    Path results = folder.resolve(name);

    succeed("report %s", results);

    assertThat(results.resolve("report.html"))
        .content()
        .containsPattern("<title>[^<]*" + summary(results).path("scenario").asText());
    Commands.assertSameFiles(results, RELEASE.resolve(name), "summary.json");
  }

  @Test
  void theReleasedExampleControllerCompilesAndRuns() throws Exception {
    Path example = folder.resolve("controller");
    String source = example.resolve("HoldBack.java").toString();
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source))
        .isZero();

    List<String> arguments =
        Commands.arguments(
            "run %s --plant lmetanet --controller hold-back --set custom.slow-below=79.9 --out %s",
            road, out);
    try (WeftProcess run = new WeftProcess(List.of(), List.of(example), arguments)) {
      run.assertEndsWith(0);
    }
    assertThat(numbers(out.resolve("commands.csv"), "baseline")).contains(80, 0.5);
  }

  private void assertResumes(String name, String command, Object... values) throws IOException {
    Path training = folder.resolve(name);
    Object[] all = Arrays.copyOf(values, values.length + 1);
    all[values.length] = training;
    List<String> rewards = column(training.resolve("episodes.csv"), "reward");

    succeed(command + " --episodes 8 --resume --out %s", all);
    Commands.assertSameFiles(training, RELEASE.resolve(name), "policy.weft");

    succeed(command + " --episodes 16 --resume --out %s", all);
    assertThat(column(training.resolve("episodes.csv"), "reward"))
        .hasSize(16)
        .startsWith(rewards.toArray(String[]::new));
    assertThat(Files.readAllLines(training.resolve("episodes.csv")))
        .extracting(line -> line.split(",", -1).length)
        .containsOnly(
            Files.readAllLines(training.resolve("episodes.csv")).get(0).split(",", -1).length);
    assertThat(
            Files.mismatch(training.resolve("policy.weft"), RELEASE.resolve(name + "/policy.weft")))
        .isNotNegative();
  }

  private double resultOf(Path scenario, String pointer) throws IOException {
    succeed("run %s --plant lmetanet --controller none --overwrite --out %s", scenario, out);
    return summary(out).at(pointer).asDouble();
  }
}
