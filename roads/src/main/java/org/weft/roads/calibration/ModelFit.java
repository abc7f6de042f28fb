package org.weft.roads.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.weft.model.scenario.Scenario;
import org.weft.model.search.Budget;
import org.weft.model.search.GaVns;
import org.weft.model.search.SearchSpace;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameter;
import org.weft.model.traffic.Parameters;

/**
 * One model's calibrated parameters.
 *
 * @param kind the model
 * @param values by group of cells, the best values that were found
 * @param unknowns how many were free
 * @param evaluations how many candidates were tried
 */
public record ModelFit(
    ModelKind kind, Map<String, Map<Parameter, Double>> values, int unknowns, int evaluations) {
  /** Fills the widest vectors of two cores. It is fixed so that results do not depend on them. */
  private static final int BATCH = 32;

  private static final int POPULATION = 64;
  private static final double LOCAL_SEARCH_SHARE = 0.4;
  private static final int MOST_EVALUATIONS_PER_UNKNOWN = 300;

  /** Bounds the cost of one evaluation, so that long recordings leave the search enough of them. */
  private static final double MOST_CELL_STEPS_AT_ONCE = 2e6;

  /** The regularisation toward the starting values for one hour of data. More data weakens it. */
  private static final double REGULARISATION_HOURS = 0.05;

  /**
   * Searches by GA-VNS. Levenberg–Marquardt steps give it a start and refine its result.
   *
   * @param cellSteps the work to spend at an effort of 1
   * @param progress is told the share of the work that is done
   */
  static ModelFit search(
      Scenario scenario,
      Grid grid,
      List<Recording> recordings,
      Calibration.Plan plan,
      double cellSteps,
      DoubleConsumer progress) {
    ModelForm form = plan.form();
    Optional<Parameters> earlier =
        plan.start()
            .filter(other -> form == ModelForm.EXTENDED)
            .map(other -> Parameters.of(other, Grid.of(other, grid.kind())));
    List<FittedParameter> unknowns =
        ParameterSpace.of(form, grid, recordings).stream()
            .map(unknown -> earlier.map(unknown::startingFrom).orElse(unknown))
            .toList();
    int free = (int) unknowns.stream().filter(FittedParameter::isFree).count();
    double perSample = (double) grid.stepsPerSample() * grid.corridor().cellCount();
    CalibrationObjective objective =
        CalibrationObjective.of(
            form, grid.corridor(), recordings, (int) (MOST_CELL_STEPS_AT_ONCE / perSample));
    double affordable = cellSteps / perSample / objective.samples();
    int budget = (int) (plan.effort() * Math.min(affordable, MOST_EVALUATIONS_PER_UNKNOWN * free));
    double hours = recordings.stream().mapToDouble(Recording::durationS).sum() / 3600;
    AtomicInteger done = new AtomicInteger();
    CalibrationProblem problem =
        new CalibrationProblem(
            scenario,
            grid,
            unknowns,
            objective,
            form == ModelForm.PAPER ? 0 : REGULARISATION_HOURS / hours,
            () -> progress.accept(Math.min(1, (double) done.incrementAndGet() / budget)));

    LevenbergMarquardt leastSquares = new LevenbergMarquardt(problem, plan.seed());
    int perLocalSearch =
        (int) ((form == ModelForm.PAPER ? LOCAL_SEARCH_SHARE / 2 : LOCAL_SEARCH_SHARE) * budget);
    double[] point = leastSquares.from(problem.start(), perLocalSearch);
    point = evolve(problem, point, budget - 2 * perLocalSearch, plan.seed());
    point = leastSquares.from(point, perLocalSearch);
    Parameters best = problem.parametersAt(point);
    Map<String, Map<Parameter, Double>> values = new LinkedHashMap<>();
    best.groups().forEach(group -> values.put(group, best.setBy(group)));
    return new ModelFit(grid.kind(), values, free, done.get());
  }

  Parameters parameters() {
    Parameters parameters = Parameters.defaults(kind);
    for (var group : values.entrySet()) {
      for (var value : group.getValue().entrySet()) {
        parameters = parameters.with(group.getKey(), value.getKey(), value.getValue());
      }
    }
    return parameters;
  }

  private static double[] evolve(
      CalibrationProblem problem, double[] start, int evaluations, long seed) {
    double[] ones = new double[start.length];
    Arrays.fill(ones, 1);
    return GaVns.minimise(
            SearchSpace.box(new double[start.length], ones),
            problem::costs,
            new Budget(Math.max(BATCH, evaluations), BATCH, POPULATION),
            List.of(start),
            seed)
        .point();
  }
}
