package org.weft.model.statistics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * A mean with Student's 95% interval. One value gives no interval, whose ends are then NaN.
 *
 * @param mean the mean
 * @param low the interval's lower end
 * @param high its upper end
 */
public record Estimate(double mean, double low, double high) {
  /** Student's quantile takes a root search, and a study's tables need thousands. */
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /** The estimate from independent values. Without any it is all NaN. */
  public static Estimate of(double... values) {
    int n = values.length;
    double mean = StatUtils.mean(values);
    double margin =
        n < 2
            ? Double.NaN
            : QUANTILES.computeIfAbsent(
                    n - 1, df -> new TDistribution(df).inverseCumulativeProbability(0.975))
                * Math.sqrt(StatUtils.variance(values) / n);
    return new Estimate(mean, mean - margin, mean + margin);
  }

  /** Half the interval's width. */
  public double margin() {
    return (high - low) / 2;
  }

  Estimate withMargin(double margin) {
    return new Estimate(mean, mean - margin, mean + margin);
  }

  /** The estimate on another scale. The function must be increasing. */
  public Estimate map(DoubleUnaryOperator scale) {
    return new Estimate(
        scale.applyAsDouble(mean), scale.applyAsDouble(low), scale.applyAsDouble(high));
  }
}
