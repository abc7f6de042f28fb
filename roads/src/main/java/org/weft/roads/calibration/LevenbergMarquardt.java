package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Levenberg–Marquardt steps, with absolute errors reweighted into squares. They use the gradient of
 * every residual where GA-VNS has only the sum, so with a hundred parameters they reach a local
 * minimum in far fewer evaluations.
 */
final class LevenbergMarquardt {
  /** Step lengths that are tried at once, from nearly Gauss–Newton's to a short one downhill. */
  private static final int DAMPINGS = 16;

  private static final double LEAST_DAMPING = 0.01;
  private static final double DAMPING_RATIO = 1.8;

  /**
   * Finite differences: wide enough to move a breakdown, and random so that a failed step is not
   * repeated.
   */
  private static final double SHORTEST_PROBE = 0.005;

  private static final double LONGEST_PROBE = 0.04;

  /**
   * Each Jacobian column is hashed into this many signed sums (a count sketch), which keeps inner
   * products.
   */
  private static final int SKETCH_SIZE = 4096;

  private final CalibrationProblem problem;
  private final RandomGenerator random;

  LevenbergMarquardt(CalibrationProblem problem, long seed) {
    this.problem = problem;
    random = new SplittableRandom(seed);
  }

  /** The best point within a budget. It is the given one unless another is better. */
  double[] from(double[] point, int evaluations) {
    int steps = evaluations / (1 + point.length + DAMPINGS);
    double[] best = point;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int step = 0; step < steps; step++) {
      double[][] candidates = candidates(best);
      if (step == 0) {
        candidates[0] = point;
      }
      double[] costs = problem.costs(candidates);
      for (int c = 0; c < costs.length; c++) {
        if (costs[c] < bestCost) {
          best = candidates[c];
          bestCost = costs[c];
        }
      }
    }
    return best;
  }

  private double[][] candidates(double[] point) {
    List<JacobianColumn> slopes = slopes(point);
    double[] start = problem.start();
    int size = point.length;
    double[] downhill = new double[size];
    RealMatrix curvature = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      downhill[i] = -slopes.get(i).gradient - 2 * problem.regularisation() * (point[i] - start[i]);
      boolean isBlocked = downhill[i] < 0 ? point[i] <= 0 : point[i] >= 1;
      if (isBlocked) {
        downhill[i] = 0;
        Arrays.fill(slopes.get(i).sketch, 0);
      }
      for (int j = 0; j <= i; j++) {
        double product = slopes.get(i).dot(slopes.get(j));
        curvature.setEntry(i, j, product);
        curvature.setEntry(j, i, product);
      }
    }
    double[][] candidates = new double[DAMPINGS][size];
    for (int c = 0; c < DAMPINGS; c++) {
      double damping =
          2 * problem.regularisation() + LEAST_DAMPING * StrictMath.pow(DAMPING_RATIO, c / 2 * 2);
      RealMatrix damped =
          curvature.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(damping));
      double[] move =
          new CholeskyDecomposition(damped)
              .getSolver()
              .solve(new ArrayRealVector(downhill))
              .toArray();
      // Reweighting overstates the curvature of absolute errors, so a longer step is often better.
      double reach = c % 2 == 0 ? 1 : 2.5;
      Arrays.setAll(candidates[c], i -> Math.max(0, Math.min(1, point[i] + reach * move[i])));
    }
    return candidates;
  }

  private List<JacobianColumn> slopes(double[] point) {
    DoubleStream.Builder errors = DoubleStream.builder();
    problem.evaluate(List.of(point), List.of((error, weight) -> errors.add(error)));
    double[] base = errors.build().toArray();
    List<double[]> probes = new ArrayList<>();
    List<JacobianColumn> slopes = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      double size = random.nextDouble(SHORTEST_PROBE, LONGEST_PROBE);
      boolean goesUp = point[i] < size || (point[i] <= 1 - size && random.nextBoolean());
      double[] probe = point.clone();
      probe[i] += goesUp ? size : -size;
      probes.add(probe);
      slopes.add(new JacobianColumn(base, probe[i] - point[i]));
    }
    problem.evaluate(probes, slopes);
    return slopes;
  }

  /** How the errors change along one coordinate. Its memory does not grow with the data. */
  private final class JacobianColumn implements Residuals {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final double[] base;
    private final double probe;
    private final double[] sketch = new double[SKETCH_SIZE];
    private double gradient;
    private int next;

    JacobianColumn(double[] base, double probe) {
      this.base = base;
      this.probe = probe;
    }

    @Override
    public void add(double error, double weight) {
      double reweighted = weight * problem.irlsWeight(base[next]);
      double slope = (error - base[next]) / probe;
      gradient += reweighted * base[next] * slope;
      boolean isNegated = (long) next * next * GOLDEN_RATIO < 0;
      sketch[next++ % SKETCH_SIZE] += Math.sqrt(reweighted) * (isNegated ? -slope : slope);
    }

    double dot(JacobianColumn other) {
      double sum = 0;
      for (int bucket = 0; bucket < SKETCH_SIZE; bucket++) {
        sum += sketch[bucket] * other.sketch[bucket];
      }
      return sum;
    }
  }
}
