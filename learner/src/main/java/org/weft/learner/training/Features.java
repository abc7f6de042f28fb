package org.weft.learner.training;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.Rollout;
import org.weft.model.road.Actuator;

/** Turns rollouts into the networks' standardised inputs and targets (section 5.3.4). */
final class Features {
  // What the critic sees of an agent after its observation, counted from the end of its features.
  private static final int PROGRESS = -4;
  private static final int IS_METER = -3;
  private static final int ACTION = -2;
  private static final int PRESENT = -1;

  /** Beside the wide set, it sees two values that no agent can. */
  private static final int PRIVILEGED = 2;

  private static final double MIN_REWARD_DEVIATION = 1e-6;

  private final ModelState model;
  private final TrainingRoads roads;
  private final List<int[]> actorIndices;
  private final double discount;
  private final int observed;
  private final int perAgent;
  private final int episodesPerTraffic;
  private final Map<Integer, double[]> groupReturns = new HashMap<>();
  private List<InputScaling> scalings = List.of();

  Features(ModelState model, TrainingRoads roads, double discount) {
    this.model = model;
    this.roads = roads;
    this.discount = discount;
    episodesPerTraffic = roads.settings().episodesPerTraffic();
    observed = model.actorShape().inputs().size();
    perAgent = perAgent(model.actorShape().inputs());
    actorIndices = model.actorIndices(roads.scenarios());
  }

  /**
   * How much the critic sees of an agent: its observation (Eq. 47), how far the episode has come,
   * whether it is a meter, its action (MADDPG only) and whether it is present.
   */
  static int perAgent(InputSet inputs) {
    return inputs.size() + (inputs == InputSet.WIDE ? PRIVILEGED : 0) - PROGRESS;
  }

  /** The index of an agent's actor. */
  int actorOf(int road, int agent) {
    return actorIndices.get(road)[agent];
  }

  /** Adds new rollouts to the moments. This comes before any input is made from them. */
  void observe(List<RoadRollout> episodes) {
    for (RoadRollout episode : episodes) {
      Rollout rollout = episode.rollout();
      for (int step = 0; step < rollout.steps(); step++) {
        model.rewards().add(rollout.rewards(), step);
        for (int agent = 0; agent < rollout.agents(); agent++) {
          if (isPresent(rollout, step, agent)) {
            ModelState.Actor actor = model.actors().get(actorOf(episode.road(), agent));
            actor.observations().add(rollout.observations(), rollout.index(step, agent) * observed);
          }
        }
      }
    }
    scalings = model.actors().stream().map(actor -> actor.observations().scaling()).toList();
    if (model.actorShape().inputs() == InputSet.WIDE) {
      groupReturns.clear();
      episodes.forEach(
          each -> groupReturns.put(each.rollout().episode(), returnOfOthers(each, episodes)));
    }
  }

  /** Writes one row of an actor's inputs. */
  void putObservation(RoadRollout episode, int step, int agent, float[] inputs, int row) {
    scale(episode, step, agent, inputs, row * observed);
  }

  /** Writes one row of the critic's inputs, with no actions. */
  void putState(RoadRollout episode, int step, float[] inputs, int row) {
    List<Actuator> actuators = roads.actuators(episode.road());
    int slots = criticSlots(episode);
    for (int agent = 0; agent < slots; agent++) {
      int at = (row * slots + agent) * perAgent;
      int end = at + perAgent;
      Arrays.fill(inputs, at, end, 0);
      if (model.actorShape().inputs() == InputSet.WIDE) {
        putPrivileged(episode.rollout(), step, inputs, at + observed);
      }
      inputs[end + PROGRESS] = 4f * step / episode.steps() - 2;
      if (agent < episode.agents() && isPresent(episode.rollout(), step, agent)) {
        scale(episode, step, agent, inputs, at);
        inputs[end + IS_METER] = actuators.get(agent) instanceof Actuator.Meter ? 1 : 0;
        inputs[end + PRESENT] = 1;
      }
    }
  }

  /** Where an agent's action goes in the critic's inputs. */
  int actionIndex(RoadRollout episode, int row, int agent) {
    return (row * criticSlots(episode) + agent + 1) * perAgent + ACTION;
  }

  /** A reward, shifted and scaled so that its discounted sums are of order 1. */
  double reward(Rollout rollout, int step) {
    return (1 - discount) * (rollout.rewards()[step] - model.rewards().mean(0)) / rewardDeviation();
  }

  /** After the last step, the agents are those of the last step. */
  static boolean isPresent(Rollout rollout, int step, int agent) {
    return rollout.present()[rollout.index(Math.min(step, rollout.steps() - 1), agent)];
  }

  /** A perceptron has room for the largest road, and sees a smaller one's spare slots as absent. */
  private int criticSlots(RoadRollout episode) {
    return model.critic().shape().graph() ? episode.agents() : model.critic().agents();
  }

  /**
   * The last reward counts the queues beyond the detectors. The group's return says how heavy the
   * traffic will be. Without it the critic guesses that from the commands, and so rewards agents
   * for the commands that it has seen on light roads.
   */
  private void putPrivileged(Rollout rollout, int step, float[] inputs, int at) {
    double last = step > 0 ? rollout.rewards()[step - 1] : 0;
    inputs[at] = (float) ((last - model.rewards().mean(0)) / rewardDeviation());
    inputs[at + 1] = (float) Objects.requireNonNull(groupReturns.get(rollout.episode()))[step];
  }

  /** The mean discounted return of the other episodes with the same road and arrivals, by step. */
  private double[] returnOfOthers(RoadRollout episode, List<RoadRollout> episodes) {

    int steps = episode.steps();
    List<Rollout> others =
        episodes.stream()
            .filter(other -> !other.equals(episode))
            .filter(
                other -> other.group(episodesPerTraffic).equals(episode.group(episodesPerTraffic)))
            .map(RoadRollout::rollout)
            .filter(other -> other.steps() == steps)
            .toList();
    double[] returns = new double[steps + 1];
    for (Rollout other : others) {
      double later = reward(other, steps - 1) / (1 - discount);
      returns[steps] += later / others.size();
      for (int step = steps - 1; step >= 0; step--) {
        later = reward(other, step) + discount * later;
        returns[step] += later / others.size();
      }
    }
    return returns;
  }

  private double rewardDeviation() {
    return Math.max(MIN_REWARD_DEVIATION, model.rewards().deviation(0));
  }

  private void scale(RoadRollout episode, int step, int agent, float[] inputs, int at) {
    Rollout rollout = episode.rollout();
    int from = rollout.index(step, agent) * observed;
    scalings.get(actorOf(episode.road(), agent)).apply(rollout.observations(), from, inputs, at);
  }
}
