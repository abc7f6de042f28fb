package org.weft.roads.drawn;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A road's demand table.
 *
 * @param layout the road, with its ramps' relative flows
 * @param profile the peak
 * @param rows the table's rows
 * @param laneFlowVehH the flow of one mainline lane at the road's start, at the top of the peak
 */
record DrawnDemand(RoadLayout layout, PeakProfile profile, int rows, double laneFlowVehH) {
  static final int START_S = 7 * 3600;
  static final int ROW_S = 300;

  /** More than this would queue at the entries, whatever the road downstream can carry. */
  private static final double MAX_LANE_FLOW_VEH_H = 2200;

  private static final double MAX_RAMP_FLOW_VEH_H = 1550;
  private static final int BISECTIONS = 30;

  /**
   * The demand under which the worst bottleneck's queue adds a given share to the free-flow time
   * spent, or the most that the entries admit.
   *
   * @param capacitiesVehH by bottleneck
   */
  static DrawnDemand withQueueDelay(
      RoadLayout layout, PeakProfile profile, int rows, List<Double> capacitiesVehH, double share) {
    double busiestRamp =
        layout.bottlenecks().stream().mapToDouble(DrawnBottleneck::onFlow).max().orElseThrow();
    double low = 0;
    double high = Math.min(MAX_LANE_FLOW_VEH_H, MAX_RAMP_FLOW_VEH_H / busiestRamp);
    for (int i = 0; i < BISECTIONS; i++) {
      DrawnDemand middle = new DrawnDemand(layout, profile, rows, (low + high) / 2);
      if (middle.queueDelayShare(capacitiesVehH) < share) {
        low = middle.laneFlowVehH;
      } else {
        high = middle.laneFlowVehH;
      }
    }
    return new DrawnDemand(layout, profile, rows, low);
  }

  DrawnDemand times(double factor) {
    return new DrawnDemand(layout, profile, rows, factor * laneFlowVehH);
  }

  double mainline(int row) {
    return laneFlowVehH * layout.entryLanes() * profile.mainline(middleMinute(row));
  }

  double onRamp(int row, int bottleneck) {
    double relative = layout.bottlenecks().get(bottleneck).onFlow();
    return laneFlowVehH * relative * profile.ramps(middleMinute(row));
  }

  double offRamp(int row, int bottleneck) {
    double relative = layout.bottlenecks().get(bottleneck).offFlow();
    return laneFlowVehH * relative * profile.mainline(middleMinute(row));
  }

  /** The flow that leaves at the end of a bottleneck's downstream segment. */
  double exit(int row, int bottleneck) {
    double relative = layout.bottlenecks().get(bottleneck).exitFlow();
    return laneFlowVehH * relative * profile.mainline(middleMinute(row));
  }

  /** The flow that wants to pass a bottleneck, its own ramps' included. */
  double through(int row, int bottleneck) {
    double flow = mainline(row) + onRamp(row, bottleneck);
    for (int upstream = 0; upstream < bottleneck; upstream++) {
      flow += onRamp(row, upstream) - offRamp(row, upstream) - exit(row, upstream);
    }
    return flow;
  }

  private double queueDelayShare(List<Double> capacitiesVehH) {
    double vehicles = IntStream.range(0, rows).mapToDouble(this::mainline).sum() * ROW_S / 3600;
    double freeFlowVehH = vehicles * layout.lengthM() / 1000 / layout.speedLimitKmh();
    return IntStream.range(0, capacitiesVehH.size())
            .mapToDouble(b -> queueDelayVehH(b, capacitiesVehH.get(b)))
            .max()
            .orElseThrow()
        / freeFlowVehH;
  }

  /** The delay in a deterministic point queue. */
  private double queueDelayVehH(int bottleneck, double capacityVehH) {
    double rowH = ROW_S / 3600.0;
    double queue = 0;
    double delayVehH = 0;
    for (int row = 0; row < rows; row++) {
      queue = Math.max(0, queue + (through(row, bottleneck) - capacityVehH) * rowH);
      delayVehH += queue * rowH;
    }
    return delayVehH;
  }

  private static double middleMinute(int row) {
    return (row + 0.5) * ROW_S / 60;
  }
}
