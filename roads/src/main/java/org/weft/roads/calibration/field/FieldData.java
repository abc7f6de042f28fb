package org.weft.roads.calibration.field;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.model.input.BadInputException;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Scenario;
import org.weft.roads.calibration.CalibrationData;
import org.weft.roads.calibration.Recording;
import org.weft.roads.calibration.field.Coverage.Span;

/**
 * Detector exports as a road and its recordings. The data is cut into hours, and every second hour
 * is held out, so that both sets see the peak even if there is only one.
 */
public final class FieldData {
  /** The road that {@link #writeScenario} writes. */
  public static final String SCENARIO_FILE = "scenario.conf";

  /** Its demand. */
  public static final String DEMAND_FILE = "demand.csv";

  private static final int PERIOD_S = 3600;
  private static final int SHORTEST_PERIOD_S = 1800;
  private static final int CONTROL_STEP_S = 120;
  private static final int STEPS_PER_CYCLE = 5;

  private final Readings readings;
  private final Coverage coverage;
  private final FieldRoad road;
  private final ReadingLog log;
  private final FieldSamples samples;
  private final FieldScenario scenario;
  private final List<Span> periods = new ArrayList<>();
  private final int period;

  private FieldData(
      StationTable stations,
      Readings readings,
      Coverage coverage,
      Function<FieldRoad, DevicePlaces> places,
      ReadingLog log) {
    this.readings = readings;
    this.coverage = coverage;
    this.log = log;
    period = Math.min(readings.intervalsIn(PERIOD_S), coverage.intervals() / 2);
    BitSet fitted = new BitSet();
    for (Span stretch : coverage.stretches()) {
      for (int from = stretch.from(); from < stretch.to(); from += period) {
        Span span = new Span(from, Math.min(stretch.to(), from + period));
        fitted.set(span.from(), span.to(), periods.size() % 2 == 0);
        periods.add(span);
      }
    }
    road = new FieldRoad(stations);
    DevicePlaces devices = places.apply(road);
    coverage.warn(road.first(), stations.stations(), log);
    RampBalance balance = new RampBalance(stations.stations(), readings, fitted::get, log);
    samples = new FieldSamples(road, readings, balance);
    scenario =
        new FieldScenario(
            road,
            road.segmentsSetting(
                devices.gantrySegments(stations, road), devices.meteredSegments(stations, road)),
            readings,
            coverage,
            samples);
  }

  /** Reads and cleans both tables. */
  public static FieldData read(FieldOptions options) {
    return read(options, DevicePlaces.NONE);
  }

  /** The same, for a road that is to have signs and meters. */
  public static FieldData read(FieldOptions options, DevicePlaces devices) {
    ReadingLog log = new ReadingLog();
    return read(options, StationTable.read(options, log), road -> devices, log);
  }

  /**
   * Reads readings of a scenario's own loops, in place of a stations table's.
   *
   * @param devices none, to keep the scenario's own. Positions are metres from its start.
   */
  public static FieldData read(FieldOptions options, Scenario measured, DevicePlaces devices) {
    ReadingLog log = new ReadingLog();
    StationTable stations = StationTable.of(measured, log);
    if (!measured.corridor().actuators().isEmpty()) {
      log.note(
          "The readings do not say what the signs showed. A run without control calibrates best.");
    }
    return read(
        options,
        stations,
        road ->
            devices.equals(DevicePlaces.NONE) ? DevicePlaces.of(measured, stations, road) : devices,
        log);
  }

  private static FieldData read(
      FieldOptions options,
      StationTable stations,
      Function<FieldRoad, DevicePlaces> devices,
      ReadingLog log) {
    Readings readings = ReadingGrid.read(options, stations, log);
    Station first = stations.mainline().get(0);
    Coverage coverage = new Coverage(readings, first);
    if (readings.intervals() * readings.intervalS() < 2 * SHORTEST_PERIOD_S) {
      throw new BadInputException(
          options.detectorsName(),
          "covers less than an hour. Half is fitted and half held out, so export a longer period.");
    }
    if (coverage.intervals() * readings.intervalS() < 2 * SHORTEST_PERIOD_S) {
      throw new BadInputException(
          options.detectorsName(),
          ("has less than an hour of usable flows at station \"%s\", where the road begins. Check"
                  + " the unit of the flows, or remove the station from the station table. Dropped: %s.")
              .formatted(
                  first.id(),
                  log.dropped().stream()
                      .map(some -> some.reason() + " (" + some.count() + ")")
                      .collect(Collectors.joining(", "))));
    }
    return new FieldData(stations, readings, coverage, devices, log);
  }

  /** The recordings, with an account of what was dropped and corrected. */
  public CalibrationData dataset() {
    String size =
        "Read %s rows from %s, one every %s s, from %s."
            .formatted(
                readings.rows(),
                Plural.of(readings.lanes().size(), "station"),
                readings.intervalS(),
                coverage.describe(new Span(0, readings.intervals())));
    return new CalibrationData(
        CalibrationData.Source.DETECTORS,
        recordings(0),
        recordings(1),
        Stream.concat(Stream.of(size), log.notes().stream()).toList(),
        log.warnings(),
        log.dropped());
  }

  /** Writes the road as {@code scenario.conf} with its demand, and returns the scenario's file. */
  public Path writeScenario(Path folder) {
    return scenario.write(folder);
  }

  /**
   * The settings under which the scenario is calibrated: a sample lasts as long as a reading, and
   * no device acts. They are not written, since the parameters hold at any sample and policies need
   * the usual ones.
   */
  public Config calibrationSettings() {
    int stepS = readings.intervalS() * readings.intervalsIn(CONTROL_STEP_S);
    return ConfigFactory.parseMap(
            Map.of(
                "control.sample",
                readings.intervalS(),
                "control.step",
                stepS,
                "control.cycle",
                stepS * STEPS_PER_CYCLE),
            "--detectors")
        .withFallback(
            ConfigFactory.parseString(
                "corridor.segments = " + road.segmentsSetting(Set.of(), Set.of())));
  }

  /** Makes the scenario that was written include the parameter file beside it. */
  public void includeParameters(Path folder) {
    FieldScenario.includeParameters(folder);
  }

  private List<Recording> recordings(int first) {
    int shortest = Math.min(period, readings.intervalsIn(SHORTEST_PERIOD_S));
    return IntStream.iterate(first, p -> p < periods.size(), p -> p + 2)
        .filter(p -> periods.get(p).length() >= shortest)
        .mapToObj(
            p ->
                samples.recording(
                    periods.get(p), p > 0 && periods.get(p - 1).to() == periods.get(p).from()))
        .filter(FieldData::hasSpeeds)
        .toList();
  }

  private static boolean hasSpeeds(Recording recording) {
    return recording.samples().stream()
        .anyMatch(sample -> Arrays.stream(sample.seen().density()).anyMatch(k -> k > 0));
  }
}
