package org.weft.coordinator.classic;

import java.util.OptionalDouble;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;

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
