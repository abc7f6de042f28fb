package org.weft.roads.risk.trajectory;

import org.weft.environment.traffic.EdieReadings;
import org.weft.environment.traffic.EdieTotals;
import org.weft.model.control.Thirds;

/** One time slice of a weave's lanes and thirds, by Edie's definitions (step 2.2). */
final class TimeSlice {
  /** Files round speeds, so a vehicle that drives at the limit may seem a little faster. */
  private static final double SPEEDING_MARGIN_MS = 0.01;

  private final WeaveGeometry weave;

  /** Each recorded point stands for one second of these totals. */
  private final EdieTotals totals;

  private final long firstMs;
  private long lastMs;

  TimeSlice(WeaveGeometry weave, long firstMs) {
    this.weave = weave;
    this.firstMs = firstMs;
    totals = EdieTotals.zero(3 * weave.lanes());
  }

  long firstMs() {
    return firstMs;
  }

  long lastMs() {
    return lastMs;
  }

  void add(TrajectoryPoint point) {
    lastMs = point.timeMs();
    if (weave.holds(point.positionM())) {
      totals.addToThird(
          point.lane(),
          3 * point.positionM() / weave.lengthM(),
          point.speedMs(),
          point.speedMs() > weave.speedLimitKmh() / 3.6 + SPEEDING_MARGIN_MS);
    }
  }

  /**
   * The means over the slice.
   *
   * @param instants how many times a vehicle that stayed throughout would have been recorded
   */
  Thirds thirds(double instants) {
    double thirdKm = weave.lengthM() / 3000;
    return new EdieReadings(totals, instants)
        .thirds(points -> points / instants / thirdKm, weave.speedLimitKmh());
  }
}
