package org.weft.coordinator.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.coordinator.classic.DetectorReader;
import org.weft.coordinator.mpc.ClosedLoop.Run;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.control.Thirds;
import org.weft.model.input.BadInputException;
import org.weft.model.risk.RiskModel;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.ParameterFactors;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;

/** Closes the loop on the scalar METANET, on a merge whose discharge falls once it is jammed. */
class MpcTest {
  private static final String MERGE =
      """
      demand = "d.csv"
      corridor.speed-limit = 100
      corridor.segments = [
        { id = a, length = 1000, lanes = 2 }
        { id = b, length = 1000, lanes = 2, gantry = true }
        { id = c, length = 500, lanes = 2, on-ramp { id = on, metered = true, storage = 100 } }
        { id = d, length = 1000, lanes = 2 }
      ]
      alinea { set-point = 32, gain = 70, proportional-gain = 0, queue-share = 1 }
      traffic-model.step = 10s
      traffic-model.metanet {
        relaxation-time = 18, anticipation = 20, elasticity = 40, shape = 2, free-speed = 1
        critical-density = 33, jam-density = 180, merge-friction = 0.5
      }
      mpc { evaluations = 160, local-feedback = false, forecast-margin = 0 }
      """;

  private static final String PEAK =
      """
      time,main,on
      07:00,3000,500
      07:10,3500,1200
      07:20,3500,700
      07:30,2800,400
      07:40,2000,300
      """;

  @Test
  void itLowersTheTimeSpentWithinTheRampsStorage() {
    Scenario scenario = merge("guard { open-full-ramps = false, longest-wait = null }");
    Run controlled = run(scenario, mpc(scenario, 1), 1);

    assertThat(controlled.timeSpentVehH()).isLessThan(0.6 * uncontrolled(scenario).timeSpentVehH());
    assertThat(controlled.longestQueue()).isBetween(20.0, 105.0);
  }

  @Test
  void itLeavesLightTrafficAloneThoughItsProfileHasAPeak() {
    Scenario scenario = merge("mpc { local-feedback = true, forecast-margin = 0.05 }");
    Controller none = situation -> Limits.of(scenario).open();

    assertThat(run(scenario, mpc(scenario, 1), 0.5).timeSpentVehH())
        .isLessThan(1.005 * run(scenario, none, 0.5).timeSpentVehH());
  }

  @Test
  void localFeedbackCatchesASurgeThatThePlanDidNotForesee() {
    Scenario planOnly = merge("mpc.forecast-margin = -0.5");
    Scenario withFeedback = merge("mpc { forecast-margin = -0.5, local-feedback = true }");
    Run blind = run(planOnly, mpc(planOnly, 1), 1);
    Run caught = run(withFeedback, mpc(withFeedback, 1), 1);

    assertThat(caught.commands()).hasSize(5 * blind.commands().size());
    assertThat(caught.timeSpentVehH()).isLessThan(0.8 * blind.timeSpentVehH());
  }

  @Test
  void aSeedGivesTheSameCommandsOnAnyNumberOfThreads() {
    Scenario one = merge("traffic-model.threads = 1");
    Scenario three = merge("traffic-model.threads = 3");

    assertThat(run(three, mpc(three, 7), 1).commands())
        .containsExactlyElementsOf(run(one, mpc(one, 7), 1).commands());
  }

  @Test
  void inThePapersFormNoBaselineMovesFurtherInACycleThanTheLimitsAllow() {
    Scenario scenario = merge("objective = paper, mpc.limits-per = cycle");
    Limits limits = Limits.of(scenario);
    double[] previous = limits.open();
    List<double[]> commands = run(scenario, mpc(scenario, 1), 1).commands();

    for (double[] next : commands) {
      assertThat(limits.legalise(next, previous)).containsExactly(next, within(1e-9));
      assertThat(next[0]).isEqualTo(next[1]);
      previous = next;
    }
    assertThat(commands).anyMatch(next -> next[2] < 0.5);
  }

  @Test
  void aSmallBudgetFindsMostOfWhatALargeOneGains() {
    Scenario scenario = merge("");
    Measurement jammed = uncontrolled(scenario).samples().get(36);
    Situation situation =
        new Situation(jammed.timeS(), List.of(jammed), Limits.of(scenario).open());
    Mpc.SearchResult small = new Mpc(scenario, ModelKind.METANET, false, 0).search(situation, 1);
    Mpc.SearchResult large = new Mpc(scenario, ModelKind.METANET, false, 0).search(situation, 8);

    assertThat(jammed.density()[4]).isGreaterThan(33);
    assertThat((small.openCost() - small.bestCost()) / (large.openCost() - large.bestCost()))
        .isBetween(0.7, 1.05);
  }

