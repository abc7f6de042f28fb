package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.weft.agents.network.Gaussian;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.learner.engine.Sequence;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/**
 * MADDPG (Lowe et al. 2017). All agents earn the same reward, so their centralised critics would
 * all estimate the same function, and one serves them all.
 */
final class Maddpg implements UpdateRule {
  private final LearnerSettings.MaddpgConstants constants;
  private final double discount;
  private final ActorCritic networks;
  private final Features features;
  private final List<TargetNetwork> targetActors = new ArrayList<>();
  private final TargetNetwork targetCritic;
  private final ReplayBuffer buffer;

  /** The minibatch: each row is one step of one episode. */
  private final RoadRollout[] episodeOf;

  private final int[] stepOf;

  /** By road and agent. Roads share a loss where the agent at an index has the same actor. */
  private final List<List<DeterministicPolicyLoss>> byAgent = new ArrayList<>();

  private final List<List<DeterministicPolicyLoss>> byActor = new ArrayList<>();
  private final ValueLoss replayed;
  private final ProposedActions proposed;

  /** States with actions that the actors propose. Its loss is the sum of their values. */
  private static final class ProposedActions extends Sequence {
    final float[] slopes;

    ProposedActions(Architecture critic, int rows) {
      super(critic, rows);
      slopes = new float[inputs.length];
      Arrays.fill(outputGradient, 1);
    }

    @Override
    protected float[] inputGradient() {
      return slopes;
    }
  }

  Maddpg(ModelState model, TrainingRoads roads, LearnerSettings settings) {
    constants = settings.maddpg;
    discount = settings.discount;
    int rows = constants.batchSteps();
    networks = new ActorCritic(model, roads, settings, rows);
    features = networks.features;
    buffer = new ReplayBuffer(constants.bufferSteps(), roads, model.actorShape().inputs().size());
    episodeOf = new RoadRollout[rows];
    stepOf = new int[rows];

    ParameterLayout actorLayout = networks.actorArchitecture.layout();
    for (LearningNetwork actor : networks.actors) {
      targetActors.add(new TargetNetwork(actor, networks.actorEngine, actorLayout));
      byActor.add(new ArrayList<>());
    }
    makeLosses(roads);
    byActor.forEach(SequenceLoss::average);
    // A perceptron critic is the same on every road.
    Architecture critic = networks.criticArchitecture(0);
    targetCritic = new TargetNetwork(networks.critic, networks.criticEngine, critic.layout());
    replayed = new ValueLoss(critic, rows, Double.POSITIVE_INFINITY);
    SequenceLoss.average(List.of(replayed));
    proposed = new ProposedActions(critic, rows);
  }

  @Override
  public UpdateStats update(List<RoadRollout> rollouts, double progress, Random random) {
    features.observe(rollouts);
    rollouts.forEach(buffer::add);
    int newSteps = rollouts.stream().mapToInt(RoadRollout::steps).sum();
    int minibatches = (int) Math.ceil(constants.replays() * newSteps / stepOf.length);
    double loss = 0;
    for (int minibatch = 0; minibatch < minibatches; minibatch++) {
      for (int row = 0; row < stepOf.length; row++) {
        episodeOf[row] = buffer.sample(random);
        stepOf[row] = random.nextInt(episodeOf[row].steps());
      }
      improveCritic(constants.criticRate().at(progress));
      improveActors(constants.actorRate().at(progress));
      targetCritic.follow(constants.targetRate());
      targetActors.forEach(target -> target.follow(constants.targetRate()));
      loss += replayed.lossSum() / stepOf.length;
    }
    double entropy = Gaussian.entropy(StrictMath.log(constants.noise().at(progress)));
    return new UpdateStats(entropy, Double.NaN, loss / minibatches, Double.NaN, Double.NaN);
  }

  @Override
  public void writeState(Encoder out) {
    networks.writeOptimisers(out);
    targetActors.forEach(target -> target.write(out));
    targetCritic.write(out);
    buffer.write(out);
  }

  @Override
  public void readState(Decoder in) {
    networks.readOptimisers(in);
    targetActors.forEach(target -> target.read(in));
    targetCritic.read(in);
    buffer.read(in);
  }

