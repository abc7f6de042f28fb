package org.weft.roads.risk.logit;

import java.util.List;
import org.weft.roads.risk.logit.LogitData.Observation;

/**
 * The simulated log-likelihood of Eq. 26 at one point, with its exact first and second derivatives.
 *
 * <p>The parameters are β for every column, then σ for each random column. The coefficients are
 * independent normals, so the utility is m + s·z with m = Σ βx, s² = Σ σ²x² and one standard normal
 * z. The draws are spent on z alone, however many parameters are random.
 *
 * @param parameters the point
 * @param value the log-likelihood, less the ridge penalty
 * @param gradient its gradient
 * @param information its Hessian, negated
 */
record Likelihood(double[] parameters, double value, double[] gradient, double[][] information) {
  private static final double MAX_UTILITY = 300;
  private static final double MIN_VARIANCE = 1e-12;

  /** The log-probability of one outcome, and its derivatives by m and s. */
  private record Derivatives(double log, double m, double s, double mm, double ms, double ss) {}

  static Likelihood at(double[] parameters, LogitData choices, List<Integer> random, double ridge) {
    int size = parameters.length;
    double value = 0;
    double[] gradient = new double[size];
    double[][] information = new double[size][size];
    int[] randomColumns = random.stream().mapToInt(Integer::intValue).toArray();
    List<Observation> observations = choices.observations();
    for (int n = 0; n < observations.size(); n++) {
      value += add(observations.get(n), n, parameters, randomColumns, gradient, information);
    }
    for (int i = 0; i < size; i++) {
      value -= ridge * parameters[i] * parameters[i] / 2;
      gradient[i] -= ridge * parameters[i];
      information[i][i] += ridge;
      for (int j = 0; j < i; j++) {
        information[j][i] = information[i][j];
      }
    }
    return new Likelihood(parameters, value, gradient, information);
  }

  /** Adds to the gradient and to the information's lower triangle, and returns the log term. */
  private static double add(
      Observation observation,
      int index,
      double[] parameters,
      int[] random,
      double[] gradient,
      double[][] information) {
    double[] x = observation.x();
    int columns = x.length;
    double mean = 0;
    for (int k = 0; k < columns; k++) {
      mean += parameters[k] * x[k];
    }
    double variance = MIN_VARIANCE;
    for (int r = 0; r < random.length; r++) {
      double part = parameters[columns + r] * x[random[r]];
      variance += part * part;
    }
    double spread = Math.sqrt(variance);
    int sign = observation.outcome() ? 1 : -1;
    double utility = Math.max(-MAX_UTILITY, Math.min(sign * mean, MAX_UTILITY));
    Derivatives slopes =
        random.length == 0
            ? exact(utility)
            : simulated(utility, spread, HaltonDraws.upperHalf(index));

    int count = observation.count();
    for (int k = 0; k < columns; k++) {
      gradient[k] += count * sign * slopes.m() * x[k];
      subtract(information[k], 0, count * slopes.mm() * x[k], x, k + 1);
    }
    double[] spreadSlope = new double[random.length];
    double curvature = count * slopes.s() / spread;
    for (int r = 0; r < random.length; r++) {
      double square = x[random[r]] * x[random[r]];
      double slope = parameters[columns + r] * square / spread;
      spreadSlope[r] = slope;
      double[] row = information[columns + r];
      gradient[columns + r] += count * slopes.s() * slope;
      subtract(row, 0, count * sign * slopes.ms() * slope, x, columns);
      subtract(row, columns, (count * slopes.ss() - curvature) * slope, spreadSlope, r + 1);
      row[columns + r] -= curvature * square;
    }
    return count * slopes.log();
  }

  private static void subtract(double[] row, int from, double factor, double[] values, int length) {
    for (int j = 0; j < length; j++) {
      row[from + j] -= factor * values[j];
    }
  }

  private static Derivatives exact(double utility) {
    double odds = Math.exp(-utility);
    double p = 1 / (1 + odds);
    return new Derivatives(-Math.log1p(odds), odds * p, 0, -odds * p * p, 0, 0);
  }

  /** A draw and its mirror image share one exponential. */
  private static Derivatives simulated(double utility, double spread, double[] draws) {
    double odds = Math.exp(-utility);
    double p = 0;
    double pm = 0;
    double ps = 0;
    double pmm = 0;
    double pms = 0;
    double pss = 0;
    for (double z : draws) {
      double shift = Math.exp(-spread * z);
      double up = 1 / (1 + odds * shift);
      double down = shift / (shift + odds);
      double upSlope = up * (1 - up);
      double downSlope = down * (1 - down);
      double upCurvature = upSlope * (1 - 2 * up);
      double downCurvature = downSlope * (1 - 2 * down);
      p += up + down;
      pm += upSlope + downSlope;
      ps += z * (upSlope - downSlope);
      pmm += upCurvature + downCurvature;
      pms += z * (upCurvature - downCurvature);
      pss += z * z * (upCurvature + downCurvature);
    }
    double m = pm / p;
    double s = ps / p;
    return new Derivatives(
        Math.log(p / HaltonDraws.COUNT), m, s, pmm / p - m * m, pms / p - m * s, pss / p - s * s);
  }
}
