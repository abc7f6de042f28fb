package org.weft.learner.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.weft.agents.network.Rollout;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/** The latest episodes, kept raw so that they are standardised by the current moments. */
final class ReplayBuffer {
  private final int capacitySteps;
  private final TrainingRoads roads;
  private final int inputs;
  private final List<RoadRollout> episodes = new ArrayList<>();
  private int steps;

  /** Holds observations of so many inputs. */
  ReplayBuffer(int capacitySteps, TrainingRoads roads, int inputs) {
    this.inputs = inputs;
    this.roads = roads;
    this.capacitySteps = capacitySteps;
  }

  /** Adds an episode, and forgets the oldest others until the rest fit. */
  void add(RoadRollout rollout) {
    episodes.add(rollout);
    steps += rollout.steps();
    while (steps > capacitySteps && episodes.size() > 1) {
      steps -= episodes.remove(0).steps();
    }
  }

  RoadRollout sample(Random random) {
    return episodes.get(random.nextInt(episodes.size()));
  }

  void write(Encoder out) {
    out.putInt(episodes.size());
    for (RoadRollout episode : episodes) {
      if (roads.count() > 1) {
        out.putInt(episode.road());
      }
      Rollout rollout = episode.rollout();
      out.putInt(rollout.episode()).putInt(rollout.policyVersion()).putInt(rollout.steps());
      out.putFloats(rollout.observations()).putFloats(rollout.actions());
      out.putFloats(rollout.logProbabilities()).putFlags(rollout.present());
      out.putFlags(rollout.fresh()).putFloats(rollout.rewards());
    }
  }

  void read(Decoder in) {
    for (int left = in.getLength(1); left > 0; left--) {
      int road = roads.count() > 1 ? in.getInt(0, roads.count() - 1) : 0;
      Rollout rollout =
          new Rollout(
              in.getInt(),
              in.getInt(),
              in.getInt(),
              roads.actuators(road).size(),
              in.getFloats(),
              in.getFloats(),
              in.getFloats(),
              in.getFlags(),
              in.getFlags(),
              in.getFloats());
      Decoder.require(rollout.inputs() == inputs);
      add(new RoadRollout(road, rollout));
    }
  }
}
