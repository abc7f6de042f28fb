package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.engine.Sequence;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/**
 * Multi-agent PPO with one shared advantage (Eqs. 56–60). ST-MAPPO differs only in its networks.
 */
final class Ppo implements UpdateRule {
  private final LearnerSettings settings;
  private final LearnerSettings.PpoConstants constants;
  private final ActorCritic networks;

  /** By actor, the first weights that it is held near; none if the actors are free. */
  private final List<Weights> anchors;

  Ppo(ModelState model, TrainingRoads roads, LearnerSettings settings, boolean isAnchored) {
    this.settings = settings;
    constants = settings.ppo;
    networks = new ActorCritic(model, roads, settings, constants.sliceSteps());
    ParameterLayout layout = networks.actorArchitecture.layout();
    anchors =
        isAnchored
            ? model.actors().stream()
                .map(each -> new Weights(layout, each.weights().clone()))
                .toList()
            : List.of();
  }

  @Override
  public UpdateStats update(List<RoadRollout> rollouts, double progress, Random random) {
    Minibatches minibatches = cut(rollouts, constants.gaeLambda(), progress);
    for (Minibatches.Minibatch minibatch : minibatches.inOrder()) {
      for (int actor = 0; actor < anchors.size(); actor++) {
        anchor(minibatch.byActor().get(actor), anchors.get(actor));
      }
    }
    double actorRate =
        (anchors.isEmpty() ? constants.actorRate() : constants.anchored().actorRate()).at(progress);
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

  /** Fits the critic to the rollouts' whole returns, and leaves the actors as they are. */
  UpdateStats updateCritic(List<RoadRollout> rollouts) {
    Minibatches minibatches = cut(rollouts, 1, 0);
    for (int epoch = 0; epoch < constants.anchored().criticEpochs(); epoch++) {
      for (Minibatches.Minibatch minibatch : minibatches.inOrder()) {
        networks.critic.descend(minibatch.values(), constants.criticRate().first());
      }
    }
    UpdateStats stats = minibatches.stats();
    return new UpdateStats(
        Double.NaN, Double.NaN, stats.valueLoss(), Double.NaN, stats.explainedVariance());
  }

  @Override
  public void writeState(Encoder out) {
    networks.writeOptimisers(out);
    anchors.forEach(anchor -> out.putFloats(anchor.values()));
  }

  @Override
  public void readState(Decoder in) {
    networks.readOptimisers(in);
    for (Weights anchor : anchors) {
      int size = anchor.values().length;
      System.arraycopy(in.getFloats(size), 0, anchor.values(), 0, size);
      anchor.refresh();
    }
  }

  private Minibatches cut(List<RoadRollout> rollouts, double lambda, double progress) {
    networks.features.observe(rollouts);
    List<Advantages> episodes = rollouts.stream().map(each -> estimate(each, lambda)).toList();
    Advantages.subtractGroupBaseline(episodes, settings.episodesPerTraffic());
    PpoLoss.Terms terms =
        new PpoLoss.Terms(
            constants.clip(),
            constants.entropyWeight().at(progress),
            anchors.isEmpty() ? constants.actionWeight() : constants.anchored().weight());
    return new Minibatches(networks, episodes, constants, settings.episodesPerTraffic(), terms);
  }

  private void anchor(List<PpoLoss> slices, Weights first) {
    if (!slices.isEmpty()) {
      networks.actorEngine.evaluate(first, slices);
      slices.forEach(PpoLoss::anchorAtOutputs);
    }
  }

  private Advantages estimate(RoadRollout episode, double lambda) {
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
    return Advantages.estimate(episode, rewards, values, settings.discount, lambda);
  }
}
