package org.weft.roads.risk.logit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.weft.roads.risk.logit.Logit.Coefficient;

/** Estimates a logit by damped Newton steps. The columns should be of order one. */
public final class MaximumLikelihood {
  private static final int MAX_STEPS = 60;
  private static final double TOLERANCE = 1e-9;
  private static final double FIRST_SPREAD = 0.5;

  /** A larger standard error means that the data do not identify a coefficient. */
  private static final double MAX_ERROR = 50;

  /** A normal prior with a standard deviation of 2.5 on each parameter. */
  private static final double RIDGE = 0.16;

  private MaximumLikelihood() {}

  /**
   * The logit with fixed parameters. Where columns are collinear or separate the outcomes, no
   * finite estimate is unique, and a weak ridge penalty picks one.
   */
  public static Logit fixed(LogitData choices) {
    double[] zero = new double[choices.columns()];
    return maximise(choices, List.of(), zero, 0)
        .or(() -> maximise(choices, List.of(), zero, RIDGE))
        .orElseThrow(() -> new IllegalStateException("A penalised logit did not converge"));
  }

  /** The logit with these random columns, or nothing if the data do not identify it. */
  static Optional<Logit> withRandom(LogitData choices, List<Integer> random, Logit start) {
    return maximise(choices, random, parameters(start, random, FIRST_SPREAD), ridgeOf(start));
  }

  /** Whether the likelihood rises as the last random column's spread leaves zero. */
  static boolean spreadHelps(LogitData choices, List<Integer> random, Logit without) {
    double[] parameters = parameters(without, random, 0);
    int last = parameters.length - 1;
    return Likelihood.at(parameters, choices, random, ridgeOf(without)).information()[last][last]
        < 0;
  }

  private static double ridgeOf(Logit logit) {
    return logit.penalised() ? RIDGE : 0;
  }

  private static double[] parameters(Logit logit, List<Integer> random, double newSpread) {
    List<Coefficient> coefficients = logit.coefficients();
    double[] parameters = new double[coefficients.size() + random.size()];
    for (int k = 0; k < coefficients.size(); k++) {
      parameters[k] = coefficients.get(k).beta();
    }
    for (int r = 0; r < random.size(); r++) {
      Coefficient known = coefficients.get(random.get(r));
      parameters[coefficients.size() + r] = known.isRandom() ? known.spread() : newSpread;
    }
    return parameters;
  }

  private static Optional<Logit> maximise(
      LogitData choices, List<Integer> random, double[] start, double ridge) {
    Likelihood best = Likelihood.at(start, choices, random, ridge);
    double damping = 0;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      RealVector gradient = new ArrayRealVector(best.gradient());
      Optional<RealVector> step = solver(best, damping).map(solver -> solver.solve(gradient));
      if (step.isPresent()) {
        if (step.get().dotProduct(gradient) < TOLERANCE) {
          return estimate(best, random, ridge);
        }
        double[] moved = step.get().add(new ArrayRealVector(best.parameters())).toArray();
        Likelihood next = Likelihood.at(moved, choices, random, ridge);
        if (next.value() > best.value()) {
          best = next;
          damping /= 10;
          continue;
        }
      }
      damping = Math.max(10 * damping, 0.1);
    }
    return Optional.empty();
  }

  private static Optional<Logit> estimate(Likelihood top, List<Integer> random, double ridge) {
    Optional<RealMatrix> covariance = solver(top, 0).map(DecompositionSolver::getInverse);
    if (covariance.isEmpty()) {
      return Optional.empty();
    }
    int columns = top.parameters().length - random.size();
    List<Coefficient> coefficients = new ArrayList<>();
    for (int k = 0; k < columns; k++) {
      int r = columns + random.indexOf(k);
      boolean fixed = r < columns;
      coefficients.add(
          new Coefficient(
              top.parameters()[k],
              Math.sqrt(covariance.get().getEntry(k, k)),
              fixed ? 0 : Math.abs(top.parameters()[r]),
              fixed ? Double.NaN : Math.sqrt(covariance.get().getEntry(r, r))));
    }
    return coefficients.stream().allMatch(each -> each.betaError() < MAX_ERROR)
        ? Optional.of(new Logit(List.copyOf(coefficients), top.value(), ridge > 0))
        : Optional.empty();
  }

  private static Optional<DecompositionSolver> solver(Likelihood point, double damping) {
    RealMatrix damped = MatrixUtils.createRealMatrix(point.information());
    for (int i = 0; i < damped.getRowDimension(); i++) {
      damped.addToEntry(i, i, damping);
    }
    try {
      return Optional.of(new CholeskyDecomposition(damped).getSolver());
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Optional.empty();
    }
  }
}
