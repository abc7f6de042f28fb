package org.weft.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.LoopTable;
import org.weft.environment.results.ScenarioFolder;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;
import org.weft.roads.calibration.field.DevicePlaces;
import org.weft.roads.calibration.field.FieldData;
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
              + " exports, SUMO's induction-loop output, or a run's detectors.csv or folder.")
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
  private @Nullable LaneSide laneOne;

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

  @Option(
      names = {"--gantries", "--signs"},
      split = ",",
      paramLabel = "PLACE",
      description =
          "Where the road is to have signs: mainline stations, or positions in the stations table's unit.")
  private List<String> gantries = new ArrayList<>();

  @Option(
      names = "--meters",
      split = ",",
      paramLabel = "STATION",
      description = "The stations of the on-ramps that are to have meters.")
  private List<String> meters = new ArrayList<>();

  boolean areGiven() {
    return !detectors.isEmpty() || stations != null;
  }

  boolean hasStations() {
    return stations != null;
  }

  boolean hasDevices() {
    return !gantries.isEmpty() || !meters.isEmpty();
  }

  /** The files of readings. A run's folder stands for its table. */
  List<Path> files() {
    return detectors.stream()
        .map(
            given ->
                Files.isRegularFile(given.resolve(LoopTable.FILE))
                    ? given.resolve(LoopTable.FILE)
                    : given)
        .toList();
  }

  /** The scenario that a run keeps beside its readings, unless a table gives the stations. */
  Optional<Scenario> scenarioOfRun() {
    return files().stream()
        .limit(1)
        .map(file -> file.resolveSibling(ScenarioFolder.NAME).resolve(ScenarioSet.FILE))
        .filter(file -> stations == null && Files.isRegularFile(file))
        .map(Scenarios::loadStored)
        .findFirst();
  }

  /** Reads the data, from the stations table's stations or else from a scenario's loops. */
  FieldData read(Optional<Scenario> measured) {
    if (detectors.isEmpty() || (stations == null && measured.isEmpty())) {
      throw new BadInputException(
          detectors.isEmpty() ? "--stations" : "--detectors",
          detectors.isEmpty()
              ? "needs --detectors FILE as well."
              : "needs --stations FILE as well, or the SCENARIO whose loops they are.");
    }
    FieldOptions options =
        new FieldOptions(
            files(),
            Objects.requireNonNullElse(stations, Path.of("")),
            Optional.ofNullable(laneOne),
            Optional.ofNullable(toward),
            FlagRange.check("--max-speed", maxSpeedKmh, 30, 500));
    DevicePlaces devices = new DevicePlaces(gantries, meters);
    return measured
        .map(scenario -> FieldData.read(options, scenario, devices))
        .orElseGet(() -> FieldData.read(options, devices));
  }
}
