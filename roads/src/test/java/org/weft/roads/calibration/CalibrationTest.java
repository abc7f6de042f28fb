package org.weft.roads.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.job.Cancellation;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.environment.job.WorkerSettings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.table.Table;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameter;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;
import org.weft.roads.work.StoredTasks;
import org.weft.roads.work.WorkFolder;

class CalibrationTest {
  private static final Scenario SCENARIO = KnownRoad.scenario("");
  private static final List<Recording> RECORDINGS =
      KnownRoad.recordings(KnownRoad.scenario(KnownRoad.BOTTLENECK), 1001, 5);
  private static final Grid GRID = Grid.of(SCENARIO, ModelKind.LMETANET);

  @TempDir private static Path folder;
  private static Calibration calibration;

  @BeforeAll
  static void calibrate() throws IOException {
    CalibrationData data =
        CalibrationData.simulated(RECORDINGS.subList(0, 3), RECORDINGS.subList(3, 5));
    Calibration.Plan plan = new Calibration.Plan(ModelForm.EXTENDED, 0.12, 1, Optional.empty());
    WorkerSettings threads = new WorkerSettings(OptionalInt.empty(), Optional.empty());
    try (JobQueue queue = JobQueue.open(threads, new ProgressListener() {}, new Cancellation())) {
      calibration =
          Calibration.run(SCENARIO, data, plan, new StoredTasks(queue, new WorkFolder(folder)));
    }
    calibration.write(folder);
  }

  @Test
  void gaVnsRecoversAKnownFundamentalDiagramFromSpeedsAlone() {
    List<Recording> uniform = KnownRoad.recordings(KnownRoad.scenario(KnownRoad.TRUTH), 1001, 2);

    Parameters found = fit(SCENARIO, ModelForm.PAPER, uniform, 1.5).parameters();

    Map<Parameter, Double> values = found.setBy(Parameters.ALL);
    assertThat(values.get(Parameter.FREE_SPEED)).isCloseTo(1.05, withinPercentage(3));
    assertThat(values.get(Parameter.CRITICAL_DENSITY)).isCloseTo(33, withinPercentage(10));
    assertThat(found.groups()).containsExactly(Parameters.ALL);
  }

  @Test
  void theExtendedFormReproducesHeldOutRunsAndTheirBreakdown() throws IOException {
    ModelScore lanes = calibration.scores().get(0);
    ModelScore segments = calibration.scores().get(1);
    JsonNode measured = summary().at("/measured/breakdowns/0");

    assertThat(lanes.laneOne().speedMape()).isLessThan(5);
    assertThat(lanes.otherLanes().flowMape()).isLessThan(5);
    assertThat(lanes.laneOne().flowMape()).isLessThan(segments.laneOne().flowMape() / 2);
    Breakdown modelled = lanes.behaviour().breakdowns().get(0);
    assertThat(modelled.segment()).isEqualTo("w, 1");
    assertThat(modelled.onsetS()).isCloseTo(measured.get("onset_s").asDouble(), within(300.0));
    assertThat(modelled.dischargeVehH())
        .isCloseTo(measured.get("discharge_veh_h").asDouble(), withinPercentage(3));
  }

  @Test
  void predictionsBeatAssumingNoChange() throws IOException {
    List<PredictionError> errors = calibration.scores().get(0).predictions();

    assertThat(errors).extracting(PredictionError::minutes).containsExactly(10, 20, 30);
    assertThat(errors.get(2).vehiclesRmse())
        .isLessThan(summary().at("/no_change/2/vehicles_rmse").asDouble() / 5);
  }

