package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.TeamPolicy;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class LearningTest {
  @ParameterizedTest
  @EnumSource
  void everyAlgorithmLearnsToAnswerACueThatItSees(Algorithm algorithm) {
    assertThat(scoreAfter(800, algorithm, new CueGame(false), true)).isGreaterThan(-0.03);
  }

  @Test
  void scalingByGroupEvensOutLoudAndQuietGroups() {
    TeamPolicy policy =
        Learner.start(Scenarios.load("weave"), "test", Algorithm.MAPPO, 1, 4, Optional.empty())
            .policy();
    double[][] advantages = {{3, 7}, {-3, 7}, {0.15, 7}, {-0.15, 7}};
    List<Advantages> episodes =
        IntStream.range(0, 4)
            .mapToObj(
                e ->
                    new Advantages(
                        new RoadRollout(0, Rollout.blank(e, policy, 2)),
                        new double[3],
                        new double[2],
                        advantages[e]))
            .toList();

    Advantages.scaleByGroup(episodes, 2, 0, 1);

    // The sizes are the hypotenuses of 3 and of 0.15 with 0.2.
    assertThat(advantages[0]).containsExactly(new double[] {0.9978, 7}, within(1e-4));
    assertThat(advantages[3]).containsExactly(new double[] {-0.6, 7}, within(1e-4));
  }

  @Test
  void onlyTheMambaActorLearnsACueThatItMustRemember() {
    CueGame game = new CueGame(true);

    assertThat(scoreAfter(1600, Algorithm.STMAPPO, game, true)).isGreaterThan(-0.05);
    assertThat(scoreAfter(1600, Algorithm.STMAPPO, game, false)).isLessThan(-0.2);
  }

  private static double scoreAfter(int episodes, Algorithm algorithm, CueGame game, boolean mamba) {
    // An answer pays at once, and there is no baseline. A long memory needs bold steps to form.
    Scenario scenario =
        Scenarios.load(
            "weave",
            "learner.discount=0.3",
            "learner.ppo.action-weight=0",
            "learner.ppo.actor-learning-rate=" + (game.shownOnce() ? 0.01 : 0.001),
            "learner.threads=1",
            "learner.mamba=" + mamba);
    Learner learner = Learner.start(scenario, "test", algorithm, 1, episodes, Optional.empty());
    assertThat(game.score(learner.policy())).isLessThan(-0.23);
    game.train(learner, episodes);
    return game.score(learner.policy());
  }
}
