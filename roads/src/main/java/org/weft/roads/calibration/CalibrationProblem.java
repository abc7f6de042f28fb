package org.weft.roads.calibration;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;

/**
 * One model's objective as a function on the unit cube, with a coordinate for each free unknown.
 */
final class CalibrationProblem {
  private final Predictor predictor;
  private final Parameters defaults;
  private final List<UnknownParameter> unknowns;
  private final CalibrationObjective objective;
  private final double[] start;
  private final double regularisation;
  private final Runnable onEvaluation;

  private record Trial(double[] point, Residuals receiver) {}

  /**
   * States a problem.
   *
   * @param regularisation the cost of a squared distance from the start, which keeps parameters
   *     that the data does not determine near their start
   */
  CalibrationProblem(
      Scenario scenario,
      Grid grid,
      List<UnknownParameter> unknowns,
      CalibrationObjective objective,
      double regularisation,
      Runnable onEvaluation) {
    this.unknowns = unknowns;
    this.objective = objective;
    this.regularisation = regularisation;
    this.onEvaluation = onEvaluation;
    defaults = Parameters.defaults(grid.kind());
    predictor = new Predictor(scenario, grid, defaults);
    start =
        unknowns.stream()
            .filter(UnknownParameter::isFree)
            .mapToDouble(UnknownParameter::startCoordinate)
            .toArray();
  }

  double[] start() {
    return start.clone();
  }

  double irlsWeight(double error) {
    return objective.irlsWeight(error);
  }

  double regularisation() {
    return regularisation;
  }

  double[] costs(double[][] points) {
    double[] costs = new double[points.length];
    List<Sum> sums = Stream.generate(Sum::new).limit(points.length).toList();
    evaluate(List.of(points), sums);
    for (int p = 0; p < points.length; p++) {
      double distance = MathArrays.distance(points[p], start);
      costs[p] = sums.get(p).total + regularisation * distance * distance;
    }
    return costs;
  }

  /** Hands each point's errors to its receiver, on any thread. */
  void evaluate(List<double[]> points, List<? extends Residuals> receivers) {
    List<Trial> trials =
        IntStream.range(0, points.size())
            .mapToObj(p -> new Trial(points.get(p), receivers.get(p)))
            .toList();
    predictor.costs(
        trials,
        (batch, some) -> {
          for (int candidate = 0; candidate < some.size(); candidate++) {
            batch.setParameters(candidate, parametersAt(some.get(candidate).point()));
          }
          objective.run(batch, some.stream().map(Trial::receiver).toList());
          return new double[some.size()];
        });
    trials.forEach(trial -> onEvaluation.run());
  }

  Parameters parametersAt(double[] point) {
    Parameters parameters = defaults;
    int next = 0;
    for (UnknownParameter unknown : unknowns) {
      parameters = unknown.apply(parameters, unknown.isFree() ? point[next++] : 0);
    }
    return parameters;
  }

  private final class Sum implements Residuals {
    private double total;

    @Override
    public void add(double error, double weight) {
      total += weight * objective.loss(error);
    }
  }
}