  @Test
  void aRoadWithoutActuatorsGetsNoCommands() {
    Scenario scenario =
        merge("corridor.segments = [{ id = a, length = 500, lanes = 2, on-ramp { id = on } }]");
    Measurement empty = Measurement.emptyRoad(scenario.corridor(), 0);

    assertThat(mpc(scenario, 1).decide(new Situation(0, List.of(empty), new double[0]))).isEmpty();
  }

  @Test
  void movesEndOnWholeCyclesAndMustBeGiven() {
    String ends = "mpc.move-ends = [2, 6, 14, 30]\n";

    assertThat(MpcSettings.of(merge(ends), ModelKind.LMETANET, true).moveEnds())
        .containsExactly(5, 10, 15);
    assertThat(
            MpcSettings.of(merge(ends + "control.cycle = 120s"), ModelKind.LMETANET, true)
                .moveEnds())
        .containsExactly(1, 3, 7, 15);
    assertThatThrownBy(() -> MpcSettings.of(merge("mpc.move-ends = []"), ModelKind.LMETANET, true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("mpc.move-ends must list minutes");
  }

  @Test
  void predictedRiskIsTheRiskEquationsOnTheCellsStates() {
    Scenario scenario = Scenarios.load("expressway");
    Corridor corridor = scenario.corridor();
    Grid grid = Grid.of(scenario, ModelKind.LMETANET);
    Batch batch = new Predictor(scenario, grid, Parameters.of(scenario, grid)).newBatch();
    Boundary morning = Boundary.of(corridor, scenario.historicalDemand(), 6.9 * 3600);
    IntStream.range(0, 30).forEach(sample -> batch.advance(morning));

    List<Thirds> thirds = new ArrayList<>();
    for (int m : corridor.watchedSegments()) {
      int[] cells = IntStream.range(0, 12).map(i -> corridor.cell(m, i / 3)).toArray();
      double[] unknown = Arrays.stream(cells).mapToDouble(cell -> Double.NaN).toArray();
      thirds.add(
          new Thirds(
              Arrays.stream(cells).mapToDouble(cell -> batch.density(0, cell)).toArray(),
              Arrays.stream(cells).mapToDouble(cell -> batch.speed(0, cell)).toArray(),
              Arrays.stream(cells).mapToDouble(cell -> batch.flow(0, cell)).toArray(),
              unknown,
              unknown));
    }
    assertThat(new PredictedRisk(scenario).of(batch, 0))
        .isPositive()
        .isCloseTo(RiskModel.of(scenario).total(thirds), within(1e-9));
  }

  @Test
  void thePredictionOpensAFillingRampEarlyEnoughForABurst() {
    // Forty vehicles arrive in a step. Their count has a variance of 40, and its estimate 40 / 7.
    assertThat(predictedQueueBehindAShutMeter(merge("guard.longest-wait = null")))
        .isCloseTo(100 - 2 * Math.sqrt(40 + 40 / 7.0), within(0.5));
  }

  @Test
  void thePredictionKeepsTheWaitUnderFourMinutes() {
    // By Little's law, 1,200 veh/h that wait for two to four minutes.
    assertThat(predictedQueueBehindAShutMeter(merge(""))).isBetween(40.0, 80.0);
  }

  private static double predictedQueueBehindAShutMeter(Scenario scenario) {
    Corridor corridor = scenario.corridor();
    Grid grid = Grid.of(scenario, ModelKind.METANET);
    Batch batch = new Predictor(scenario, grid, Parameters.of(scenario, grid)).newBatch();
    double[] shut = {100, 100, 0.1};
    Boundary demand = new Boundary(new double[] {1000, 1200}, new double[0]);
    MpcSettings settings = MpcSettings.of(scenario, ModelKind.LMETANET, false);
    Situation empty = new Situation(0, List.of(Measurement.emptyRoad(corridor, 0)), shut);
    PredictedReadings readings =
        new PredictedReadings(
            Window.all(scenario, settings).get(0), new DetectorReader(scenario).read(empty));
    Actuation actuation = new Actuation(scenario, settings);

    double[] applied = shut;
    for (int step = 0; step < 12; step++) {
      applied = actuation.next(shut, readings, applied, new boolean[3], demand);
      batch.setCommands(0, applied);
      IntStream.range(0, 4).forEach(sample -> batch.advance(demand));
      readings.update(batch, 0, demand, 1 / 30.0);
    }
    return batch.queue(0, 1);
  }

  private static Controller mpc(Scenario scenario, long seed) {
    return new MpcVariant.SegmentModelSegmentSigns().create(scenario, seed);
  }

  private static Run uncontrolled(Scenario scenario) {
    return run(scenario, situation -> Limits.of(scenario).open(), 1);
  }

  private static Run run(Scenario scenario, Controller controller, double demandFactor) {
    return ClosedLoop.run(
        scenario, ModelKind.METANET, ParameterFactors.NONE, controller, demandFactor);
  }

  private static Scenario merge(String settings) {
    return ClosedLoop.scenario(MERGE + settings, PEAK);
  }
}
