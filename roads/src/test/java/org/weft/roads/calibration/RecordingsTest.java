package org.weft.roads.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.control.Limits;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.Provenance;
import org.weft.model.store.ResultStore;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;
import org.weft.model.traffic.TrafficState;

class RecordingsTest {
  private static final Scenario SCENARIO = KnownRoad.scenario(KnownRoad.TRUTH);

  @Test
  void commandsAreLegalAndSteadyLimitsGoThroughEveryLegalSetOfLanes() {
    Limits limits = Limits.of(SCENARIO);
    List<Recording> recordings = KnownRoad.recordings(SCENARIO, 1001, 8);

    for (Recording recording : recordings) {
      double[] previous = limits.open();
      for (RecordedSample sample : recording.samples()) {
        assertThat(limits.legalise(sample.commands(), previous))
            .containsExactly(sample.commands(), within(1e-9));
        previous = sample.commands();
      }
    }
    assertThat(recordings.get(0).samples())
        .allMatch(sample -> Arrays.equals(sample.commands(), limits.open()));
    assertThat(recordings.get(1).samples().stream().map(s -> s.commands()[2]).distinct())
        .hasSizeGreaterThan(3);
    assertThat(
            recordings.stream()
                .filter(recording -> recording.name().endsWith("steady limits"))
                .map(recording -> recording.samples().get(100).commands())
                .map(commands -> (commands[0] < 80) + " " + (commands[1] < 80)))
        .containsOnly("true false", "true true");
  }

  @Test
  void aRecordingIsFoundAgainOnlyForTheSameTrafficAndSumo(@TempDir Path folder) {
    Recording recording = KnownRoad.recordings(SCENARIO, 1002, 1).get(0);
    RecordingTask task = task(KnownRoad.TRUTH, "1.15.0");
    storeIn(folder).put(task, recording, Map.of(Provenance.SUMO, "1.15.0"));

    assertThat(storeIn(folder).holds(task("", "1.15.0"))).isTrue();
    assertThat(RecordingTask.entriesIn(folder).read(task).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(recording);
    assertThat(storeIn(folder).holds(task("", "1.26.0"))).isFalse();
    for (String change : List.of("fleet.cav-share = 0.4", "run.demand = 1.1", "sumo.step = 1s")) {
      assertThat(storeIn(folder).holds(task(change, "1.15.0"))).isFalse();
    }
  }

  @Test
  void aDamagedRecordingIsSimulatedAgainAndANewerOneRefused(@TempDir Path folder)
      throws IOException {
    RecordingTask task = task("", "1.15.0");
    ResultStore<RecordingTask, Recording> store = storeIn(folder);
    store.put(
        task, KnownRoad.recordings(SCENARIO, 1002, 1).get(0), Map.of(Provenance.SUMO, "1.15.0"));
    Path file = folder.resolve(folder.toFile().list()[0]);
    assertThat(store.holds(task)).isTrue();

    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
    assertThat(store.holds(task)).isFalse();

    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("{\"format\": 3}".getBytes(StandardCharsets.UTF_8));
    }
    assertThatThrownBy(() -> store.holds(task)).hasMessageContaining("is newer");
  }

  private static RecordingTask task(String settings, String sumoVersion) {
    CalibrationRun run = CalibrationRun.series(SCENARIO, 1002, 1).get(0);
    return new RecordingTask(KnownRoad.scenario(settings).bundle(), run, sumoVersion);
  }

  private static ResultStore<RecordingTask, Recording> storeIn(Path folder) {
    return new ResultStore<>(RecordingTask.entriesIn(folder), folder, "", note -> {});
  }

  @Test
  void aModelledLaneThatIsEmptyKeepsTheModelsSpeed() {
    Corridor corridor = SCENARIO.corridor();
    TrafficState empty = TrafficState.empty(corridor);
    RecordedSample still =
        new RecordedSample(
            Limits.of(SCENARIO).open(),
            new Boundary(new double[corridor.entryCount()], new double[corridor.exitCount()]),
            new RecordedSample.Observation(empty.density(), empty.density()),
            empty);
    Recording night = new Recording("night", 0, 30, empty, Collections.nCopies(20, still));
    Scenario scalar = KnownRoad.scenario("traffic-model.vectorise = false");
    Grid grid = Grid.of(scalar, ModelKind.LMETANET);
    Batch batch = new Predictor(scalar, grid, Parameters.of(scalar, grid)).newBatch();

    BinnedTraffic modelled = RecordingWindow.whole(night).run(batch, 1).get(0);

    assertThat(modelled.speed()[1][0]).isGreaterThan(0.8 * corridor.segment(0).speedLimitKmh());
  }

  @Test
  void aBinsSpeedIsTheSpaceMeanOfTheSamplesThatHaveOne() {
    TrafficState state = new TrafficState(new double[1], new double[1], new double[1]);
    Boundary none = new Boundary(new double[1], new double[0]);
    List<RecordedSample> samples =
        Stream.of(new double[] {10, 1000}, new double[] {40, 800}, new double[] {Double.NaN, 300})
            .map(kq -> new RecordedSample.Observation(new double[] {kq[0]}, new double[] {kq[1]}))
            .map(seen -> new RecordedSample(new double[0], none, seen, state))
            .toList();

    BinnedTraffic seen =
        RecordingWindow.whole(new Recording("loop", 0, 100, state, samples)).seen();

    assertThat(seen.speed()[0][0]).isEqualTo(1800.0 / 50);
    assertThat(seen.flow()[0][0]).isEqualTo(700);
  }
}
