package org.weft.environment.episode;

import java.util.List;
import java.util.Map;
import org.weft.agents.network.Rollout;

/** What an episode leaves behind. */
public sealed interface Outcome {
  /** Its totals. */
  EpisodeTotals summary();

  /** The versions of the worker's {@code java} and, on SUMO, of its {@code sumo}. */
  Map<String, String> versions();

  /**
   * A training episode.
   *
   * @param summary see {@link Outcome#summary}
   * @param versions see {@link Outcome#versions}
   * @param rollout what the learner needs
   * @param uncontrolledReward what the same traffic earns without control, which takes its luck out
   *     of a learning curve. NaN on SUMO, where it would double the cost.
   */
  record Experience(
      EpisodeTotals summary,
      Map<String, String> versions,
      Rollout rollout,
      double uncontrolledReward)
      implements Outcome {}

  /**
   * An exploring episode.
   *
   * @param summary see {@link Outcome#summary}
   * @param versions see {@link Outcome#versions}
   * @param trace what a dynamics model needs
   */
  record Explored(EpisodeTotals summary, Map<String, String> versions, Trace trace)
      implements Outcome {}

  /**
   * An evaluation episode.
   *
   * @param summary see {@link Outcome#summary}
   * @param versions see {@link Outcome#versions}
   * @param steps every control step
   * @param agents how each agent's link performed
   * @param plantFiles the files that open in {@code sumo-gui}, by plain name
   */
  record Recording(
      EpisodeTotals summary,
      Map<String, String> versions,
      List<StepLog> steps,
      List<AgentLink> agents,
      Map<String, byte[]> plantFiles)
      implements Outcome {}

  /**
   * The traffic between the environment and one agent.
   *
   * @param node the address of the node that it last ran on; empty if it never started
   * @param decisions the decisions that arrived in time
   * @param missed the steps without one
   * @param medianLatencyMs from sending an observation to receiving the decision
   * @param maxLatencyMs the longest such time
   * @param bytesReceived the size of its weights, baselines and observations, without framing
   * @param bytesSent the size of its decisions, without framing
   */
  record AgentLink(
      String node,
      int decisions,
      int missed,
      double medianLatencyMs,
      double maxLatencyMs,
      long bytesReceived,
      long bytesSent) {}
}
