package org.weft.environment.episode;

import org.weft.agents.Decision;
import org.weft.agents.network.Rollout;
import org.weft.environment.control.CommandLog;

/** Collects the agents' observations, actions and rewards. */
final class RolloutRecorder {
  private final Rollout rollout;

  RolloutRecorder(Job job, int steps) {
    rollout = Rollout.blank(job.id(), job.control().policy(), steps);
  }

  void observed(int step, int agent, float[] inputs) {
    int start = rollout.index(step, agent) * inputs.length;
    System.arraycopy(inputs, 0, rollout.observations(), start, inputs.length);
  }

  /** Takes a step's reward, and the actions that reached the guard intact. */
  void acted(int step, Episode.StepResult result) {
    rollout.rewards()[step] = (float) result.reward();
    for (Decision decision : result.decisions().values()) {
      if (result.log().commands().get(decision.member()).source() == CommandLog.Source.AGENT) {
        int i = rollout.index(step, decision.member());
        rollout.actions()[i] = decision.action().value();
        rollout.logProbabilities()[i] = decision.action().logProbability();
        rollout.present()[i] = true;
        rollout.fresh()[i] = decision.fresh();
      }
    }
  }

  Rollout rollout() {
    return rollout;
  }
}
