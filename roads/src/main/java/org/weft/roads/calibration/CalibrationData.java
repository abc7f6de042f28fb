package org.weft.roads.calibration;

import java.util.List;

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
  public static CalibrationData simulated(List<Recording> fitted, List<Recording> heldOut) {
    return new CalibrationData(Source.SUMO, fitted, heldOut, List.of(), List.of(), List.of());
  }
}
