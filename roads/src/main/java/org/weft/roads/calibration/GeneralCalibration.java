package org.weft.roads.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.GeneralParameters;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.ParameterFactors;
import org.weft.model.traffic.Parameters;
import org.weft.roads.work.StoredTasks;

/**
 * Calibrates {@link GeneralParameters} on runs on many roads. Each road also gets its own capacity
 * and discharge factors, as it will from the MPC's estimator. Without them, one model would blur
 * breakdowns that come at different flows. Damped Gauss–Newton steps on the shared parameters
 * alternate with a local search of each road's factors.
 */
public final class GeneralCalibration {
  private static final List<CalibrationRun.Programme> PROGRAMMES =
      List.of(CalibrationRun.Programme.NO_CONTROL, CalibrationRun.Programme.SLOW_OUTER_LANE);
  private static final long FIRST_SEED = 1001;
  private static final double PROBE = 0.03;
  private static final double[] DAMPINGS = {1, 3, 10, 30, 100, 300, 1000, 3000};

  /** The weight of the squared distance from the starting guess. */
  private static final double PRIOR_WEIGHT = 4;

  /** The same for the squared logarithms of a road's factors. */
  private static final double FACTOR_PRIOR_WEIGHT = 200;

  private static final double[] CAPACITY_MOVES = {1, 0.92, 0.975, 1.025, 1.08};
  private static final double[] DISCHARGE_MOVES = {1, 0.96, 1.04};

  private final GeneralUnknowns unknowns;
  private final List<RecordedRoad> roads;
  private final ParameterFactors[] factors;
  private double[] point;

  /**
   * A road and its runs.
   *
   * @param scenario the road
   * @param recordings its runs
   */
  public record RoadRuns(Scenario scenario, List<Recording> recordings) {}

  private GeneralCalibration(List<RoadRuns> data, ModelKind kind) {
    unknowns = new GeneralUnknowns(kind);
    roads = data.stream().map(r -> new RecordedRoad(r.scenario(), r.recordings(), kind)).toList();
    factors = new ParameterFactors[roads.size()];
    Arrays.fill(factors, ParameterFactors.NONE);
    point = new double[unknowns.size()];
  }

  /** Refuses a road that would mislead the calibration. */
  public static void check(Scenario road) {
    if (!road.incidents().isEmpty()) {
      throw new BadInputException(
          road.name(), "has an incident, which no prediction knows of. Leave it out.");
    }
  }

  /** Each road's runs on SUMO, which a folder keeps for later commands. */
  public static List<RoadRuns> record(StoredTasks work, List<Scenario> roads, Path folder) {
    String version = work.sumoVersion();
    List<RecordingTask> tasks = new ArrayList<>();
    for (Scenario road : roads) {
      for (CalibrationRun.Programme programme : PROGRAMMES) {
        CalibrationRun run = new CalibrationRun(FIRST_SEED + tasks.size(), programme);
        tasks.add(new RecordingTask(road.bundle(), run, version));
      }
    }
    List<Recording> all = RecordingTask.recordAll(work, tasks, folder);
    int each = PROGRAMMES.size();
    return IntStream.range(0, roads.size())
        .mapToObj(r -> new RoadRuns(roads.get(r), all.subList(r * each, (r + 1) * each)))
        .toList();
  }

  /** Calibrates both models, and returns the text of {@code general.conf}. */
  public static String run(List<RoadRuns> data, int iterations, Consumer<String> progress) {
    Map<ModelKind, Parameters> references = new EnumMap<>(ModelKind.class);
    StringBuilder scaling = new StringBuilder();
    for (ModelKind kind : ModelKind.values()) {
      GeneralCalibration fit = new GeneralCalibration(data, kind);
      for (int iteration = 1; iteration <= iterations; iteration++) {
        fit.improveFactors();
        double cost = fit.improveSharedParameters();
        progress.accept(
            String.format(Locale.ROOT, "%s %d: %.1f", Settings.nameOf(kind), iteration, cost));
      }
      references.put(kind, fit.unknowns.at(fit.point).reference());
      scaling.append(fit.scalingText(kind));
    }
    int runs = data.stream().mapToInt(road -> road.recordings().size()).sum();
    String comment =
        "Written by weft fit-general from %s SUMO runs on %s roads, for 3 lanes at 100 km/h.";
    return ParameterFile.text(comment.formatted(runs, data.size()), references) + scaling;
  }

