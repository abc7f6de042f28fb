package org.weft.roads.drawn;

import java.util.List;

/**
 * How demand rises and falls.
 *
 * @param shape the peak's form
 * @param centreMin its middle, in minutes from the start
 * @param widthMin how long it lasts, measured halfway between the base and the top
 * @param base the flow outside it, as a share of the top
 * @param rampLeadMin how much earlier the on-ramps peak than the mainline
 */
record PeakProfile(
    Shape shape, double centreMin, double widthMin, double base, double rampLeadMin) {

  enum Shape {
    /** A flat top with smooth sides. */
    PLATEAU(6),
    /** A bell curve. */
    ROUNDED(1.5),
    /** A quick rise and a slow fall. */
    SUDDEN(1.25),
    /** Two short peaks with a lull between them. */
    DOUBLE(1.25);

    private final double weight;

    Shape(double weight) {
      this.weight = weight;
    }
  }

  static PeakProfile draw(Draws draws) {
    return new PeakProfile(
        draws.weighted(List.of(Shape.values()), shape -> shape.weight),
        draws.between(26, 32),
        draws.between(28, 42),
        draws.between(0.4, 0.6),
        draws.chance(0.3) ? draws.between(-6, 6) : 0);
  }

  /**
   * The peak on a road with so many bottlenecks. Exits follow the mainline, so what each on-ramp
   * lags adds up along a corridor, and would leave its end empty.
   */
  PeakProfile along(int bottlenecks) {
    return new PeakProfile(
        shape, centreMin, widthMin, base, rampLeadMin * Math.min(1, 2.0 / bottlenecks));
  }

  /** The mainline's flow at a time, as a share of the top. */
  double mainline(double minute) {
    double x = (minute - centreMin) / (widthMin / 2);
    double height =
        switch (shape) {
          case PLATEAU -> bump(x, 4);
          case ROUNDED -> bump(x, 2);
          case SUDDEN -> x < -0.6 ? bump((x + 0.6) / 0.4, 6) : bump((x + 0.6) / 1.6, 2);
          case DOUBLE -> Math.max(bump((x + 0.7) / 0.45, 4), bump((x - 0.7) / 0.45, 4));
        };
    return base + (1 - base) * height;
  }

  /** The same for the on-ramps. */
  double ramps(double minute) {
    return mainline(minute + rampLeadMin);
  }

  /** 1 at 0 and a half at ±1. StrictMath gives the same roads on every machine. */
  private static double bump(double x, int flatness) {
    return StrictMath.pow(0.5, StrictMath.pow(Math.abs(x), flatness));
  }
}
