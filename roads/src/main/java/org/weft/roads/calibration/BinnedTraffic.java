package org.weft.roads.calibration;

import org.weft.model.road.Corridor;

/**
 * Measured or modelled traffic as means over bins of time. NaN marks what was not measured.
 *
 * @param density veh/km by bin and cell
 * @param speed space-mean km/h by bin and cell
 * @param flow veh/h by bin and cell
 * @param queue vehicles by bin and entry
 */
record BinnedTraffic(double[][] density, double[][] speed, double[][] flow, double[][] queue) {
  static BinnedTraffic zero(int bins, int cells, int entries) {
    return new BinnedTraffic(
        new double[bins][cells],
        new double[bins][cells],
        new double[bins][cells],
        new double[bins][entries]);
  }

  int bins() {
    return density.length;
  }

  /** The vehicles on the road and in its queues, or NaN unless every cell was measured. */
  double vehicles(Corridor corridor, int bin) {
    double vehicles = 0;
    for (double waiting : queue[bin]) {
      vehicles += waiting;
    }
    for (int m = 0; m < corridor.segments().size(); m++) {
      vehicles += corridor.segment(m).lengthKm() * overLanes(density, corridor, bin, m);
    }
    return vehicles;
  }

  /** veh/h over all of a segment's lanes. */
  double segmentFlow(Corridor corridor, int bin, int segment) {
    return overLanes(flow, corridor, bin, segment);
  }

  /** The space-mean km/h over all of a segment's lanes. */
  double segmentSpeed(Corridor corridor, int bin, int segment) {
    return segmentFlow(corridor, bin, segment) / overLanes(density, corridor, bin, segment);
  }

  private static double overLanes(double[][] values, Corridor corridor, int bin, int segment) {
    double sum = 0;
    for (int lane = 0; lane < corridor.segment(segment).lanes(); lane++) {
      sum += values[bin][corridor.cell(segment, lane)];
    }
    return sum;
  }
}