  @Test
  void theParameterFileHoldsTheModelThatWasScoredWhateverCameBefore() throws IOException {
    String earlier = "traffic-model.lmetanet.cells.segment-b.critical-density = 9\n";
    Scenario included =
        KnownRoad.scenario(earlier + Files.readString(folder.resolve("calibration.conf")));
    Parameters read = Parameters.of(included, GRID);
    Batch batch = new Predictor(included, GRID, read).newBatch();
    List<ModelledWindow> runs =
        RECORDINGS.subList(3, 5).stream()
            .map(RecordingWindow::whole)
            .map(run -> new ModelledWindow(run, run.run(batch, 1).get(0)))
            .toList();

    assertThat(Accuracy.of(SCENARIO.corridor(), runs, lane -> lane == 0, bin -> true))
        .isEqualTo(calibration.scores().get(0).laneOne());
    for (int m = 0; m < 4; m++) {
      assertThat(read.valueIn(GRID.groups(m, 0), Parameter.FRICTION_IN))
          .isGreaterThan(read.valueIn(GRID.groups(m, 0), Parameter.FRICTION_OUT));
    }
  }

  @Test
  void theSeriesGiveTheErrorThatTheSummaryStates() throws IOException {
    DoubleStream.Builder shares = DoubleStream.builder();
    try (Table table = Table.open(folder.resolve("series.csv"), List.of("lane"))) {
      while (table.next()) {
        double flow = table.number(table.column("flow"));
        if (table.number(table.column("lane")) > 1 && flow >= 60) {
          shares.add(Math.abs(table.number(table.column("metanet_flow")) / flow - 1));
        }
      }
    }

    assertThat(100 * shares.build().average().orElseThrow())
        .isCloseTo(summary().at("/models/1/other_lanes/flow_mape").asDouble(), within(0.01));
    assertThat(summary().get("kind").asText()).isEqualTo("calibration");
  }

  @Test
  void aFitDependsNeitherOnTheThreadsNorOnTheScenariosOwnParameters() {
    Scenario other = KnownRoad.scenario(KnownRoad.TRUTH + "traffic-model.threads = 3");
    Scenario serial = KnownRoad.scenario("traffic-model.threads = 1");

    assertThat(text(fit(other, ModelForm.EXTENDED, RECORDINGS.subList(0, 1), 0.02)))
        .isEqualTo(text(fit(serial, ModelForm.EXTENDED, RECORDINGS.subList(0, 1), 0.02)));
  }

  @Test
  void aSearchStartsFromAnEarlierCalibration() throws IOException {
    Scenario earlier = KnownRoad.scenario(Files.readString(folder.resolve("calibration.conf")));
    Parameters found =
        fit(SCENARIO, ModelForm.EXTENDED, RECORDINGS.subList(0, 3), 0, earlier.bundle())
            .parameters();

    assertThat(found.setBy("weave").get(Parameter.MERGE_FRICTION))
        .isCloseTo(
            Parameters.of(earlier, GRID).setBy("weave").get(Parameter.MERGE_FRICTION),
            withinPercentage(5));
  }

  @Test
  void longDataIsThinnedToABoundedCost() {
    CalibrationObjective all =
        CalibrationObjective.of(ModelForm.EXTENDED, SCENARIO.corridor(), RECORDINGS, 10_000);
    CalibrationObjective thinned =
        CalibrationObjective.of(ModelForm.EXTENDED, SCENARIO.corridor(), RECORDINGS, 200);

    assertThat(all.samples()).isGreaterThan(5 * 120);
    assertThat(thinned.samples()).isBetween(160, 200);
  }

  private static CalibratedModel fit(
      Scenario scenario,
      ModelForm form,
      List<Recording> recordings,
      double effort,
      ScenarioBundle... start) {
    try (WorkerContext worker = new WorkerContext()) {
      return worker.run(
          new SearchTask(
              scenario.bundle(),
              ModelKind.LMETANET,
              form,
              recordings,
              effort,
              1,
              List.of(start),
              1e10));
    }
  }

  private static String text(CalibratedModel fit) {
    return ParameterFile.text("", Map.of(ModelKind.LMETANET, fit.parameters()));
  }

  private static JsonNode summary() throws IOException {
    return new JsonMapper().readTree(folder.resolve("summary.json").toFile());
  }
}
