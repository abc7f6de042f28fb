package org.weft.roads.calibration.field;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.environment.field.LaneSide;

/**
 * What a user says about detector data.
 *
 * @param detectors the files of readings
 * @param stations the table of stations
 * @param laneOne which lane the readings call lane 1, unless the station table shows it
 * @param toward which way traffic runs, unless the station table shows it
 * @param maxSpeedKmh the speed above which a reading is a fault
 */
public record FieldOptions(
    List<Path> detectors,
    Path stations,
    Optional<LaneSide> laneOne,
    Optional<Toward> toward,
    double maxSpeedKmh) {
  /** Whether traffic runs toward higher or lower positions. */
  public enum Toward {
    HIGHER,
    LOWER
  }

  /** The readings' files, for messages. */
  String detectorsName() {
    return detectors.size() == 1 ? detectors.get(0).toString() : "--detectors";
  }
}
