package org.weft.coordinator.classic;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.road.Corridor;

/** Means over the samples since a controller's last decision. */
final class RecentMeans {
  private RecentMeans() {}

  static double mean(Situation situation, ToDoubleFunction<Measurement> reading) {
    return situation.recent().stream().mapToDouble(reading).average().orElseThrow();
  }

  /** A segment's veh/km/lane. */
  static double density(Situation situation, Corridor corridor, int segment) {
    int first = corridor.cell(segment, 0);
    int lanes = corridor.segment(segment).lanes();
    return mean(situation, s -> Arrays.stream(s.density(), first, first + lanes).sum() / lanes);
  }
}
