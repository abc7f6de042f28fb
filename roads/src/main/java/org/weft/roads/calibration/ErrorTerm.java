package org.weft.roads.calibration;

import java.util.function.DoubleConsumer;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/** One kind of error in the objective. An error is NaN where nothing was measured. */
enum ErrorTerm {
  /** Eq. 22's, in units that make it about as large as the others. */
  PLAIN_SPEED,
  /** Over the mean of the two speeds, so that a missed queue costs what a false one does. */
  SPEED,
  LANE_FLOW,
  /** A bottleneck's discharge. In lane flows it is hidden by the noise of lane choice. */
  SEGMENT_FLOW,
  /** What total time spent adds up, over the vehicles that the road holds in free flow. */
  VEHICLES,
  /** Each entry's queue. Where some cells were not measured, the queues were not either. */
  QUEUE;

  private static final double SPEED_UNIT_KMH = 30;
  private static final double SMALL_FLOW_VEH_H = 100;
  private static final double FREE_FLOW_VEH_KM = 15;
  private static final double LONG_QUEUE_VEH = 100;

  void errors(
      Corridor road, BinnedTraffic seen, BinnedTraffic modelled, int bin, DoubleConsumer errors) {
    int count =
        switch (this) {
          case PLAIN_SPEED, SPEED, LANE_FLOW -> road.cellCount();
          case SEGMENT_FLOW -> road.segments().size();
          case VEHICLES -> 1;
          case QUEUE -> Double.isNaN(seen.vehicles(road, bin)) ? 0 : road.entryCount();
        };
    double[] speed = modelled.speed()[bin];
    double[] seenSpeed = seen.speed()[bin];
    for (int i = 0; i < count; i++) {
      errors.accept(
          switch (this) {
            case PLAIN_SPEED -> (speed[i] - seenSpeed[i]) / SPEED_UNIT_KMH;
            case SPEED -> 2 * (speed[i] - seenSpeed[i]) / (speed[i] + seenSpeed[i] + 1);
            case LANE_FLOW -> flowError(modelled.flow()[bin][i], seen.flow()[bin][i]);
            case SEGMENT_FLOW ->
                flowError(modelled.segmentFlow(road, bin, i), seen.segmentFlow(road, bin, i));
            case VEHICLES ->
                (modelled.vehicles(road, bin) - seen.vehicles(road, bin))
                    / (FREE_FLOW_VEH_KM * laneKm(road));
            case QUEUE -> (modelled.queue()[bin][i] - seen.queue()[bin][i]) / LONG_QUEUE_VEH;
          });
    }
  }

  /** Relative, with an offset so that nearly empty cells do not dominate. */
  private static double flowError(double modelled, double measured) {
    return (modelled - measured) / (measured + SMALL_FLOW_VEH_H);
  }

  private static double laneKm(Corridor corridor) {
    double laneKm = 0;
    for (Segment segment : corridor.segments()) {
      laneKm += segment.lanes() * segment.lengthKm();
    }
    return laneKm;
  }
}
