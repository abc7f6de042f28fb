package org.weft.cluster.status;

/** Something that a node is doing. A figure that is not known yet is NaN. */
public sealed interface Activity {
  /**
   * A command's work.
   *
   * @param node the submitter's address
   * @param work what its tasks are for
   * @param shareDone how far its present stage has come, from 0 to 1
   * @param detail the same in words, such as "12 of 40 runs"
   * @param running its tasks that are with a worker
   * @param queued its tasks that wait for one
   */
  record OfJob(String node, String work, double shareDone, String detail, int running, int queued)
      implements Activity {}

  /**
   * One of a node's workers.
   *
   * @param node its node's address
   * @param name its name on that node
   * @param episodes the episodes, or other tasks, that it has finished
   * @param episodesPerSecond over the last minute
   * @param waitingShare the share of that minute in which it had no task
   */
  record OfWorker(
      String node, String name, long episodes, double episodesPerSecond, double waitingShare)
      implements Activity {}

  /**
   * A training's learner.
   *
   * @param node its node's address
   * @param controller what it trains
   * @param episodes how many it has learnt from
   * @param waitingShare the share of the last minute in which it waited for rollouts
   */
  record OfLearner(String node, String controller, int episodes, double waitingShare)
      implements Activity {}

  /**
   * A roadside agent, as its road sees it. The figures are those of {@code agents.csv}, so far.
   *
   * @param node its box's address, or nothing if it has not started
   * @param actuator its sign or meter
   * @param decisions those that arrived in time
   * @param missedDeadlines the steps without one
   * @param latencyMedianMs from sending an observation to receiving the decision
   * @param latencyMaxMs the longest such time
   */
  record OfAgent(
      String node,
      String actuator,
      int decisions,
      int missedDeadlines,
      double latencyMedianMs,
      double latencyMaxMs)
      implements Activity {}
}
