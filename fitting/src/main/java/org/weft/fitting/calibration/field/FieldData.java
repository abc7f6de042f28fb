package org.weft.fitting.calibration.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.weft.fitting.calibration.Calibration;
import org.weft.fitting.calibration.CalibrationData;
import org.weft.fitting.calibration.Recording;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Plural;
import org.weft.model.road.Corridor;
import org.weft.model.table.CsvWriter;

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
  private static final int DEMAND_ROW_S = 300;
  private static final int CONTROL_STEP_S = 120;
  private static final int STEPS_PER_CYCLE = 5;

  private final FieldRoad road;
  private final Readings readings;
  private final FieldSamples samples;
  private final int period;
  private final List<String> notes;

  private FieldData(StationTable stations, Readings readings) {
    this.readings = readings;
    road = new FieldRoad(stations);
    period = Math.min(readings.intervalsIn(PERIOD_S), readings.intervals() / 2);
    RampBalance balance = new RampBalance(stations.stations(), readings, i -> i / period % 2 == 0);
    samples = new FieldSamples(road, readings, balance);
    String size =
        "Read %s rows from %s, one every %s s."
            .formatted(
                readings.rows(),
                Plural.of(stations.stations().size(), "station"),
                readings.intervalS());
    notes =
        Stream.of(List.of(size), stations.notes(), readings.notes(), balance.notes())
            .flatMap(List::stream)
            .toList();
  }

  /** Reads and cleans both tables. */
  public static FieldData read(FieldOptions options) {
    StationTable stations = StationTable.read(options);
    Readings readings = DetectorTable.read(options, stations);
    if (readings.intervals() * readings.intervalS() < 2 * SHORTEST_PERIOD_S) {
      throw new BadInputException(
          options.detectorsName(),
          "covers less than an hour. Half is fitted and half held out, so export a longer period.");
    }
    return new FieldData(stations, readings);
  }

  /** The recordings, with an account of what was dropped and corrected. */
  public CalibrationData dataset() {
    return new CalibrationData(
        CalibrationData.Source.DETECTORS, periods(0), periods(1), notes, readings.dropped());
  }

  /** Writes the road as {@code scenario.conf} with its demand, and returns the scenario's file. */
  public Path writeScenario(Path folder) {
    int stepS = readings.intervalS() * readings.intervalsIn(CONTROL_STEP_S);
    String text =
        """
        # The road between the detector stations. A segment's id ends with its station's.
        format = 1

        corridor {
          # The median measured speed. The calibrated free speeds are shares of it.
          speed-limit = %s
          segments = %s
        }

        demand = "%s"

        # A sample lasts as long as a reading.
        control { sample = %ss, step = %ss, cycle = %ss }
        """
            .formatted(
                medianSpeedKmh(),
                road.segmentsSetting(),
                DEMAND_FILE,
                readings.intervalS(),
                stepS,
                stepS * STEPS_PER_CYCLE);
    writeDemand(folder.resolve(DEMAND_FILE));
    try {
      return Files.writeString(folder.resolve(SCENARIO_FILE), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Makes the scenario that was written include the parameter file beside it. */
  public void includeParameters(Path folder) {
    String line = "\ninclude \"" + Calibration.PARAMETER_FILE + "\"\n";
    try {
      Files.writeString(folder.resolve(SCENARIO_FILE), line, StandardOpenOption.APPEND);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void writeDemand(Path file) {
    List<String> header = new ArrayList<>(List.of("time", Corridor.MAIN_ENTRY));
    header.addAll(road.rampIds());
    int row = readings.intervalsIn(DEMAND_ROW_S);
    try (CsvWriter csv = CsvWriter.create(file, header)) {
      for (int from = 0; from < readings.intervals(); from += row) {
        List<Object> values = new ArrayList<>();
        values.add(TimeOfDay.format(readings.startS() + from * readings.intervalS()));
        Stream.of(samples.entryFlows(from, from + row), samples.exitFlows(from, from + row))
            .flatMapToDouble(Arrays::stream)
            .forEach(flow -> values.add(Math.round(flow)));
        csv.row(values);
      }
    }
  }

  private long medianSpeedKmh() {
    double[] speeds =
        readings.lanes().values().stream()
            .flatMap(List::stream)
            .flatMapToDouble(
                lane -> IntStream.range(0, readings.intervals()).mapToDouble(i -> lane.speed()[i]))
            .toArray();
    double median = StatUtils.percentile(speeds, 50);
    return Math.max(40, Math.min(200, 5 * Math.round(median / 5)));
  }

  private List<Recording> periods(int first) {
    int shortest = Math.min(period, readings.intervalsIn(SHORTEST_PERIOD_S));
    return IntStream.iterate(
            first * period, from -> from + shortest <= readings.intervals(), f -> f + 2 * period)
        .mapToObj(from -> samples.recording(from, Math.min(readings.intervals(), from + period)))
        .filter(FieldData::hasSpeeds)
        .toList();
  }

  private static boolean hasSpeeds(Recording recording) {
    return recording.samples().stream()
        .anyMatch(sample -> Arrays.stream(sample.seen().density()).anyMatch(k -> k > 0));
  }
}
