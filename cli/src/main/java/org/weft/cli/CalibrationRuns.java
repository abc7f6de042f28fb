package org.weft.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.LockedFolder;
import org.weft.roads.calibration.CalibrationData;
import org.weft.roads.calibration.CalibrationRun;
import org.weft.roads.calibration.Recording;
import org.weft.roads.calibration.RecordingCache;
import picocli.CommandLine.Option;

/** The SUMO runs that a calibration needs. Each is simulated once, and then kept. */
final class CalibrationRuns {
  static final String RECORDINGS = "recordings";
  private static final int MOST_RUNS = 1000;

  @Option(names = "--runs", paramLabel = "N", description = "SUMO runs to fit to. Default: 4.")
  private int fitted = 4;

  @Option(
      names = "--held-out",
      paramLabel = "N",
      description = "Further SUMO runs to score on. Default: 2.")
  private int heldOut = 2;

  @Option(
      names = "--recordings",
      paramLabel = "DIR",
      description = "Where SUMO runs are kept, and found again. Default: recordings under --out.")
  private @Nullable Path recordings;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "SUMO runs at a time. Default: one for each core.")
  private int workers = Runtime.getRuntime().availableProcessors();

  void check() {
    FlagRange.check("--runs", fitted, 1, MOST_RUNS);
    FlagRange.check("--held-out", heldOut, 1, MOST_RUNS);
    FlagRange.check("--workers", workers, 1, MOST_RUNS);
  }

  /** Whether a folder is that of a calibration which was stopped, and so holds no result yet. */
  boolean holdsOnlyRecordings(Path folder) {
    return LockedFolder.namesIn(folder).equals(List.of(RECORDINGS));
  }

  CalibrationData simulate(Scenario scenario, long firstSeed, Path folder) {
    RecordingCache cache =
        new RecordingCache(
            recordings == null ? folder.resolve(RECORDINGS) : recordings,
            scenario,
            SumoInstallation.find().version());
    List<CalibrationRun> runs = CalibrationRun.series(scenario, firstSeed, fitted + heldOut);
    Map<CalibrationRun, Recording> found = new ConcurrentHashMap<>();
    runs.forEach(run -> cache.find(run).ifPresent(recording -> found.put(run, recording)));
    List<CalibrationRun> missing = runs.stream().filter(run -> !found.containsKey(run)).toList();
    System.out.println(
        "SUMO runs: %s kept from before, %s to simulate.".formatted(found.size(), missing.size()));
    ParallelSumoRuns.simulate(
        missing,
        workers,
        scenario.timing(),
        (sumo, run, onSample) -> {
          Recording recording = record(sumo, scenario, run, onSample);
          cache.put(run, recording);
          found.put(run, recording);
          return recording;
        });
    List<Recording> all = runs.stream().map(run -> Objects.requireNonNull(found.get(run))).toList();
    return CalibrationData.simulated(all.subList(0, fitted), all.subList(fitted, all.size()));
  }

  private static Recording record(
      Sumo sumo, Scenario scenario, CalibrationRun run, Runnable onSample) {
    try (SumoPlant plant = sumo.open(scenario, run.seed())) {
      return run.record(
          scenario,
          commands -> {
            onSample.run();
            return plant.advance(commands);
          });
    }
  }
}
