package org.weft.api;

import java.nio.file.Path;
import java.util.List;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Actuator;

/**
 * Why a sign or a meter had its command in one control step, as {@code weft explain} prints it.
 *
 * @param actuator the sign's or the meter's id
 * @param fromS when the step began, in seconds from the midnight before the run
 * @param applied the command: km/h for a sign, a share of capacity for a meter
 * @param reason the {@code reason} of {@code commands.csv}. For a run of an earlier release, which
 *     has none, it says what the other columns tell
 * @param readings what control made of the traffic before the step, near the actuator
 * @param samples what the loops there reported in that time, the earliest first
 * @param text all of that, and the alarms that stood, for people to read
 */
public record CommandExplanation(
    String actuator,
    int fromS,
    double applied,
    String reason,
    List<Reading> readings,
    List<Sample> samples,
    String text) {

  /**
   * A row of {@code readings.csv}. A value that does not apply is NaN.
   *
   * @param place a segment's id, or a metered ramp's
   * @param lane from 1 on the outside, or 0 for a ramp
   * @param density veh/km
   * @param speed km/h
   * @param flow veh/h along a lane, or from a ramp into the mainline
   * @param queue vehicles on a ramp
   * @param arrivals veh/h that came to a ramp
   */
  public record Reading(
      String place,
      int lane,
      double density,
      double speed,
      double flow,
      double queue,
      double arrivals) {}

  /**
   * A row of {@code detectors.csv}. A value that did not come is NaN.
   *
   * @param loop such as {@code s1/2} for a station's lane 2, or {@code ramp/queue}
   * @param fromS when the sample began
   * @param count vehicles
   * @param occupancy percent
   * @param speed time-mean km/h
   */
  public record Sample(String loop, int fromS, double count, double occupancy, double speed) {}

  /**
   * Explains a command of a run, of a run inside a comparison, or of a shadow folder.
   *
   * @param at any time within the step: {@code HH:MM} or {@code HH:MM:SS}. Hours may pass 24, and
   *     in a shadow folder a date such as {@code 2026-03-02} may come first
   * @throws BadInputException if the folder has no such command
   */
  public static CommandExplanation of(Path folder, String actuator, String at) {
    ShippedFiles.install();
    RecordedRun run = RecordedRun.in(folder);
    Actuator device = run.actuator(actuator);
    RecordedStep step = RecordedStep.read(run, device, at);
    return new CommandExplanation(
        actuator,
        step.fromS(),
        step.applied(),
        step.reason(),
        step.readings().orElse(List.of()),
        step.samples().orElse(List.of()),
        new ExplanationText(run, device, step).toString());
  }
}
