package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.QUICK;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.attempt;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.scenario.Scenarios;

class TrainCommandTest {
  private static final String TRAIN = "train " + QUICK + " --controller stmappo --episodes 40";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 0"})
  void theNumberOfWorkersChangesNothing(boolean overlap, int staleness) throws IOException {
    for (int workers : new int[] {1, 3}) {
      succeed(
          TRAIN + " --set training.overlap=%s --workers %s --out %s",
          overlap,
          workers,
          folder.resolve("w" + workers));
    }
    assertSameFiles(folder.resolve("w1"), folder.resolve("w3"), "episodes.csv", "policy.weft");
    Path episodes = folder.resolve("w1/episodes.csv");
    assertThat(numbers(episodes, "episode"))
        .containsExactly(IntStream.rangeClosed(1, 40).asDoubleStream().toArray());
    assertThat(numbers(episodes, "policy_version"))
        .containsExactly(
            IntStream.range(0, 40).mapToDouble(e -> Math.max(0, e / 8 - staleness)).toArray());
    assertThat(Arrays.stream(numbers(episodes, "seed"))).allMatch(seed -> seed > 1000);
  }

  @Test
  void trainingOnTheModelClearlyRaisesTheReward() throws IOException {
    succeed(
        "train weave --plant lmetanet --controller stmappo --episodes 320 --out %s",
        folder.resolve("long"));
    succeed(
        "train weave --plant lmetanet --controller stmappo --episodes 1 --set learner.ppo.actor-learning-rate=0.00001 --out %s",
        folder.resolve("untrained"));
    double[] rewards = new double[2];
    for (int i = 0; i < rewards.length; i++) {
      Path out = folder.resolve("evaluated-" + i);
      succeed(
          "run weave --plant lmetanet --controller stmappo --policy %s --out %s",
          folder.resolve(i == 0 ? "untrained" : "long"), out);
      rewards[i] = summary(out).get("reward").asDouble();
    }
    assertThat(rewards[1]).isGreaterThan(rewards[0] + 0.05 * Math.abs(rewards[0]));
  }

  @Test
  void aFullDiskLeavesTheLastCheckpointFromWhichResumingGivesTheSameResult() throws IOException {
    Path out = folder.resolve("full");
    Path draft =
        Files.createDirectories(out.resolve("checkpoints")).resolve("episode-000000040.zip.part");
    Files.createSymbolicLink(draft, Path.of("/dev/full"));
    Commands.Result full = attempt(TRAIN + " --overwrite --out %s", out);
    assertThat(full.status()).isEqualTo(1);
    assertThat(full.error()).hasLineCount(1).contains("episode-000000040.zip", "No space left");

    succeed("train weave --to 07:30 --controller stmappo --resume --out %s", out);
    succeed(TRAIN + " --out %s", folder.resolve("undisturbed"));
    assertSameFiles(out, folder.resolve("undisturbed"), "episodes.csv", "policy.weft");
  }

  @Test
  void refusesToResumeAnythingElse() throws IOException {
    succeed(TRAIN + " --out %s", folder);
    assertThat(refuse(TRAIN + " --out %s", folder)).contains("--resume");
    assertThat(refuse(TRAIN + " --resume --seed 2 --out %s", folder)).contains("--seed");
    assertThat(refuse(TRAIN + " --resume --demand 2 --out %s", folder)).contains("run.demand");
    assertThat(refuse(TRAIN.replace("40", "8") + " --resume --out %s", folder))
        .contains("already has 40");

    Path last = folder.resolve("checkpoints/episode-000000040.zip");
    byte[] whole = Files.readAllBytes(last);
    Files.write(last, Arrays.copyOf(whole, whole.length / 2));
    assertThat(refuse(TRAIN + " --resume --out %s", folder)).contains(last.toString(), "damaged");

    Files.write(last, whole);
    succeed(TRAIN.replace("40", "45") + " --resume --out %s", folder);
    assertThat(numbers(folder.resolve("episodes.csv"), "episode"))
        .hasSize(45)
        .doesNotHaveDuplicates();
  }

  @Test
  void resumesOnTheKeptScenarioWhenOnlyWeftsOwnSettingsHaveChanged() throws IOException {
    String train =
        "train weave --plant lmetanet --to 07:10 --controller mappo --episodes %s --out %s";
    succeed(train + " --demand 1.1", 8, folder);
    Path kept = folder.resolve("scenario/scenario.conf");
    // As if the default had been this when the training began.
    Files.writeString(kept, Files.readString(kept) + "\nguard.queue-fill = 0.5");

    assertThat(refuse(train + " --resume", 16, folder)).contains("run.demand");
    assertThat(refuse(train + " --resume --demand 1.1 --set guard.queue-fill=0.8", 16, folder))
        .contains("guard.queue-fill");
    assertThat(refuse(train.replace("weave", "expressway") + " --resume --demand 1.1", 16, folder))
        .contains("another scenario");
    succeed(train + " --resume --demand 1.1", 16, folder);
    assertThat(kept).content().endsWith("0.5");
  }

  @Test
  void aPolicySharedByKindRunsOnAnotherCorridorAndNoOtherDoes() {
    String elsewhere =
        "run expressway --plant lmetanet --to 06:10 --controller stmappo --policy %s --out %s";
    succeed(TRAIN + " --out %s", folder.resolve("shared"));
    succeed(elsewhere, folder.resolve("shared"), folder.resolve("run"));
    succeed(TRAIN + " --set learner.sharing=none --out %s", folder.resolve("own"));
    assertThat(refuse(elsewhere, folder.resolve("own"), folder.resolve("refused")))
        .contains("policy.weft");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mpc-stmappo", "mpc-maddpg", "mappo"})
  void trainsUnderFaults(String controller) throws IOException {
    Path plan = Scenarios.shippedFolder().resolve("faults/bad-network.conf");
    succeed(
        "train weave --plant lmetanet --controller %s --episodes 8 --faults %s --out %s",
        controller, plan, folder);
    assertThat(Arrays.stream(numbers(folder.resolve("episodes.csv"), "value_loss")))
        .hasSize(8)
        .allMatch(Double::isFinite);
  }
}
