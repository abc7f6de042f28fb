package org.weft.coordinator.classic;

import java.util.OptionalDouble;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.output.Decimals;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/**
 * The PI law by which a meter or a sign steers a segment's density ρ to a set-point ρ̂: u(k) =
 * u(k−1) + K_I·[ρ̂ − ρ(k)] − K_P·[ρ(k) − ρ(k−1)]. With K_P = 0 it is ALINEA.
 */
public final class DensityLaw {
  private final double criticalFactor;
  private final OptionalDouble fixedSetPoint;
  private final double gain;
  private final double proportionalGain;

  /** The set-point is a density, or {@code auto} for a multiple of the critical density. */
  DensityLaw(Settings settings, String setPointKey, String factorKey, double highestGain) {
    criticalFactor = settings.number(factorKey, 0.1, 10);
    try {
      fixedSetPoint =
          settings.text(setPointKey).equals("auto")
              ? OptionalDouble.empty()
              : OptionalDouble.of(settings.number(setPointKey, 1, 200));
    } catch (BadInputException neither) {
      throw settings.error(setPointKey, "must be a number from 1 to 200, or auto.");
    }
    gain = settings.number("gain", 0, highestGain);
    proportionalGain = settings.number("proportional-gain", 0, highestGain);
  }

  /** The integral term, which is all that a meter needs when it falls back on its own detectors. */
  public static double correction(double gain, double setPoint, double density) {
    return gain * (setPoint - density);
  }

  /** The reading behind {@link #correction}, in words. */
  public static String reason(Segment segment, double density, double setPoint) {
    return segment.id()
        + " is at "
        + Decimals.one(density)
        + " veh/km/lane, "
        + (density > setPoint ? "above" : "below")
        + " its set-point of "
        + Decimals.one(setPoint);
  }

  /**
   * The readings behind {@link #next}, which may lower a command while the density is still low.
   */
  String reason(Corridor corridor, TrafficReadings readings, int segment) {
    double density = readings.density(segment);
    double setPoint = setPoint(readings, segment);
    String level = reason(corridor.segment(segment), density, setPoint);
    double change = next(0, readings, segment);
    if (density > setPoint ? change <= 0 : change >= 0) {
      return level;
    }
    String trend = change < 0 ? ", but up from " : ", but down from ";
    return level + trend + Decimals.one(readings.previousDensity(segment));
  }

  /** veh/km/lane. */
  double setPoint(TrafficReadings readings, int segment) {
    return fixedSetPoint.isPresent()
        ? fixedSetPoint.getAsDouble()
        : criticalFactor * readings.criticalDensity(segment);
  }

  /** The command that follows the last one. */
  double next(double last, TrafficReadings readings, int segment) {
    double density = readings.density(segment);
    double rise = density - readings.previousDensity(segment);
    return last + correction(gain, setPoint(readings, segment), density) - proportionalGain * rise;
  }
}
