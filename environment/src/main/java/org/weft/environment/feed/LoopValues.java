package org.weft.environment.feed;

import org.jspecify.annotations.Nullable;

/** Adds up readings: those of a ramp's lanes, or those of successive intervals. */
final class LoopValues {
  private int parts;
  private double weights;
  private double count;
  private double occupied;
  private double timedCount;
  private double speeds;
  private double onlySpeed = Double.NaN;
  private @Nullable Value impossible;

  /** A count, an occupancy in percent, and a speed in km/h, any of which may be NaN. */
  record Value(double count, double occupancy, double speedKmh) {
    static final Value MISSING = new Value(Double.NaN, Double.NaN, Double.NaN);
  }

  /** Adds some share of a reading. One without a count is left out. */
  void add(Value value, double weight) {
    if (Double.isNaN(value.count())) {
      return;
    }
    if (value.count() < 0 || value.occupancy() < 0 || value.occupancy() > 100) {
      impossible = value;
    }
    onlySpeed = parts++ == 0 ? value.speedKmh() : Double.NaN;
    weights += weight;
    count += weight * value.count();
    occupied += weight * value.occupancy();
    if (value.speedKmh() > 0) {
      timedCount += weight * value.count();
      speeds += weight * value.count() * value.speedKmh();
    }
  }

  /**
   * The sum, made up to some weight if at least half of that has come. An impossible part stands
   * for the whole, so that the others do not hide it from the health checks.
   */
  Value total(double wholeWeight) {
    if (impossible != null) {
      return impossible;
    }
    return parts == 0 || 2 * weights < wholeWeight
        ? Value.MISSING
        : new Value(
            count * (wholeWeight / weights),
            occupied / weights,
            parts == 1 ? onlySpeed : speeds / timedCount);
  }
}
