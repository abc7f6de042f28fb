package org.weft.environment.micro;

import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weft.environment.traffic.VehicleClass;
import org.weft.model.input.Settings;

/**
 * How the share of a limit that is a driver's desired speed is distributed: normally, within
 * bounds.
 */
record SpeedFactors(double mean, double deviation, double lowest, double highest) {
  private static final Pattern NORMAL = Pattern.compile("normc?\\((.*)\\)");
  private static final int MOST_DRAWS = 100;

  /** Reads {@code speedFactor} and {@code speedDev} as SUMO does. */
  static SpeedFactors read(Settings type) {
    double[] values = {1, VehicleClass.CAR.speedDeviation(), 0.2, 2};
    String written = type.has("speedFactor") ? type.text("speedFactor").strip() : "1";
    Matcher normal = NORMAL.matcher(written);
    String[] parts = (normal.matches() ? normal.group(1) : written).split(",", -1);
    for (int i = 0; i < parts.length; i++) {
      if (i >= values.length
          || !parts[i].strip().matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d)?")) {
        throw type.error(
            "speedFactor", "must be a number, norm(mean,dev) or normc(mean,dev,min,max).");
      }
      values[i] = Double.parseDouble(parts[i]);
    }
    if (values[0] <= 0 || values[3] <= 0 || values[2] > values[3]) {
      throw type.error("speedFactor", "must be above zero, and its bounds in order.");
    }
    double deviation = type.has("speedDev") ? type.number("speedDev", 0, 1000) : values[1];
    return new SpeedFactors(values[0], deviation, Math.max(0.01, values[2]), values[3]);
  }

  double draw(RandomGenerator random) {
    for (int i = 0; i < MOST_DRAWS && deviation > 0; i++) {
      double drawn = mean + deviation * random.nextGaussian();
      if (drawn >= lowest && drawn <= highest) {
        return drawn;
      }
    }
    return deviation > 0 ? Math.max(lowest, Math.min(highest, mean)) : mean;
  }
}
