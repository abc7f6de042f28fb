package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weft.model.control.Limits;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * What the measured or the modelled road does in the held-out runs. A model can have small errors
 * cell by cell and still miss these, which are what control acts on.
 *
 * @param totals each run's total time spent
 * @param breakdowns where the road fails without control
 * @param response how it responds to commands
 */
record RoadBehaviour(List<Total> totals, List<Breakdown> breakdowns, ControlResponse response) {
  /**
   * One run's total time spent.
   *
   * @param recording the run's name
   * @param timeSpentVehH on the mainline and in queues; NaN unless every cell was measured
   */
  record Total(String recording, double timeSpentVehH) {}

  static RoadBehaviour of(Scenario scenario, List<ModelledWindow> runs) {
    Corridor corridor = scenario.corridor();
    double[] open = Limits.of(scenario).open();
    List<Total> totals = new ArrayList<>();
    List<ModelledWindow> uncontrolled = new ArrayList<>();
    for (ModelledWindow run : runs) {
      BinnedTraffic trace = run.modelled();
      double vehicles =
          IntStream.range(0, trace.bins()).mapToDouble(bin -> trace.vehicles(corridor, bin)).sum();
      totals.add(new Total(run.window().recording().name(), vehicles * run.window().binS() / 3600));
      if (run.window().samples().stream().allMatch(s -> Arrays.equals(s.commands(), open))) {
        uncontrolled.add(run);
      }
    }
    return new RoadBehaviour(
        totals, Breakdown.of(corridor, uncontrolled), ControlResponse.of(scenario, runs));
  }
}
