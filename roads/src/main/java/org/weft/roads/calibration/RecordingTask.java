package org.weft.roads.calibration;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.plant.Plant;
import org.weft.model.control.Measurement;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Timing;
import org.weft.model.store.Digest;
import org.weft.model.store.JsonEntries;
import org.weft.model.store.Provenance;
import org.weft.roads.work.StoredTasks;
import org.weft.roads.work.SumoVersion;

/**
 * Records one run on SUMO.
 *
 * @param scenario the road and its traffic
 * @param run the seed and the commands
 * @param sumoVersion the version that the worker must have
 */
public record RecordingTask(ScenarioBundle scenario, CalibrationRun run, String sumoVersion)
    implements Task<Recording> {
  /** The settings that shape the traffic. A recording outlasts a change to any other. */
  private static final List<String> SHAPING_BLOCKS =
      List.of(
          "corridor",
          "demand-sheet",
          "fleet",
          "network",
          "run",
          "control",
          "limits",
          "incidents",
          "sumo");

  /** The tasks' recordings, which a folder keeps for later commands. */
  static List<Recording> recordAll(StoredTasks work, List<RecordingTask> tasks, Path folder) {
    return work.results("Simulating", tasks, entriesIn(folder)).toList();
  }

  /**
   * A recording is stale once its traffic or SUMO's version has changed. Its file is named for
   * both, so that one folder can serve many scenarios and versions.
   */
  static JsonEntries<RecordingTask, Recording> entriesIn(Path folder) {
    return new JsonEntries<>(
        Recording.class,
        task -> folder.resolve(task.fileName()),
        task -> new Provenance(task.digest(), "", "", Map.of(Provenance.SUMO, task.sumoVersion())),
        EnumSet.of(Provenance.Change.INPUTS, Provenance.Change.SUMO));
  }

  @Override
  public Recording run(WorkerContext worker, DoubleConsumer progress) {
    SumoVersion.require(sumoVersion);
    Scenario road = worker.scenarios().open(scenario);
    Timing timing = road.timing();
    double durationS = timing.endS() - timing.startS();
    try (Plant plant = worker.plants().sumo().open(road, run.seed())) {
      return run.record(
          road,
          commands -> {
            Measurement sample = plant.advance(commands);
            progress.accept((sample.timeS() - timing.startS()) / durationS);
            return sample;
          });
    }
  }

  private String fileName() {
    return "%s-seed-%s-%s.json.gz"
        .formatted(digest(), run.seed(), Settings.nameOf(run.programme()));
  }

  private String digest() {
    Config settings = HoconFile.parse(scenario.name(), scenario.settings());
    String shaping =
        SHAPING_BLOCKS.stream()
            .filter(settings::hasPath)
            .map(block -> settings.getValue(block).render(ConfigRenderOptions.concise()))
            .collect(Collectors.joining("\n", sumoVersion + "\n", ""));
    List<byte[]> parts = new ArrayList<>(new TreeMap<>(scenario.files()).values());
    parts.add(shaping.getBytes(StandardCharsets.UTF_8));
    return Digest.of(parts);
  }
}
