package org.weft.learner.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.weft.agents.network.ActorShape;
import org.weft.agents.network.AgentPolicy;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.PolicySet;
import org.weft.agents.network.ResidualForm;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;
import org.weft.model.scenario.Scenario;

/**
 * What the agents have learnt: the content of a policy file. Training changes its weights and
 * moments in place.
 *
 * @param controller the name of the controller that it was trained for
 * @param algorithm how it learns
 * @param sharing which agents have the same role
 * @param residual what actions stand for
 * @param actorShape the network of every actor
 * @param actors one for each role
 * @param critic the centralised critic
 * @param rewards the moments of the rewards, which set the critic's scale
 */
record ModelState(
    String controller,
    Algorithm algorithm,
    Sharing sharing,
    ResidualForm residual,
    ActorShape actorShape,
    List<Actor> actors,
    Critic critic,
    RunningMoments rewards) {

  /**
   * The format in which it is written. Format 2 added the input set and the residual's reference.
   */
  static final int FORMAT = 2;

  /** The weights of the agents with one role, and the moments of their observations. */
  record Actor(String role, RunningMoments observations, float[] weights) {}

  /** The critic's weights, for roads of up to so many agents. */
  record Critic(CriticShape shape, int agents, float[] weights) {
    static Critic untrained(CriticShape shape, int agents, Random random) {
      return new Critic(shape, agents, shape.layout(agents).initialValues(random));
    }
  }

  static ModelState untrained(
      String controller, Algorithm algorithm, TrainingRoads roads, Random random) {
    LearnerSettings settings = roads.settings();
    if (settings.sharing == Sharing.NONE) {
      roads.requireSameAgents();
    }
    return untrained(
        controller, algorithm, settings, roads.roles(settings.sharing), roads.maxAgents(), random);
  }

  static ModelState untrained(
      String controller,
      Algorithm algorithm,
      LearnerSettings settings,
      List<String> roles,
      int maxAgents,
      Random random) {
    ActorShape shape = settings.actorShape(algorithm);
    ParameterLayout layout = shape.architecture().layout();
    List<Actor> actors = new ArrayList<>();
    for (String role : roles) {
      float[] weights = layout.initialValues(random);
      weights[layout.parameter("head.bias").offset() + 1] =
          (float) settings.ppo.initialLogDeviation();
      actors.add(new Actor(role, new RunningMoments(shape.inputs().size()), weights));
    }
    return new ModelState(
        controller,
        algorithm,
        settings.sharing,
        settings.residual,
        shape,
        actors,
        Critic.untrained(settings.criticShape(algorithm), maxAgents, random),
        new RunningMoments(1));
  }

  /** A copy to train on. A perceptron critic for another number of agents starts anew. */
  ModelState copyFor(int agents, Random random) {
    return new ModelState(
        controller,
        algorithm,
        sharing,
        residual,
        actorShape,
        actors.stream()
            .map(a -> new Actor(a.role(), momentsToTrainOn(a), a.weights().clone()))
            .toList(),
        critic.shape().graph() || critic.agents() == agents
            ? new Critic(critic.shape(), agents, critic.weights().clone())
            : Critic.untrained(critic.shape(), agents, random),
        rewards.copy());
  }

  /**
   * The wide inputs describe the road. If their scales followed one road, they would change a
   * general policy's commands more than its training does.
   */
  private RunningMoments momentsToTrainOn(Actor actor) {
    return actorShape.inputs() == InputSet.WIDE
        ? actor.observations().settled()
        : actor.observations().copy();
  }

  ModelState with(List<Actor> others) {
    return new ModelState(
        controller, algorithm, sharing, residual, actorShape, others, critic, rewards);
  }

  List<String> roles() {
    return actors.stream().map(Actor::role).toList();
  }

  /** For each agent of each road, the index of its actor. */
  List<int[]> actorIndices(List<Scenario> roads) {
    List<String> roles = roles();
    return roads.stream()
        .map(road -> sharing.roles(road.corridor()).stream().mapToInt(roles::indexOf).toArray())
        .toList();
  }

  /** A copy for the agents, who explore with the given noise if the algorithm is MADDPG. */
  PolicySet policies(List<Scenario> roads, int version, double noise) {
    return new PolicySet(
        version, actors.stream().map(a -> policyOf(a, noise)).toList(), actorIndices(roads));
  }

  private AgentPolicy policyOf(Actor actor, double noise) {
    return new AgentPolicy(
        actorShape,
        actor.weights().clone(),
        actor.observations().scaling(),
        algorithm == Algorithm.MADDPG ? noise : 0,
        residual);
  }

  void write(Encoder out) {
    out.putText(controller).putText(algorithm.name()).putText(sharing.name());
    out.putText(actorShape.inputs().name()).putText(residual.reference().name());
    out.putDouble(residual.speedKmh()).putDouble(residual.rate());
    out.putFlag(actorShape.mamba()).putInt(actorShape.width());
    out.putInt(actorShape.channels()).putInt(actorShape.states());
    out.putInt(actors.size());
    for (Actor actor : actors) {
      actor.observations().write(out.putText(actor.role()));
      out.putFloats(actor.weights());
    }
    CriticShape shape = critic.shape();
    out.putFlag(shape.graph()).putInt(shape.width()).putInt(shape.heads());
    out.putInt(critic.agents()).putFloats(critic.weights());
    rewards.write(out);
  }

  static ModelState read(Decoder in, int format) {
    String controller = in.getText();
    Algorithm algorithm = Algorithm.valueOf(in.getText());
    Sharing sharing = Sharing.valueOf(in.getText());
    InputSet inputs = format > 1 ? InputSet.valueOf(in.getText()) : InputSet.PAPER;
    ResidualForm.Reference reference =
        format > 1 ? ResidualForm.Reference.valueOf(in.getText()) : ResidualForm.Reference.PAPER;
    ResidualForm residual = new ResidualForm(in.getDouble(), in.getDouble(), reference);
    ActorShape shape = new ActorShape(inputs, in.getFlag(), size(in), size(in), size(in));
    int weights = shape.architecture().layout().size();
    List<Actor> actors = new ArrayList<>();
    for (int left = in.getLength(weights); left > 0; left--) {
      String role = in.getText();
      actors.add(new Actor(role, RunningMoments.read(in, inputs.size()), in.getFloats(weights)));
    }
    Critic critic = readCritic(in, inputs);
    Decoder.require(algorithm == Algorithm.STMAPPO || !(shape.mamba() || critic.shape().graph()));
    return new ModelState(
        controller,
        algorithm,
        sharing,
        residual,
        shape,
        actors,
        critic,
        RunningMoments.read(in, 1));
  }

  private static Critic readCritic(Decoder in, InputSet inputs) {
    CriticShape shape = new CriticShape(inputs, in.getFlag(), size(in), size(in));
    int agents = in.getInt(1, Short.MAX_VALUE);
    return new Critic(shape, agents, in.getFloats(shape.layout(agents).size()));
  }

  private static int size(Decoder in) {
    return in.getInt(1, LearnerSettings.MAX_WIDTH);
  }
}
