package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.roads.calibration.field.FieldOptions;
import picocli.CommandLine.Option;

/** The flags that describe field data. */
final class DetectorOptions {
  @Option(
      names = "--detectors",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Readings in place of a scenario: tables of time, station, lane, flow and speed, PeMS"
              + " exports, or SUMO's induction-loop output.")
  private List<Path> detectors = new ArrayList<>();

  @Option(
      names = "--stations",
      paramLabel = "FILE",
      description = "Their stations: station, type, lanes, and position_m or PeMS's abs_pm.")
  private @Nullable Path stations;

  @Option(
      names = "--lane-1",
      paramLabel = "SIDE",
      description = "Whether the readings' lane 1 is inner or outer. PeMS tables imply inner.")
  private FieldOptions.@Nullable Side laneOne;

  @Option(
      names = "--toward",
      paramLabel = "END",
      description = "Whether traffic runs toward higher or lower positions. PeMS tables imply it.")
  private FieldOptions.@Nullable Toward toward;

  @Option(
      names = "--max-speed",
      paramLabel = "KMH",
      description = "Speeds above this many km/h are dropped as faults. Default: 160.")
  private double maxSpeedKmh = 160;

  boolean areGiven() {
    return !detectors.isEmpty() || stations != null;
  }

  FieldOptions toOptions() {
    if (detectors.isEmpty() || stations == null) {
      throw new BadInputException(
          detectors.isEmpty() ? "--stations" : "--detectors",
          "needs " + (detectors.isEmpty() ? "--detectors" : "--stations") + " FILE as well.");
    }

    return new FieldOptions(
        detectors,
        stations,
        Optional.ofNullable(laneOne),
        Optional.ofNullable(toward),
        FlagRange.check("--max-speed", maxSpeedKmh, 30, 500));
  }
}
