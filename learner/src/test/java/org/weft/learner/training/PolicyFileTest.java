package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.weft.learner.training.RandomRollouts.onFirstRoad;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.CRC32C;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weft.agents.network.TeamPolicy;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class PolicyFileTest {
  private static final Scenario WEAVE = Scenarios.load("weave");
  private static final Scenario EXPRESSWAY = Scenarios.load("expressway");
  private static final int FORMAT_AT = "Weft policy\n".length();

  @ParameterizedTest
  @EnumSource
  void aPolicyKeepsItsWeightsItsNoiseAndItsResidualScales(Algorithm algorithm) {
    Learner learner = trained(Scenarios.load("weave", "learner.residual.speed=7"), algorithm);

    TeamPolicy opened = PolicyFile.open("p", learner.policyFile(), WEAVE, "mine");

    assertThat(opened.agents()).usingRecursiveComparison().isEqualTo(learner.policy().agents());
    assertThat(opened.agents().get(0).residual().speedKmh()).isEqualTo(7);
  }

  @ParameterizedTest
  @EnumSource
  void aPolicySharedByKindRunsAndTrainsOnAnotherCorridor(Algorithm algorithm) {
    byte[] content = trained(WEAVE, algorithm).policyFile();
    PolicyFile file = PolicyFile.read("p", content);
    TeamPolicy moved = PolicyFile.open("p", content, EXPRESSWAY, "mine");
    assertThat(moved.agents()).hasSameSizeAs(EXPRESSWAY.corridor().actuators());

    for (int attempt = 0; attempt < 2; attempt++) {
      Learner next = Learner.start(EXPRESSWAY, "mine", algorithm, 2, 8, Optional.of(file));
      assertThat(next.policy().agents().get(0).weights())
          .isEqualTo(moved.agents().get(0).weights());
      assertThat(
              next.update(onFirstRoad(List.of(RandomRollouts.rollout(next.policy(), 0, 5))))
                  .valueLoss())
          .isFinite();
    }
  }

  @Test
  void aPolicyThatDoesNotFitIsRefusedWithTheReason() {
    byte[] own =
        trained(Scenarios.load("weave", "learner.sharing=none"), Algorithm.MAPPO).policyFile();

    assertThat(PolicyFile.open("p", own, WEAVE, "mine").agents()).hasSize(4);
    assertRefused(() -> PolicyFile.open("p", own, EXPRESSWAY, "mine"), "learner.sharing = kind");
    assertRefused(() -> PolicyFile.open("p", own, WEAVE, "yours"), "trained for mine, not yours");
  }

  @Test
  void aPolicyThatNeverMetASignIsRefusedWhereThereAreSigns() {
    Scenario noSigns =
        Scenarios.load(
            "weave",
            "corridor.segments=[{id=a, length=700, lanes=3}, {id=ws1, length=320, lanes=4,"
                + " on-ramp {id=ws1-on, metered=true}, off-ramp {id=ws1-off}},"
                + " {id=b, length=700, lanes=3}]");
    Learner learner = trained(noSigns, Algorithm.STMAPPO);

    assertRefused(
        () -> PolicyFile.open("p", learner.policyFile(), WEAVE, "mine"), "no outer-lane sign");
    assertRefused(
        () -> Learner.restore(List.of(WEAVE), "p", learner.checkpoint(), 8, WarmStart.NONE),
        "other signs and meters");
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre() {
    Learner learner = trained(WEAVE, Algorithm.MAPPO);
    byte[] newer = learner.policyFile();
    ByteBuffer.wrap(newer).putInt(FORMAT_AT, PolicyFile.FORMAT + 1);

    assertRefused(() -> PolicyFile.read("p", resealed(newer)), "from a newer Weft");
    assertRefused(() -> PolicyFile.read("p", learner.checkpoint()), "a checkpoint, not a policy");
    assertRefused(
        () -> Learner.restore(List.of(WEAVE), "p", newer, 8, WarmStart.NONE),
        "a policy, not a checkpoint");
    assertRefused(() -> PolicyFile.read("p", new byte[0]), "not a Weft policy");
    assertRefused(
        () -> PolicyFile.read("p", "time,main".getBytes(StandardCharsets.UTF_8)),
        "not a Weft policy");
  }

  @Test
  void anyCutOrChangedByteIsNoticed() {
    byte[] content = trained(WEAVE, Algorithm.MADDPG).checkpoint();
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int at = trial < 40 ? trial : random.nextInt(content.length);
      byte[] changed = content.clone();
      changed[at] ^= (byte) (1 << random.nextInt(8));

      assertRefused(
          () -> Learner.restore(List.of(WEAVE), "p", changed, 8, WarmStart.NONE), "checkpoint");
      assertRefused(
          () -> Learner.restore(List.of(WEAVE), "p", Arrays.copyOf(content, at), 8, WarmStart.NONE),
          "checkpoint");
    }
  }

  @Test
  void aMalformedBodyWithARightChecksumIsRefusedToo() {
    byte[] content = trained(WEAVE, Algorithm.STMAPPO).policyFile();
    byte[] hugeText = content.clone();
    ByteBuffer.wrap(hugeText).putInt(FORMAT_AT + Integer.BYTES, Integer.MAX_VALUE);
    byte[] brokenWeight = content.clone();
    Arrays.fill(brokenWeight, 2000, 2008, (byte) -1);

    for (byte[] malformed :
        List.of(
            hugeText,
            brokenWeight,
            Arrays.copyOf(content, 500),
            Arrays.copyOf(content, content.length + 8))) {
      assertRefused(() -> PolicyFile.read("p", resealed(malformed)), "do not fit together");
    }
  }

  private static byte[] resealed(byte[] content) {
    CRC32C crc = new CRC32C();
    crc.update(content, 0, content.length - Integer.BYTES);
    return ByteBuffer.wrap(content.clone())
        .putInt(content.length - Integer.BYTES, (int) crc.getValue())
        .array();
  }

  private static void assertRefused(ThrowingCallable attempt, String reason) {
    assertThatThrownBy(attempt)
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("p: ")
        .hasMessageContaining(reason);
  }

  private static Learner trained(Scenario scenario, Algorithm algorithm) {
    Learner learner = Learner.start(scenario, "mine", algorithm, 1, 8, Optional.empty());
    learner.update(onFirstRoad(List.of(RandomRollouts.rollout(learner.policy(), 0, 5))));
    return learner;
  }
}
