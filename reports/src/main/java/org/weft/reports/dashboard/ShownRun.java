package org.weft.reports.dashboard;

import java.util.List;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;

/**
 * What the dashboard knows of the run whose steps it shows.
 *
 * @param faults those that are scheduled
 * @param hasAgents whether agents should answer in each step
 * @param pace simulated seconds per real second, or 0 if it runs as fast as it can
 */
public record ShownRun(Scenario road, List<Fault> faults, boolean hasAgents, double pace) {
  /** The real time that one control step is meant to take. */
  double stepS() {
    return pace > 0 ? road.timing().stepS() / pace : 0;
  }
}
