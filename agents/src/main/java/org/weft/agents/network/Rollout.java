package org.weft.agents.network;

/**
 * The observations, actions and rewards of one episode. Its arrays must not be changed.
 *
 * @param episode its number in the training, from 0
 * @param policyVersion the {@link TeamPolicy#version} that acted
 * @param steps how many control steps it had
 * @param agents how many actuators there are
 * @param observations [steps + 1][agents][{@link #inputs}]; the last step's values what would have
 *     followed
 * @param actions [steps][agents], each an unclipped {@link Action#value}
 * @param logProbabilities [steps][agents]
 * @param present [steps][agents]: whether the agent acted. If not, nothing is learnt from it
 * @param fresh [steps][agents]: whether the agent began the step with an empty memory
 * @param rewards [steps], of order 1
 */
public record Rollout(
    int episode,
    int policyVersion,
    int steps,
    int agents,
    float[] observations,
    float[] actions,
    float[] logProbabilities,
    boolean[] present,
    boolean[] fresh,
    float[] rewards) {

  /** Checks that the arrays fit the counts. */
  public Rollout {
    long decisions = (long) steps * agents;
    if (steps < 1
        || agents < 1
        || observations.length % (decisions + agents) != 0
        || actions.length != decisions
        || logProbabilities.length != decisions
        || present.length != decisions
        || fresh.length != decisions
        || rewards.length != steps) {
      throw new IllegalArgumentException(
          "The arrays do not fit " + steps + " steps of " + agents + " agents.");
    }
  }

  /** An episode in which no agent has acted yet, for a recorder to fill. */
  public static Rollout blank(int episode, TeamPolicy policy, int steps) {
    int agents = policy.agents().size();
    int decisions = steps * agents;
    return new Rollout(
        episode,
        policy.version(),
        steps,
        agents,
        new float[(decisions + agents) * policy.inputs().size()],
        new float[decisions],
        new float[decisions],
        new boolean[decisions],
        new boolean[decisions],
        new float[steps]);
  }

  /** The length of one observation. */
  public int inputs() {
    return observations.length / ((steps + 1) * agents);
  }

  /** Where an agent's step is in the arrays of [steps][agents]. */
  public int index(int step, int agent) {
    return step * agents + agent;
  }
}
