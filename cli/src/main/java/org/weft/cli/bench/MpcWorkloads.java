package org.weft.cli.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.weft.coordinator.mpc.Mpc;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;
import org.weft.model.traffic.TrafficState;

/** The work of {@code mpc-ll}, in pieces for benchmarks to time. */
public final class MpcWorkloads {
  /** The default horizon. */
  private static final int HORIZON_S = 1800;

  private MpcWorkloads() {}

  /**
   * One batch of predictions over the MPC's horizon, on one thread.
   *
   * @param run runs it, and returns a number to consume
   * @param cellSteps candidates × cells × model steps in one run
   */
  public record Prediction(DoubleSupplier run, long cellSteps) {}

  /** Predicts from a sample, on the path that {@code traffic-model.vectorise} chooses. */
  public static Prediction prediction(Scenario scenario, Measurement from) {
    Grid grid = Grid.of(scenario, ModelKind.LMETANET);
    Batch batch = new Predictor(scenario, grid, Parameters.of(scenario, grid)).newBatch();
    int sampleS = scenario.timing().sampleS();
    List<Boundary> demand =
        IntStream.range(0, HORIZON_S / sampleS)
            .mapToObj(
                i ->
                    Boundary.of(
                        scenario.corridor(),
                        scenario.historicalDemand(),
                        from.timeS() + i * sampleS))
            .toList();
    return new Prediction(
        () -> {
          batch.reset(TrafficState.of(from));
          demand.forEach(batch::advance);
          return batch.vehicles(0);
        },
        (long) batch.size() * grid.cellCount() * grid.stepsPerSample() * demand.size());
  }

  /** One solve at the scenario's budget, from a sample. It returns the plan's cost. */
  public static DoubleSupplier solve(Scenario scenario, Measurement from) {
    return () -> search(scenario, from, 1).bestCost();
  }

  /** Samples spread evenly over the third of a run in which its bottlenecks were densest. */
  public static List<Measurement> congested(Corridor corridor, List<Measurement> run, int count) {
    List<Measurement> densest =
        run.stream()
            .sorted(Comparator.comparingDouble(sample -> -bottleneckDensity(corridor, sample)))
            .limit(Math.max(count, run.size() / 3))
            .sorted(Comparator.comparingInt(Measurement::timeS))
            .toList();
    int taken = Math.min(count, densest.size());
    return IntStream.range(0, taken)
        .mapToObj(i -> densest.get(i * densest.size() / taken))
        .toList();
  }

  /**
   * What solves at the scenario's budget gain over no control, as a share of what solves with a
   * multiple of that budget gain. None has a warm start. It is NaN if there is nothing to gain.
   */
  public static double gainShare(Scenario scenario, List<Measurement> states, int budgetFactor) {
    // Without the feedback law, the open plan is no control.
    ScenarioBundle bundle = scenario.bundle();
    String settings = bundle.settings() + "\nmpc.local-feedback = false";
    Scenario plansAlone = Scenario.of(new ScenarioBundle(bundle.name(), settings, bundle.files()));
    double gain = 0;
    double possible = 0;
    for (Measurement state : states) {
      Mpc.SearchResult usual = search(plansAlone, state, 1);
      gain += usual.openCost() - usual.bestCost();
      possible += usual.openCost() - search(plansAlone, state, budgetFactor).bestCost();
    }
    return gain / possible;
  }

  private static Mpc.SearchResult search(Scenario scenario, Measurement from, int budgetFactor) {
    Situation situation = new Situation(from.timeS(), List.of(from), Limits.of(scenario).open());
    return new Mpc(scenario, ModelKind.LMETANET, true, 0).search(situation, budgetFactor);
  }

  private static double bottleneckDensity(Corridor corridor, Measurement sample) {
    double sum = 0;
    for (int m : corridor.watchedSegments()) {
      sum += Arrays.stream(sample.density(), corridor.cell(m, 0), corridor.cell(m + 1, 0)).sum();
    }
    return sum;
  }
}
