package org.weft.reports.dashboard;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.weft.environment.episode.StepLog;
import org.weft.model.fault.Fault;

/**
 * All that the dashboard knows when a request arrives.
 *
 * @param step the run's latest control step, once there has been one
 * @param episodes how many are done, once one is
 * @param rewards the latest rewards, by how much was done at the time
 * @param quiet the time since the work last moved
 */
record DashboardState(
    ShownRun run,
    Optional<StepLog> step,
    Progress progress,
    Optional<Episodes> episodes,
    SortedMap<Integer, Double> rewards,
    List<Node> nodes,
    Duration quiet,
    Optional<Ending> ending) {
  /** Loading a road or updating a policy may take this long, with nothing wrong. */
  private static final int PATIENCE_S = 15;

  /** How far a stage of the work has come, from 0 to 1. */
  record Progress(String stage, double share, String detail) {}

  /** Episodes or runs. */
  record Episodes(int done, int total) {}

  /** How the work ended. */
  record Ending(boolean finished, String text) {}

  /** A member of the cluster, whose status is Pekko's or else "Unreachable". */
  record Node(String address, String roles, String status) {}

  boolean isStalled() {
    return ending.isEmpty() && quiet.toSeconds() > PATIENCE_S + run.stepS();
  }

  /** The scheduled faults that act on the latest step. */
  List<Fault> faults() {
    return step.stream()
        .flatMap(now -> run.faults().stream().filter(fault -> fault.holdsAt(now.timeS())))
        .toList();
  }
}
