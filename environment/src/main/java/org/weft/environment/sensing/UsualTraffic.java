package org.weft.environment.sensing;

import org.weft.model.demand.Demand;
import org.weft.model.loop.Loop;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** The flows that the demand table expects in free flow, for where no loop tells the real ones. */
final class UsualTraffic {
  private final Corridor corridor;
  private final Demand demand;
  private final double[] segmentVehH;
  private int row = -1;

  UsualTraffic(Scenario scenario) {
    corridor = scenario.corridor();
    demand = scenario.historicalDemand();
    segmentVehH = new double[corridor.segments().size()];
  }

  /** Moves to a time. */
  void moveTo(int timeS) {
    if (demand.rowAt(timeS) == row) {
      return;
    }
    row = demand.rowAt(timeS);
    double flow = demand.entryFlow(row, 0);
    for (int m = 0; m < segmentVehH.length; m++) {
      segmentVehH[m] = flow + onRampVehH(m);
      flow = segmentVehH[m] * (1 - exitShare(m));
    }
  }

  double laneVehH(int segment) {
    return segmentVehH[segment] / corridor.segment(segment).lanes();
  }

  double onRampVehH(int segment) {
    return corridor.entryAt(segment) < 0 ? 0 : demand.entryFlow(row, corridor.entryAt(segment));
  }

  double exitShare(int segment) {
    return corridor.exitAt(segment) < 0 ? 0 : demand.exitShare(row, corridor.exitAt(segment));
  }

  double at(Loop loop) {
    return switch (loop.kind()) {
      case MAINLINE -> laneVehH(loop.segment());
      case QUEUE, PASSAGE -> onRampVehH(loop.segment());
      case EXIT -> segmentVehH[loop.segment()] * exitShare(loop.segment());
    };
  }
}