  /** Regresses Q(s, a) on r + γ·Q'(s', μ'(o')), where the primed networks are the targets. */
  private void improveCritic(double learningRate) {
    putObservations(1);
    for (int actor = 0; actor < byActor.size(); actor++) {
      targetActors.get(actor).evaluate(byActor.get(actor));
    }
    putProposals(1);
    targetCritic.evaluate(List.of(proposed));

    for (int row = 0; row < stepOf.length; row++) {
      Rollout episode = episodeOf[row].rollout();
      features.putState(episodeOf[row], stepOf[row], replayed.inputs, row);
      for (int agent = 0; agent < episodeOf[row].agents(); agent++) {
        float taken = episode.actions()[episode.index(stepOf[row], agent)];
        replayed.inputs[features.actionIndex(episodeOf[row], row, agent)] =
            isPresent(row, 0, agent) ? Math.max(-1, Math.min(1, taken)) : 0;
      }
      replayed.set(
          row, 0, features.reward(episode, stepOf[row]) + discount * proposed.outputs[row]);
    }
    networks.critic.descend(List.of(replayed), learningRate);
  }

  /** Moves each actor up the critic's slope at the agents' current actions. */
  private void improveActors(double learningRate) {
    putObservations(0);
    for (int actor = 0; actor < byActor.size(); actor++) {
      networks.actors.get(actor).evaluate(byActor.get(actor));
    }
    putProposals(0);
    networks.critic.differentiate(List.of(proposed));

    byActor.forEach(losses -> losses.forEach(DeterministicPolicyLoss::clear));
    for (int row = 0; row < stepOf.length; row++) {
      for (int agent = 0; agent < episodeOf[row].agents(); agent++) {
        float slope = proposed.slopes[features.actionIndex(episodeOf[row], row, agent)];
        lossOf(row, agent).set(row, slope, isPresent(row, 0, agent));
      }
    }
    for (int actor = 0; actor < byActor.size(); actor++) {
      networks.actors.get(actor).descend(byActor.get(actor), learningRate);
    }
  }

  /** Gives the actors what they saw so many steps after each row's. */
  private void putObservations(int ahead) {
    for (int row = 0; row < stepOf.length; row++) {
      for (int agent = 0; agent < episodeOf[row].agents(); agent++) {
        float[] inputs = lossOf(row, agent).inputs;
        features.putObservation(episodeOf[row], stepOf[row] + ahead, agent, inputs, row);
      }
    }
  }

  /** Gives the critic the same states, and the actions that were just evaluated. */
  private void putProposals(int ahead) {
    for (int row = 0; row < stepOf.length; row++) {
      features.putState(episodeOf[row], stepOf[row] + ahead, proposed.inputs, row);
      for (int agent = 0; agent < episodeOf[row].agents(); agent++) {
        proposed.inputs[features.actionIndex(episodeOf[row], row, agent)] =
            isPresent(row, ahead, agent) ? lossOf(row, agent).action(row) : 0;
      }
    }
  }

  private boolean isPresent(int row, int ahead, int agent) {
    return Features.isPresent(episodeOf[row].rollout(), stepOf[row] + ahead, agent);
  }

  private DeterministicPolicyLoss lossOf(int row, int agent) {
    return byAgent.get(episodeOf[row].road()).get(agent);
  }

  private void makeLosses(TrainingRoads roads) {
    Map<List<Integer>, DeterministicPolicyLoss> made = new HashMap<>();
    for (int road = 0; road < roads.count(); road++) {
      List<DeterministicPolicyLoss> losses = new ArrayList<>();
      for (int agent = 0; agent < roads.actuators(road).size(); agent++) {
        int actor = features.actorOf(road, agent);
        losses.add(made.computeIfAbsent(List.of(agent, actor), unused -> newLoss(actor)));
      }
      byAgent.add(losses);
    }
  }

  private DeterministicPolicyLoss newLoss(int actor) {
    DeterministicPolicyLoss loss =
        new DeterministicPolicyLoss(
            networks.actorArchitecture, stepOf.length, constants.saturationWeight());
    byActor.get(actor).add(loss);
    return loss;
  }
}