  private void improveFactors() {
    GeneralParameters shared = unknowns.at(point);
    for (int r = 0; r < factors.length; r++) {
      List<ParameterFactors> tried = new ArrayList<>();
      for (double capacity : CAPACITY_MOVES) {
        for (double discharge : DISCHARGE_MOVES) {
          tried.add(times(factors[r], capacity, discharge));
        }
      }
      Parameters base = shared.on(roads.get(r).corridor());
      List<double[]> errors =
          roads.get(r).errors(tried.stream().map(f -> f.applyTo(base)).toList());
      double[] costs = new double[tried.size()];
      Arrays.setAll(costs, i -> StatUtils.sumSq(errors.get(i)) + priorCost(tried.get(i)));
      factors[r] = tried.get(indexOfLeast(costs));
    }
    // What all roads have in common belongs in the shared parameters.
    double capacity = Math.exp(-StatUtils.mean(logs(ParameterFactors::capacity)));
    double discharge = Math.exp(-StatUtils.mean(logs(ParameterFactors::discharge)));
    Arrays.setAll(factors, r -> times(factors[r], capacity, discharge));
  }

  /** Takes the best of several damped steps, and returns its cost. */
  private double improveSharedParameters() {
    int size = point.length;
    List<double[]> probes = new ArrayList<>(List.of(point));
    for (int i = 0; i < size; i++) {
      probes.add(point.clone());
      probes.get(i + 1)[i] += PROBE;
    }
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
    RealMatrix curvature = identity.scalarMultiply(PRIOR_WEIGHT);
    RealVector gradient = new ArrayRealVector(point).mapMultiply(PRIOR_WEIGHT);
    for (int r = 0; r < roads.size(); r++) {
      List<double[]> errors = errors(r, probes);
      RealVector base = new ArrayRealVector(errors.get(0));
      RealMatrix slopes = MatrixUtils.createRealMatrix(size, base.getDimension());
      for (int i = 0; i < size; i++) {
        slopes.setRowVector(
            i, new ArrayRealVector(errors.get(i + 1)).subtract(base).mapDivide(PROBE));
      }
      curvature = curvature.add(slopes.multiplyTransposed(slopes));
      gradient = gradient.add(slopes.operate(base));
    }

    List<double[]> steps = new ArrayList<>();
    for (double damping : DAMPINGS) {
      RealMatrix damped = curvature.add(identity.scalarMultiply(damping));
      RealVector move = new CholeskyDecomposition(damped, 1e-9, 0).getSolver().solve(gradient);
      steps.add(new ArrayRealVector(point).subtract(move).toArray());
    }
    double[] costs = steps.stream().mapToDouble(x -> PRIOR_WEIGHT * StatUtils.sumSq(x)).toArray();
    for (int r = 0; r < roads.size(); r++) {
      List<double[]> errors = errors(r, steps);
      Arrays.setAll(costs, i -> costs[i] + StatUtils.sumSq(errors.get(i)));
    }
    point = steps.get(indexOfLeast(costs));
    return StatUtils.min(costs);
  }

  private List<double[]> errors(int road, List<double[]> points) {
    RecordedRoad recorded = roads.get(road);
    return recorded.errors(
        points.stream()
            .map(x -> factors[road].applyTo(unknowns.at(x).on(recorded.corridor())))
            .toList());
  }

  private String scalingText(ModelKind kind) {
    StringBuilder text = new StringBuilder("\n");
    text.append(
        String.format(
            Locale.ROOT,
            "# Between roads, the logarithm of capacity varied by %.3f and of discharge by %.3f.\n",
            Math.sqrt(StatUtils.variance(logs(ParameterFactors::capacity))),
            Math.sqrt(StatUtils.variance(logs(ParameterFactors::discharge)))));
    text.append("scaling." + Settings.nameOf(kind) + " {\n");
    for (GeneralParameters.Scaling scaling : unknowns.at(point).scalings()) {
      text.append(
          String.format(
              Locale.ROOT,
              "  %s { limit = %.3f, lanes = %.3f }\n",
              scaling.parameter().key(),
              scaling.limitPower(),
              scaling.lanesPower()));
    }
    return text + "}\n";
  }

  private double[] logs(ToDoubleFunction<ParameterFactors> factor) {
    return Arrays.stream(factors).mapToDouble(factor).map(Math::log).toArray();
  }

  private static ParameterFactors times(ParameterFactors old, double capacity, double discharge) {
    return new ParameterFactors(old.capacity() * capacity, old.discharge() * discharge, 1);
  }

  private static double priorCost(ParameterFactors road) {
    double[] logs = {Math.log(road.capacity()), Math.log(road.discharge())};
    return FACTOR_PRIOR_WEIGHT * StatUtils.sumSq(logs);
  }

  private static int indexOfLeast(double[] costs) {
    return IntStream.range(0, costs.length).reduce(0, (a, b) -> costs[b] < costs[a] ? b : a);
  }
}
