package org.weft.learner.training;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.weft.agents.network.Action;
import org.weft.agents.network.PolicyNetwork;
import org.weft.agents.network.PolicySet;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.TeamPolicy;

/**
 * Each agent is shown a cue of ±0.5 and should answer with it. The team loses the mean squared
 * error, so agents that cannot tell the cue score -0.25 at best, and perfect ones 0.
 *
 * @param shownOnce whether the cue is shown only at the first step. Answers then count only from
 *     the sixth, beyond the reach of the convolution, so the cue must be held in the state
 */
record CueGame(boolean shownOnce) {

  private static final int STEPS = 8;
  private static final int BATCH = 8;

  /** Takes the learner's roads in turn, four episodes on each. */
  void train(Learner learner, int episodes) {
    for (int first = 0; first < episodes; first += BATCH) {
      PolicySet policies = learner.policies();
      learner.update(
          IntStream.range(first, first + BATCH)
              .mapToObj(
                  episode -> {
                    int road = episode / 4 % policies.actorIndices().size();
                    return new RoadRollout(road, play(policies.forRoad(road), episode, 1));
                  })
              .toList());
    }
  }

  /** The mean reward of a step that counts, without exploration and on new cues. */
  double score(TeamPolicy policy) {
    double sum = 0;
    for (int episode = -400; episode < 0; episode += 4) {
      for (float reward : play(policy, episode, 0).rewards()) {
        sum += reward;
      }
    }
    return sum / 100 / (STEPS - firstScored());
  }

  private int firstScored() {
    return shownOnce ? 5 : 0;
  }

  private Rollout play(TeamPolicy policy, int episode, double exploration) {
    int agents = policy.agents().size();
    Rollout rollout = Rollout.blank(episode, policy, STEPS);
    Arrays.fill(rollout.present(), true);
    Random cues = new Random(episode / 4 * 7_919_000_003L);
    Random noise = new Random(episode * 104_729_000_001L + 1);
    for (int agent = 0; agent < agents; agent++) {
      PolicyNetwork network = new PolicyNetwork(policy.agents().get(agent));
      float cue = cues.nextBoolean() ? 0.5f : -0.5f;
      for (int step = 0; step < STEPS; step++) {
        int at = rollout.index(step, agent);
        float[] seen = new float[rollout.inputs()];
        seen[0] = shownOnce && step > 0 ? 0 : cue;
        rollout.observations()[at * rollout.inputs()] = seen[0];
        Action action = network.act(seen, exploration * noise.nextGaussian());
        rollout.actions()[at] = action.value();
        rollout.logProbabilities()[at] = action.logProbability();
        float error = Math.max(-1, Math.min(1, action.value())) - cue;
        rollout.rewards()[step] -= step < firstScored() ? 0 : error * error / agents;
      }
    }
    return rollout;
  }
}
