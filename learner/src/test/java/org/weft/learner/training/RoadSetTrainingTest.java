package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weft.agents.network.PolicySet;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** One training on roads with different agents and different numbers of steps. */
class RoadSetTrainingTest {
  private static final int EPISODES = 800;

  @ParameterizedTest
  @EnumSource
  void everyAlgorithmLearnsOnBothRoadsAtOnce(Algorithm algorithm) {
    Learner learner =
        start(roads("learner.discount=0.3", "learner.ppo.action-weight=0"), algorithm);
    CueGame game = new CueGame(false);

    game.train(learner, EPISODES);

    assertThat(game.score(learner.policies().forRoad(0))).isGreaterThan(-0.05);
    assertThat(game.score(learner.policies().forRoad(1))).isGreaterThan(-0.05);
  }

  @ParameterizedTest
  @EnumSource
  void aRestoredTrainingRepeatsBitForBitOnAnyNumberOfThreads(Algorithm algorithm) {
    Learner straight = start(roads("learner.threads=1"), algorithm);
    Learner resumed = start(roads("learner.threads=1"), algorithm);
    List<Scenario> threaded = roads("learner.threads=3");

    for (int update = 0; update < 3; update++) {
      assertThat(resumed.update(batch(resumed))).isEqualTo(straight.update(batch(straight)));
      resumed = Learner.restore(threaded, "file", resumed.checkpoint(), EPISODES, WarmStart.NONE);
    }

    assertThat(resumed.checkpoint()).isEqualTo(straight.checkpoint());
  }

  /** The graph critic's parameters do not depend on the road, so neither do the first weights. */
  @Test
  void aRolloutIsLearntFromAsIfItsRoadWereTheOnlyOne() {
    List<Scenario> roads = roads();
    Learner both = start(roads, Algorithm.STMAPPO);
    Learner alone = start(List.of(roads.get(1)), Algorithm.STMAPPO);
    RoadRollout episode = new RoadRollout(1, RandomRollouts.rollout(alone.policy(), 0, 20));

    both.update(List.of(episode));
    alone.update(List.of(new RoadRollout(0, episode.rollout())));

    assertThat(both.policyFile()).isEqualTo(alone.policyFile());
  }

  @Test
  void weightsForEachAgentAreRefusedOnDifferentRoads() {
    assertThatThrownBy(() -> start(roads("learner.sharing=none"), Algorithm.STMAPPO))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("expressway", "weave", "learner.sharing = kind");
  }

  @Test
  void aCheckpointIsRefusedForOtherRoadsOrAnotherOrder() {
    List<Scenario> roads = roads();
    byte[] checkpoint = start(roads, Algorithm.STMAPPO).checkpoint();

    for (List<Scenario> others :
        List.of(roads.subList(0, 1), List.of(roads.get(1), roads.get(0)))) {
      assertThatThrownBy(
              () -> Learner.restore(others, "file", checkpoint, EPISODES, WarmStart.NONE))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("other signs and meters");
    }
  }

  private static List<Scenario> roads(String... settings) {
    return List.of(Scenarios.load("weave", settings), Scenarios.load("expressway", settings));
  }

  private static Learner start(List<Scenario> roads, Algorithm algorithm) {
    return Learner.start(roads, "test", algorithm, 1, EPISODES, Optional.empty(), WarmStart.NONE);
  }

  private static List<RoadRollout> batch(Learner learner) {
    PolicySet policies = learner.policies();
    return IntStream.range(learner.episodes(), learner.episodes() + 4)
        .mapToObj(
            episode -> {
              int road = episode % 2;
              return new RoadRollout(
                  road, RandomRollouts.rollout(policies.forRoad(road), episode, 20 - 7 * road));
            })
        .toList();
  }
}
