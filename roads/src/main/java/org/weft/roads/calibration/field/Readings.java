package org.weft.roads.calibration.field;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.Station;

/**
 * Cleaned readings on a regular grid of time. NaN marks a gap.
 *
 * @param startS when the first interval starts
 * @param intervalS how long each lasts
 * @param intervals how many there are
 * @param lanes each station's detectors, the outermost first
 * @param rows how many rows the tables have
 * @param laneOne the side from which the tables count their lanes
 */
record Readings(
    int startS,
    int intervalS,
    int intervals,
    Map<Station, List<Lane>> lanes,
    long rows,
    LaneSide laneOne) {
  /**
   * One detector's readings by interval.
   *
   * @param flow veh/h
   * @param speed km/h
   */
  record Lane(float[] flow, float[] speed) {
    /** A loop gives no density: it is the flow over the speed (Eq. 5). */
    double density(int interval) {
      return flow[interval] == 0 ? 0 : (double) flow[interval] / speed[interval];
    }
  }

  List<Lane> of(Station station) {
    return Objects.requireNonNull(lanes.get(station));
  }

  /** The mean of the values that are not NaN. The period may reach beyond the data. */
  double mean(IntToDoubleFunction byInterval, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int interval = Math.max(0, from); interval < Math.min(intervals, to); interval++) {
      double value = byInterval.applyAsDouble(interval);
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** How many intervals, and at least one, make up a duration. */
  int intervalsIn(int seconds) {
    return Math.max(1, Math.round((float) seconds / intervalS));
  }
}
