package org.weft.roads.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.search.Budget;
import org.weft.model.search.GaVns;
import org.weft.model.search.SearchSpace;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameter;
import org.weft.model.traffic.Parameters;

/**
 * Searches for the parameters of one model in one form, by GA-VNS. Levenberg–Marquardt steps give
 * it a start and refine its result.
 *
 * @param scenario the road
 * @param kind the model
 * @param form which of its parameters are free
 * @param recordings the traffic to reproduce
 * @param effort see {@link Calibration.Plan#effort}
 * @param seed the search's seed
 * @param start the scenario of {@link Calibration.Plan#start}, or nothing
 * @param cellSteps the work to spend at an effort of 1
 */
public record SearchTask(
    ScenarioBundle scenario,
    ModelKind kind,
    ModelForm form,
    List<Recording> recordings,
    double effort,
    long seed,
    List<ScenarioBundle> start,
    double cellSteps)
    implements Task<CalibratedModel> {
  /** Fills the widest vectors of two cores. It is fixed so that results do not depend on them. */
  private static final int BATCH = 32;

  private static final int POPULATION = 64;
  private static final double LOCAL_SEARCH_SHARE = 0.4;
  private static final int MOST_EVALUATIONS_PER_UNKNOWN = 300;

  /** Bounds the cost of one evaluation, so that long recordings leave the search enough of them. */
  private static final double MOST_CELL_STEPS_AT_ONCE = 2e6;

  /** The regularisation toward the starting values for one hour of data. More data weakens it. */
  private static final double REGULARISATION_HOURS = 0.05;

  @Override
  public CalibratedModel run(WorkerContext worker, DoubleConsumer progress) {
    Scenario road = worker.scenarios().open(scenario);
    Grid grid = Grid.of(road, kind);
    Optional<Parameters> earlier =
        start.stream()
            .findFirst()
            .filter(other -> form == ModelForm.EXTENDED)
            .map(Scenario::of)
            .map(other -> Parameters.of(other, Grid.of(other, kind)));
    List<UnknownParameter> unknowns =
        ParameterSpace.of(form, grid, recordings).stream()
            .map(unknown -> earlier.map(unknown::startingFrom).orElse(unknown))
            .toList();
    int free = (int) unknowns.stream().filter(UnknownParameter::isFree).count();
    double perSample = (double) grid.stepsPerSample() * grid.corridor().cellCount();
    CalibrationObjective objective =
        CalibrationObjective.of(
            form, grid.corridor(), recordings, (int) (MOST_CELL_STEPS_AT_ONCE / perSample));
    double affordable = cellSteps / perSample / objective.samples();
    int budget = (int) (effort * Math.min(affordable, MOST_EVALUATIONS_PER_UNKNOWN * free));
    double hours = recordings.stream().mapToDouble(Recording::durationS).sum() / 3600;
    AtomicInteger done = new AtomicInteger();
    CalibrationProblem problem =
        new CalibrationProblem(
            road,
            grid,
            unknowns,
            objective,
            form == ModelForm.PAPER ? 0 : REGULARISATION_HOURS / hours,
            () -> progress.accept(Math.min(1, (double) done.incrementAndGet() / budget)));

    LevenbergMarquardt leastSquares = new LevenbergMarquardt(problem, seed);
    int perLocalSearch =
        (int) ((form == ModelForm.PAPER ? LOCAL_SEARCH_SHARE / 2 : LOCAL_SEARCH_SHARE) * budget);
    double[] point = leastSquares.from(problem.start(), perLocalSearch);
    point = evolve(problem, point, budget - 2 * perLocalSearch);
    point = leastSquares.from(point, perLocalSearch);
    Parameters best = problem.parametersAt(point);
    Map<String, Map<Parameter, Double>> values = new LinkedHashMap<>();
    best.groups().forEach(group -> values.put(group, best.setBy(group)));
    return new CalibratedModel(kind, values, free, done.get());
  }

  private double[] evolve(CalibrationProblem problem, double[] from, int evaluations) {
    double[] ones = new double[from.length];
    Arrays.fill(ones, 1);
    return GaVns.minimise(
            SearchSpace.box(new double[from.length], ones),
            problem::costs,
            new Budget(Math.max(BATCH, evaluations), BATCH, POPULATION),
            List.of(from),
            seed)
        .point();
  }
}
