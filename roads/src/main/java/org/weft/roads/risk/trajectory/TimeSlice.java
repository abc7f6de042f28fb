package org.weft.roads.risk.trajectory;

import org.weft.model.control.Thirds;

/** One time slice of a weave's lanes and thirds, by Edie's definitions (step 2.2). */
final class TimeSlice {
  /** Files round speeds, so a vehicle that drives at the limit may seem a little faster. */
  private static final double SPEEDING_MARGIN_MS = 0.01;

  private final WeaveGeometry weave;
  private final int[] points;
  private final int[] speeding;
  private final double[] speedSum;
  private final double[] maxSpeed;
  private final long firstMs;
  private long lastMs;

  TimeSlice(WeaveGeometry weave, long firstMs) {
    this.weave = weave;
    this.firstMs = firstMs;
    points = new int[3 * weave.lanes()];
    speeding = new int[points.length];
    speedSum = new double[points.length];
    maxSpeed = new double[points.length];
  }

  long firstMs() {
    return firstMs;
  }

  long lastMs() {
    return lastMs;
  }

  void add(TrajectoryPoint point) {
    lastMs = point.timeMs();
    if (!weave.holds(point.positionM())) {
      return;
    }
    int third = Math.min((int) (3 * point.positionM() / weave.lengthM()), 2);
    int place = Thirds.index(point.lane(), third);
    points[place]++;
    speedSum[place] += point.speedMs();
    maxSpeed[place] = Math.max(maxSpeed[place], point.speedMs());
    if (point.speedMs() > weave.speedLimitKmh() / 3.6 + SPEEDING_MARGIN_MS) {
      speeding[place]++;
    }
  }

  /**
   * The means over the slice.
   *
   * @param instants how many times a vehicle that stayed throughout would have been recorded
   */
  Thirds thirds(double instants) {
    int size = points.length;
    Thirds thirds =
        new Thirds(
            new double[size],
            new double[size],
            new double[size],
            new double[size],
            new double[size]);
    double thirdKm = weave.lengthM() / 3000;
    for (int place = 0; place < size; place++) {
      boolean empty = points[place] == 0;
      thirds.density()[place] = points[place] / instants / thirdKm;
      thirds.speed()[place] = empty ? weave.speedLimitKmh() : 3.6 * speedSum[place] / points[place];
      thirds.flow()[place] = thirds.density()[place] * thirds.speed()[place];
      thirds.maxSpeed()[place] = empty ? weave.speedLimitKmh() : 3.6 * maxSpeed[place];
      thirds.speeding()[place] = speeding[place] / instants;
    }
    return thirds;
  }
}
