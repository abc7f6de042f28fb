package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.api.Experiment;
import org.weft.api.ExperimentStoppedException;
import org.weft.api.ProgressCallback;
import org.weft.api.Simulator;
import org.weft.model.scenario.Scenarios;

/** A policy runs only as it was trained, and the results say what is doubtful about it. */
class PolicyUseTest {
  private static final String ROAD = "weave --plant lmetanet --to 07:05";
  private static final String COMPARE =
      "compare " + ROAD + " --seeds 1 --overwrite --out %s --controllers ";
  private static final Path FORMAT_2 = ReleasedFilesTest.RELEASE.resolveSibling("policy-format-2");
  private static final String FORMAT_2_COMMAND =
      "train "
          + ROAD
          + " --controller stmappo --set control.step=60s --validate weave"
          + " --set learner.network.actor-width=8 --set learner.network.mamba-channels=8"
          + " --set learner.network.critic-width=8 --set learner.network.attention-heads=1"
          + " --set training.validation.checks=1 --set training.validation.seeds=1";

  @TempDir Path folder;
  private Path out;
  private Path training;

  @BeforeEach
  void nameFolders() {
    out = folder.resolve("out");
    training = folder.resolve("training");
  }

  @ParameterizedTest
  @CsvSource({
    "mpc-stmappo, --set control.step=30s, trained for control.step = 120s",
    "mappo, --set control.sample=60s, with control.sample = 30s",
    "mpc-stmappo, --set learner.mamba=false, trained with learner.mamba = true",
    "mpc-stmappo, --set learner.network.actor-width=32, learner.network.actor-width = 64",
    "stmappo, --set learner={residual.speed=40}, trained with learner.residual.speed = 10",
    "mpc-stmappo, --policy general --policy missing, same controller as --policy general",
    "mappo, --policy mappo=weave --policy mappo=expressway, same controller",
    "mappo, --policy mappo=weave --policy missing, --policy missing: is for none",
    "mappo, --policy full=weave, --policy full: there is no such controller",
    "mappo, --policy general, 'holds no policy for mappo'",
    "mappo, --policy missing, does not exist",
    "mappo, --seed 1 --seed 2, only once"
  })
  void whatWouldBeIgnoredOrMisreadIsRefused(String controller, String flags, String reason) {
    assertThat(refuse("run " + ROAD + " --out %s --controller " + controller + " " + flags, out))
        .contains(reason);
    assertThat(refuse(COMPARE + controller + " " + flags, out)).contains(reason);
    assertThat(out).doesNotExist();
  }

  @Test
  void ofTwoValuesForASettingTheLastHoldsWithANote() throws IOException {
    List<String> told = new ArrayList<>();

    shortExperiment().set("run.to=07:04").onProgress(notesInto(told)).run("none", out);

    assertThat(told).contains("run.to is given twice, and --set run.to=07:04 holds.");
    assertThat(summary(out).path("to_s").asInt()).isEqualTo(7 * 3600 + 4 * 60);
  }

  @Test
  void theAdviceForAScenarioOfFiveMinuteDataWorks() {
    String command = COMPARE + "mappo --set control={sample=300s,step=300s,cycle=1500s}";
    String flags = refuse(command, out).replaceFirst("(?s).*Run it with (.*?), or train.*", "$1");

    succeed(command + " " + flags, out);
  }

  @ParameterizedTest
  @CsvSource({
    "mpc-stmappo, --policy general --set learner.mamba=true, general",
    "mappo, --policy configs/policies/expressway --set learner.mamba=false, expressway",
    "stmappo, --policy stmappo=weave --set limits.lane-step=0, weave"
  })
  void aShippedPolicyRunsByNameWithoutAWarning(String controller, String flags, String name)
      throws IOException {
    succeed(COMPARE + controller + " " + flags, out);

    Path run = out.resolve(controller).resolve("seed-1");
    assertThat(summary(run).path("policy").asText())
        .isEqualTo("shipped policies/" + name + "/" + controller);
    assertThat(policyWarnings(run)).isEmpty();
  }

  @Test
  void aContrarySettingInAScenarioGetsAWarning() throws IOException {
    Path weave = Scenarios.shippedFolder().resolve("weave.conf").toAbsolutePath();
    Path road =
        Files.writeString(
            folder.resolve("road.conf"), "include \"" + weave + "\"\nlearner.mamba = false");

    succeed(COMPARE.replace("weave", "%s") + "stmappo", road, out);

    assertThat(policyWarnings(out)).singleElement().asString().contains("learner.mamba = true");
  }

