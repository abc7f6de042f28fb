package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.weft.agents.network.Rollout;
import org.weft.learner.engine.Sequence;

/**
 * Multi-agent PPO with one shared advantage (Eqs. 56–60). ST-MAPPO differs only in its networks.
 */
final class Ppo implements UpdateRule {
  private final LearnerSettings settings;
  private final LearnerSettings.PpoConstants constants;
  private final ActorCritic networks;

  Ppo(ModelState model, TrainingRoads roads, LearnerSettings settings) {
    this.settings = settings;
    constants = settings.ppo;
    networks = new ActorCritic(model, roads, settings, constants.sliceSteps());
  }

  @Override
  public UpdateStats update(List<RoadRollout> rollouts, double progress, Random random) {
    networks.features.observe(rollouts);
    List<Advantages> episodes = rollouts.stream().map(this::estimate).toList();
    Advantages.subtractGroupBaseline(episodes, settings.episodesPerTraffic());
    Minibatches minibatches =
        new Minibatches(
            networks,
            episodes,
            constants,
            settings.episodesPerTraffic(),
            constants.entropyWeight().at(progress));

    double actorRate = constants.actorRate().at(progress);
    double criticRate = constants.criticRate().at(progress);
    for (int epoch = 0; epoch < constants.epochs(); epoch++) {
      // Slices are taken in order, so each begins with the memory that the one before it left.
      minibatches.clearMemories();
      for (Minibatches.Minibatch minibatch : minibatches.inOrder()) {
        for (int actor = 0; actor < networks.actors.size(); actor++) {
          networks.actors.get(actor).descend(minibatch.byActor().get(actor), actorRate);
        }
        networks.critic.descend(minibatch.values(), criticRate);
      }
    }
    return minibatches.stats();
  }

  @Override
  public void writeState(Encoder out) {
    networks.writeOptimisers(out);
  }

  @Override
  public void readState(Decoder in) {
    networks.readOptimisers(in);
  }

  private Advantages estimate(RoadRollout episode) {
    Rollout rollout = episode.rollout();
    int states = rollout.steps() + 1;
    int length = constants.sliceSteps();
    List<Sequence> slices = new ArrayList<>();
    for (int first = 0; first < states; first += length) {
      Sequence slice =
          new Sequence(
              networks.criticArchitecture(episode.road()), Math.min(length, states - first));
      for (int row = 0; row < slice.steps; row++) {
        networks.features.putState(episode, first + row, slice.inputs, row);
      }
      slices.add(slice);
    }
    networks.critic.evaluate(slices);

    double[] values = new double[states];
    double[] rewards = new double[rollout.steps()];
    Arrays.setAll(values, step -> slices.get(step / length).outputs[step % length]);
    Arrays.setAll(rewards, step -> networks.features.reward(rollout, step));
    return Advantages.estimate(episode, rewards, values, settings.discount, constants.gaeLambda());
  }
}
