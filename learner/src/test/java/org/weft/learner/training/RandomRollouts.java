package org.weft.learner.training;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.weft.agents.network.Action;
import org.weft.agents.network.PolicyNetwork;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.TeamPolicy;

/** Rollouts that need no road. */
final class RandomRollouts {
  private RandomRollouts() {}

  static List<RoadRollout> onFirstRoad(List<Rollout> rollouts) {
    return rollouts.stream().map(rollout -> new RoadRollout(0, rollout)).toList();
  }

  /** An episode in which a policy acts on random observations and rewards. */
  static Rollout rollout(TeamPolicy policy, int episode, int steps) {
    Random random = new Random(episode);
    int agents = policy.agents().size();
    int inputs = policy.inputs().size();
    Rollout rollout = Rollout.blank(episode, policy, steps);
    fill(rollout.observations(), random);
    fill(rollout.rewards(), random);
    Arrays.fill(rollout.present(), true);
    for (int agent = 0; agent < agents; agent++) {
      PolicyNetwork network = new PolicyNetwork(policy.agents().get(agent));
      for (int step = 0; step < steps; step++) {
        int at = rollout.index(step, agent);
        float[] seen = Arrays.copyOfRange(rollout.observations(), at * inputs, (at + 1) * inputs);
        Action action = network.act(seen, random.nextGaussian());
        rollout.actions()[at] = action.value();
        rollout.logProbabilities()[at] = action.logProbability();
      }
    }
    return rollout;
  }

  private static void fill(float[] values, Random random) {
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
  }
}
