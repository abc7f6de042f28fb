package org.weft.roads.calibration;

import java.nio.file.Path;
import java.util.List;
import org.weft.environment.field.DroppedReadings;
import org.weft.model.scenario.Scenario;
import org.weft.roads.work.StoredTasks;

/**
 * What a calibration is fitted to and scored on.
 *
 * @param source where the recordings come from
 * @param fitted the recordings that the search sees
 * @param heldOut the recordings that every reported error comes from
 * @param notes what was assumed or corrected, in sentences
 * @param warnings what may make the result wrong, in sentences
 * @param dropped the readings that were not used
 */
public record CalibrationData(
    Source source,
    List<Recording> fitted,
    List<Recording> heldOut,
    List<String> notes,
    List<String> warnings,
    List<DroppedReadings> dropped) {
  /** Where recordings come from. */
  public enum Source {
    SUMO,
    DETECTORS
  }

  /** Simulated runs, which have no faults. */
  static CalibrationData simulated(List<Recording> fitted, List<Recording> heldOut) {
    return new CalibrationData(Source.SUMO, fitted, heldOut, List.of(), List.of(), List.of());
  }

  /**
   * Runs a scenario on SUMO with consecutive seeds, and holds out the last runs.
   *
   * @param folder keeps the recordings for later commands
   */
  public static CalibrationData record(
      StoredTasks work, Scenario scenario, long firstSeed, int fitted, int heldOut, Path folder) {
    String version = work.sumoVersion();
    List<RecordingTask> tasks =
        CalibrationRun.series(scenario, firstSeed, fitted + heldOut).stream()
            .map(run -> new RecordingTask(scenario.bundle(), run, version))
            .toList();
    List<Recording> all = RecordingTask.recordAll(work, tasks, folder);
    return simulated(all.subList(0, fitted), all.subList(fitted, all.size()));
  }
}
