package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.weft.learner.training.RandomRollouts.onFirstRoad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.weft.agents.network.Action;
import org.weft.agents.network.AgentPolicy;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.PolicyNetwork;
import org.weft.agents.network.Rollout;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class LearnerTest {
  private static final int STEPS = 20;
  private static final int EPISODES = 20;

  @ParameterizedTest
  @EnumSource
  void aRestoredTrainingRepeatsBitForBitOnAnyNumberOfThreads(Algorithm algorithm) {
    Learner straight = start(algorithm, "learner.threads=1", "learner.maddpg.buffer-steps=130");
    Learner resumed = start(algorithm, "learner.threads=1", "learner.maddpg.buffer-steps=130");
    Scenario later =
        Scenarios.load("weave", "learner.threads=3", "learner.maddpg.buffer-steps=130");

    for (int update = 0; update < 4; update++) {
      List<Rollout> shuffled = new ArrayList<>(batch(resumed));
      Collections.reverse(shuffled);
      assertThat(resumed.update(onFirstRoad(shuffled)))
          .isEqualTo(straight.update(onFirstRoad(batch(straight))));
      resumed =
          Learner.restore(List.of(later), "file", resumed.checkpoint(), EPISODES, WarmStart.NONE);
    }

    assertThat(resumed.checkpoint()).isEqualTo(straight.checkpoint());
    assertThat(resumed.policy().version()).isEqualTo(4);
    assertThat(resumed.episodes()).isEqualTo(16);
  }

  @ParameterizedTest
  @EnumSource(names = {"STMAPPO", "MADDPG"})
  void sameDiffContinuesAFusedCheckpointToTheSameWeights(Algorithm algorithm) {
    String[] small = {
      "learner.ppo.epochs=1",
      "learner.ppo.slice-steps=3",
      "learner.maddpg.replays=1",
      "learner.threads=1",
      "learner.engine=fused"
    };
    Learner fused = start(algorithm, small);
    fused.update(onFirstRoad(batch(fused)));
    small[small.length - 1] = "learner.engine=dl4j";
    Learner sameDiff =
        Learner.restore(
            List.of(Scenarios.load("weave", small)),
            "file",
            fused.checkpoint(),
            EPISODES,
            WarmStart.NONE);
    float[] before = fused.policy().agents().get(0).weights();
    List<Rollout> rollouts = List.of(RandomRollouts.rollout(fused.policy(), 4, 6));

    fused.update(onFirstRoad(rollouts));
    sameDiff.update(onFirstRoad(rollouts));

    float[] after = fused.policy().agents().get(0).weights();
    assertThat(after).isNotEqualTo(before);
    assertThat(sameDiff.policy().agents().get(0).weights()).containsExactly(after, within(1e-5f));
  }

  @ParameterizedTest
  @EnumSource
  void nothingIsLearntFromAnAbsentAgent(Algorithm algorithm) {
    List<byte[]> results = new ArrayList<>();
    for (float rubbish : new float[] {0, 99, Float.NaN}) {
      Learner learner = start(algorithm);
      List<Rollout> rollouts = batch(learner);
      Rollout damaged = rollouts.get(0);
      for (int step = 5; step <= STEPS; step++) {
        int at = damaged.index(step, 2);
        Arrays.fill(
            damaged.observations(), at * damaged.inputs(), (at + 1) * damaged.inputs(), rubbish);
        if (step < STEPS) {
          damaged.present()[at] = false;
          damaged.actions()[at] = rubbish;
          damaged.logProbabilities()[at] = rubbish;
        }
      }
      learner.update(onFirstRoad(rollouts));
      results.add(learner.policyFile());
    }
    assertThat(results).allSatisfy(result -> assertThat(result).isEqualTo(results.get(0)));
  }

  /** With nothing learnt, the divergence is zero only if training replays the agents' memories. */
  @Test
  void trainingReplaysWhatAgentsRememberedAcrossSlicesGapsAndCrashes() {
    Learner eager = start(Algorithm.STMAPPO, "learner.ppo.actor-learning-rate=0.01");
    Rollout first = RandomRollouts.rollout(eager.policy(), 0, STEPS);
    Arrays.fill(first.present(), 4 * 3, 4 * 5, false);
    first.fresh()[first.index(9, 1)] = true;
    eager.update(onFirstRoad(List.of(first)));
    Scenario frozen =
        Scenarios.load("weave", "learner.ppo.actor-learning-rate=0", "learner.ppo.slice-steps=6");
    Learner learner =
        Learner.restore(List.of(frozen), "file", eager.checkpoint(), EPISODES, WarmStart.NONE);

    // The same observations again leave the moments as they are.
    for (int agent = 0; agent < first.agents(); agent++) {
      replay(first, agent, learner.policy().agents().get(agent));
    }
    assertThat(learner.update(onFirstRoad(List.of(first))).kl()).isLessThan(1e-9);

    first.fresh()[first.index(9, 1)] = false;
    assertThat(learner.update(onFirstRoad(List.of(first))).kl()).isGreaterThan(1e-6);
  }

  @Test
  void withBothAblationsStMappoIsMappo() {
    Learner ablated =
        start(Algorithm.STMAPPO, "learner.mamba=false", "learner.graph-attention=false");
    Learner graphOnly = start(Algorithm.STMAPPO, "learner.mamba=false");
    Learner mappo = start(Algorithm.MAPPO);
    UpdateStats plain = mappo.update(onFirstRoad(batch(mappo)));

    assertThat(ablated.update(onFirstRoad(batch(ablated)))).isEqualTo(plain);
    assertThat(graphOnly.update(onFirstRoad(batch(graphOnly))).valueLoss())
        .isNotEqualTo(plain.valueLoss());
  }

  @ParameterizedTest
  @CsvSource({"kind, 3", "none, 4"})
  void agentsOfAKindShareWeightsOnlyIfAsked(String sharing, int distinct) {
    List<AgentPolicy> agents =
        start(Algorithm.STMAPPO, "learner.sharing=" + sharing).policy().agents();

    assertThat(agents.stream().map(agent -> Arrays.toString(agent.weights())).distinct())
        .hasSize(distinct);
  }

  @Test
  void aNewPolicyLeavesTheBaselineAloneAndExploresAsThePaperSays() {
    AgentPolicy policy = start(Algorithm.STMAPPO).policy().agents().get(0);
    float[] seen = new float[policy.shape().inputs().size()];
    Arrays.fill(seen, 0.7f);

    assertThat(new PolicyNetwork(policy).act(seen, 0).value()).isCloseTo(0, within(0.03f));
    assertThat(new PolicyNetwork(policy).act(seen, 1).value()).isCloseTo(0.368f, within(0.04f));
  }

  @Test
  void aRolloutWithABrokenRewardIsRefusedAndChangesNothing() {
    Learner learner = start(Algorithm.STMAPPO);
    byte[] before = learner.checkpoint();
    List<Rollout> rollouts = batch(learner);
    rollouts.get(3).rewards()[2] = Float.NaN;

    assertThatThrownBy(() -> learner.update(onFirstRoad(rollouts)))
        .hasMessageContaining("Episode 3");
    assertThat(learner.checkpoint()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"wide, true", "paper, false"})
  void goingOnFromAPolicyKeepsTheScalesOfWideInputs(String inputs, boolean isKept) {
    Learner first = start(Algorithm.STMAPPO, "learner.inputs=" + inputs);
    first.update(onFirstRoad(batch(first)));
    InputScaling before = first.policy().agents().get(0).scaling();
    Scenario road = Scenarios.load("weave");
    Optional<PolicyFile> policy = Optional.of(PolicyFile.read("file", first.policyFile()));
    Learner started = Learner.start(road, "test", Algorithm.STMAPPO, 6, EPISODES, policy);
    Learner next =
        Learner.restore(List.of(road), "file", started.checkpoint(), EPISODES, WarmStart.NONE);
    List<Rollout> elsewhere = batch(next);
    elsewhere.forEach(rollout -> Arrays.fill(rollout.observations(), 3));

    next.update(onFirstRoad(elsewhere));

    InputScaling after = next.policy().agents().get(0).scaling();
    assertThat(Arrays.equals(after.mean(), before.mean())).isEqualTo(isKept);
    assertThat(Arrays.equals(after.deviation(), before.deviation())).isEqualTo(isKept);
  }

  @Test
  void aSizeThatDoesNotFillVectorsIsRefusedByName() {
    assertThatThrownBy(() -> start(Algorithm.STMAPPO, "learner.network.actor-width=20"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("learner.network.actor-width must be a multiple of 8");
  }

  private static void replay(Rollout rollout, int agent, AgentPolicy policy) {
    PolicyNetwork network = new PolicyNetwork(policy);
    for (int step = 0; step < STEPS; step++) {
      int at = rollout.index(step, agent);
      network = rollout.fresh()[at] ? new PolicyNetwork(policy) : network;
      if (rollout.present()[at]) {
        float[] seen =
            Arrays.copyOfRange(
                rollout.observations(), at * rollout.inputs(), (at + 1) * rollout.inputs());
        Action action = network.act(seen, 1);
        rollout.actions()[at] = action.value();
        rollout.logProbabilities()[at] = action.logProbability();
      }
    }
  }

  private static Learner start(Algorithm algorithm, String... settings) {
    Scenario scenario = Scenarios.load("weave", settings);
    return Learner.start(scenario, "test", algorithm, 5, EPISODES, Optional.empty());
  }

  @Test
  void aWarmStartTrainsTheCriticAloneAndThenHoldsTheActorsNearTheirStart() {
    List<Double> strays = new ArrayList<>();
    for (String weight : List.of("0", "1000")) {
      List<Scenario> road =
          List.of(
              Scenarios.load(
                  "weave",
                  "learner.ppo.anchored={actor-learning-rate=0.002, weight=" + weight + "}"));
      WarmStart warm = new WarmStart(4, true);
      Learner learner =
          Learner.start(road, "test", Algorithm.STMAPPO, 5, EPISODES, Optional.empty(), warm);
      float[] first = learner.policy().agents().get(0).weights();

      learner.update(onFirstRoad(batch(learner)));
      assertThat(learner.policy().agents().get(0).weights()).isEqualTo(first);
      AgentPolicy start = learner.policy().agents().get(0);
      while (learner.episodes() < EPISODES) {
        Learner restored = Learner.restore(road, "file", learner.checkpoint(), EPISODES, warm);
        restored.update(onFirstRoad(batch(restored)));
        learner.update(onFirstRoad(batch(learner)));
        assertThat(restored.checkpoint()).isEqualTo(learner.checkpoint());
      }

      PolicyNetwork before = new PolicyNetwork(start);
      PolicyNetwork after = new PolicyNetwork(learner.policy().agents().get(0));
      Rollout seen = batch(learner).get(0);
      double stray = 0;
      for (int step = 0; step < STEPS; step++) {
        int at = seen.index(step, 0) * seen.inputs();
        float[] inputs = Arrays.copyOfRange(seen.observations(), at, at + seen.inputs());
        stray += Math.abs(after.act(inputs, 0).value() - before.act(inputs, 0).value());
      }
      strays.add(stray);
    }
    assertThat(strays.get(1)).isLessThan(strays.get(0) / 3);
  }

  private static List<Rollout> batch(Learner learner) {
    return IntStream.range(learner.episodes(), learner.episodes() + 4)
        .mapToObj(episode -> RandomRollouts.rollout(learner.policy(), episode, STEPS))
        .toList();
  }
}
