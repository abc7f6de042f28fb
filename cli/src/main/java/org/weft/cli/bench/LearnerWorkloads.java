package org.weft.cli.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.weft.agents.network.AgentPolicy;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.TeamPolicy;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.engine.Engine;
import org.weft.learner.engine.Sequence;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Learner;
import org.weft.learner.training.LearnerSettings;
import org.weft.learner.training.RoadRollout;
import org.weft.model.scenario.Scenario;

/**
 * ST-MAPPO's work on random observations. The scenario sets the agents, the episode's length, the
 * engine and its threads. Each workload may be run any number of times.
 */
final class LearnerWorkloads {
  private LearnerWorkloads() {}

  /** One update, from {@code learner.episodes-per-update} rollouts. */
  static Runnable update(Scenario scenario) {
    Learner learner = learner(scenario);
    List<RoadRollout> rollouts =
        IntStream.range(0, LearnerSettings.of(scenario).episodesPerUpdate())
            .mapToObj(episode -> rollout(learner.policy(), episode, scenario.timing().steps()))
            .toList();
    return () -> learner.update(rollouts);
  }

  /** One step of one agent's network, its memory carried on. */
  static Runnable inference(Scenario scenario) {
    AgentPolicy policy = learner(scenario).policy().agents().get(0);
    Architecture architecture = policy.shape().architecture();
    Engine engine = LearnerSettings.of(scenario).openEngine(architecture, 1);
    Weights weights = new Weights(architecture.layout(), policy.weights());
    Sequence step = new Sequence(architecture, 1);
    fill(step.inputs, new Random(0));
    List<Sequence> batch = List.of(step);
    return () -> engine.evaluate(weights, batch);
  }

  /** An update's cost does not depend on the numbers in its rollouts. */
  private static RoadRollout rollout(TeamPolicy policy, int episode, int steps) {
    Rollout rollout = Rollout.blank(episode, policy, steps);
    Random random = new Random(episode);
    List.of(rollout.observations(), rollout.actions(), rollout.rewards())
        .forEach(values -> fill(values, random));
    Arrays.fill(rollout.present(), true);
    return new RoadRollout(0, rollout);
  }

  private static Learner learner(Scenario scenario) {
    return Learner.start(
        scenario, "stmappo", Algorithm.STMAPPO, 0, Integer.MAX_VALUE, Optional.empty());
  }

  private static void fill(float[] values, Random random) {
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
  }
}
