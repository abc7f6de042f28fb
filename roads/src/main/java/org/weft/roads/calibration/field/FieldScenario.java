package org.weft.roads.calibration.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.weft.model.input.Settings;
import org.weft.model.output.OutputFile;
import org.weft.model.road.Corridor;
import org.weft.model.table.CsvWriter;
import org.weft.roads.calibration.Calibration;
import org.weft.roads.calibration.field.Coverage.Span;

/** Writes the measured road as a scenario with its demand table. */
record FieldScenario(
    FieldRoad road,
    String segmentsSetting,
    Readings readings,
    Coverage coverage,
    FieldSamples samples) {
  private static final int DEMAND_ROW_S = 300;

  Path write(Path folder) {
    String text =
        """
        # The road between the detector stations. A segment's id ends with its station's.
        # gantry = true gives a segment signs, and metered = true gives an on-ramp a meter.
        format = 1

        corridor {
          # The median measured speed. The calibrated free speeds are shares of it.
          speed-limit = %s
          segments = %s
        }

        demand = "%s"
        loops.stations = %s
        # How weft shadow reads a feed from the same detectors.
        feed {
          lane-1 = %s
          ids = %s
        }
        """
            .formatted(
                medianSpeedKmh(),
                segmentsSetting,
                FieldData.DEMAND_FILE,
                road.stationsSetting(),
                Settings.nameOf(readings.laneOne()),
                road.feedIdsSetting());
    writeDemand(folder.resolve(FieldData.DEMAND_FILE));
    return write(folder, text + window(), StandardOpenOption.TRUNCATE_EXISTING);
  }

  static void includeParameters(Path folder) {
    write(folder, "\ninclude \"" + Calibration.PARAMETER_FILE + "\"\n", StandardOpenOption.APPEND);
  }

  /** No run may cover a gap in the demand. */
  private String window() {
    if (!hasGaps()) {
      return "";
    }
    Span longest =
        coverage.stretches().stream().max(Comparator.comparingInt(Span::length)).orElseThrow();
    return """

        # The data has gaps. This is the longest period without one.
        run { from = "%s", to = "%s" }
        """
        .formatted(coverage.clock(longest.from()), coverage.clock(longest.to()));
  }

  /** Rows have an end where their starts alone would not show what they cover. */
  private void writeDemand(Path file) {
    int row = readings.intervalsIn(DEMAND_ROW_S);
    boolean hasEnds = hasGaps() || coverage.intervals() % row != 0;
    List<String> header = new ArrayList<>(List.of("time", Corridor.MAIN_ENTRY));
    header.addAll(road.rampIds());
    header.addAll(hasEnds ? List.of("end") : List.of());
    try (CsvWriter csv = CsvWriter.create(file, header)) {
      for (Span stretch : coverage.stretches()) {
        for (int from = stretch.from(); from < stretch.to(); from += row) {
          int to = Math.min(stretch.to(), from + row);
          List<Object> values = new ArrayList<>(List.of(coverage.clock(from)));
          Stream.of(samples.entryFlows(from, to), samples.exitFlows(from, to))
              .flatMapToDouble(Arrays::stream)
              .forEach(flow -> values.add(Math.round(flow)));
          values.addAll(hasEnds ? List.of(coverage.clock(to)) : List.of());
          csv.row(values);
        }
      }
    }
  }

  private boolean hasGaps() {
    return coverage.stretches().size() > 1;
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

  private static Path write(Path folder, String text, StandardOpenOption mode) {
    Path file = folder.resolve(FieldData.SCENARIO_FILE);
    try {
      OutputFile.write(
          file,
          text.getBytes(StandardCharsets.UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.WRITE,
          mode);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return file;
  }
}