  @Test
  void aTrainingMayChangeThePolicysStepButNotItsNetworks() throws IOException {
    String train = "train " + ROAD + " --controller stmappo --policy weave --episodes 1 --out %s";
    assertThat(refuse(train + " --set learner.mamba=false", training)).contains("contradicts");

    succeed(train + " --set control.step=60s", training);

    assertRunsOnlyOnSixtySeconds(Files.copy(training.resolve("policy.weft"), folder.resolve("p")));
  }

  @Test
  void anUnfinishedPolicyIsNamedWithBothNumbersUntilItsTrainingEnds() throws IOException {
    Experiment stopped = shortExperiment().episodes(400).workers(1);
    stopped.onProgress(
        (stage, share, detail) -> {
          if (Files.exists(training.resolve("policy.weft"))) {
            stopped.cancel();
          }
        });
    assertThatThrownBy(() -> stopped.train("mappo", training))
        .isInstanceOf(ExperimentStoppedException.class);
    int done = summary(training).path("episodes").asInt();
    Path copy = Files.copy(training.resolve("policy.weft"), folder.resolve("p"));
    List<String> told = new ArrayList<>();

    shortExperiment().policy(copy).onProgress(notesInto(told)).compare(List.of("mappo"), 1, out);

    String numbers = done + " of 400 episodes";
    assertThat(told).anyMatch(line -> line.contains(numbers));
    assertThat(policyWarnings(out)).singleElement().asString().contains(numbers);
    assertThat(policyWarnings(out.resolve("mappo/seed-1"))).isEqualTo(policyWarnings(out));
    assertThat(out.resolve("report.html")).content().contains(numbers);

    shortExperiment().episodes(done + 1).resume(true).train("mappo", training);
    succeed(COMPARE + "mappo --policy %s", out, training);
    assertThat(policyWarnings(out)).isEmpty();
  }

  @Test
  void theFolderOfAnOldPolicyTellsWhatItWasTrainedFor() throws IOException {
    PathUtils.copyDirectory(FORMAT_2.resolve("training"), training);
    assertRunsOnlyOnSixtySeconds(training);

    Path summary = training.resolve("summary.json");
    Files.writeString(
        summary,
        Files.readString(summary).replace("\"planned_episodes\" : 8", "\"planned_episodes\" : 40"));
    succeed(COMPARE + "stmappo --set control.step=60s --policy %s", out, training);
    assertThat(policyWarnings(out)).singleElement().asString().contains("8 of 40 episodes");
  }

  @Test
  void anOldPolicyWithoutItsFolderRunsWithAWarningUnlessItWasShipped() throws IOException {
    String command = COMPARE + "stmappo --set control.step=60s --policy %s";
    Path shipped = Scenarios.shippedFolder().resolve("policies/weave/stmappo/policy.weft");

    succeed(
        command, out, Files.copy(FORMAT_2.resolve("training/policy.weft"), folder.resolve("p")));

    assertThat(policyWarnings(out)).singleElement().asString().contains("does not record");
    assertThat(refuse(command, out, Files.copy(shipped, folder.resolve("q"))))
        .contains("trained for control.step = 120s");
  }

  @Test
  void anOldTrainingGoesOnUnderTheRulesThatItBeganWith() throws IOException {
    PathUtils.copyDirectory(FORMAT_2.resolve("training"), training);
    String resume = FORMAT_2_COMMAND + " --episodes 16 --resume --out %s";
    assertThat(refuse(resume + " --set limits.hold=4m", training)).contains("limits.hold");

    succeed(resume, training);

    String measure = "total_time_spent_veh_h";
    assertThat(numbers(training.resolve("episodes.csv"), measure))
        .containsExactly(
            numbers(FORMAT_2.resolve("episodes-after-resuming.csv"), measure), within(1e-4));
    assertThat(summary(training).at("/validation/checkpoints").findValuesAsText("episodes"))
        .containsExactly("0", "8", "16");
  }

  private void assertRunsOnlyOnSixtySeconds(Path policy) throws IOException {
    String command = COMPARE + "stmappo --policy %s";
    assertThat(refuse(command, out, policy)).contains("trained for control.step = 60s");
    succeed(command + " --set control.step=60s", out, policy);
    assertThat(policyWarnings(out)).isEmpty();
  }

  private static ProgressCallback notesInto(List<String> told) {
    return new ProgressCallback() {
      @Override
      public void progress(String stage, double shareDone, String detail) {}

      @Override
      public void note(String text) {
        told.add(text);
      }
    };
  }

  private static Experiment shortExperiment() {
    return Experiment.on("weave").simulator(Simulator.LMETANET).to("07:05");
  }

  private static List<String> policyWarnings(Path results) throws IOException {
    return summary(results)
        .path("warnings")
        .valueStream()
        .map(JsonNode::asText)
        .filter(warning -> warning.contains("The policy"))
        .toList();
  }
}
