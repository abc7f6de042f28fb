package org.weft.roads.calibration.field;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.weft.environment.field.DetectorTable;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.environment.field.StationDetectors.Source;
import org.weft.model.input.BadInputException;
import org.weft.model.table.TimeColumns.Meaning;
import org.weft.model.table.TimeGrid;

/** Puts readings on the grid of time that their stamps show. */
final class ReadingGrid {
  private static final int SHORTEST_INTERVAL_S = 5;
  private static final int LONGEST_INTERVAL_S = 900;
  private static final int DAY_S = 86_400;
  private static final double HIGHEST_FLOW_VEH_H = 3600;
  private static final double HIGHEST_DENSITY_VEH_KM = 200;

  /** So many equal long steps in a row are a longer interval, and no run of lost readings. */
  private static final int STEPS_OF_ANOTHER_INTERVAL = 6;

  private final FieldOptions options;
  private final ReadingLog log;
  private final Map<Station, List<Source<DetectorSeries>>> lanes = new LinkedHashMap<>();
  private final List<DetectorSeries> all;
  private final TimeGrid grid;
  private final int intervals;

  private ReadingGrid(
      Map<Station, List<Source<DetectorSeries>>> unsorted, FieldOptions options, ReadingLog log) {
    this.options = options;
    this.log = log;
    Map<DetectorSeries, DetectorSeries> sorted = new HashMap<>();
    unsorted.forEach(
        (station, sources) ->
            lanes.put(
                station,
                sources.stream()
                    .map(
                        s ->
                            new Source<>(
                                sorted.computeIfAbsent(s.series(), one -> one.inOrder(log)),
                                s.share()))
                    .toList()));
    lanes.forEach(this::requireReadings);
    all = lanes.values().stream().flatMap(List::stream).map(Source::series).distinct().toList();
    grid = findGrid();
    long count =
        1 + grid.intervalAt(all.stream().flatMapToDouble(ReadingGrid::timesS).max().orElseThrow());
    long laneCount = lanes.values().stream().mapToLong(List::size).sum();
    if (count * laneCount > 2 * ReadingCollector.MOST_READINGS
        || count * grid.intervalS() > ReadingCollector.LATEST_S) {
      throw error("spans over 20 million readings or 31 days. Take a shorter period or road.");
    }
    intervals = (int) count;
  }

  /** Reads every file, and puts the readings on one grid of time. */
  static Readings read(FieldOptions options, StationTable stations, ReadingLog log) {
    ReadingCollector readings = new ReadingCollector(stations, options, log);
    DetectorTable tables = readings.readAll();
    Map<Station, List<Source<DetectorSeries>>> lanes =
        readings
            .detectors()
            .lanes(
                tables,
                problem -> {
                  throw new BadInputException(options.detectorsName(), problem);
                });
    return new ReadingGrid(lanes, options, log)
        .fill(tables.stamps(), tables.rows(), tables.laneOne());
  }

  private Readings fill(Meaning stamps, long rows, LaneSide laneOne) {
    all.forEach(this::requireSameInterval);
    Map<Station, List<Readings.Lane>> filled = new LinkedHashMap<>();
    lanes.forEach((station, sources) -> filled.put(station, fill(sources)));
    UnitCheck.warn(
        lanes.values().stream().flatMap(List::stream).distinct().toList(),
        grid.intervalS(),
        options.maxSpeedKmh(),
        log);
    long startS = (marksEnds(stamps) ? grid.ofEnds() : grid).startS();
    // The first row need not be on the earliest day.
    int clockS = startS < 0 ? Math.floorMod(startS, DAY_S) : (int) startS;
    return new Readings(clockS, grid.intervalS(), intervals, filled, rows, laneOne);
  }

  /** The lanes of a station that has only totals share one set of values. */
  private List<Readings.Lane> fill(List<Source<DetectorSeries>> sources) {
    Map<Source<DetectorSeries>, Readings.Lane> filled = new LinkedHashMap<>();
    return sources.stream().map(source -> filled.computeIfAbsent(source, this::fill)).toList();
  }

  private Readings.Lane fill(Source<DetectorSeries> source) {
    DetectorSeries detector = source.series();
    Readings.Lane lane = new Readings.Lane(new float[intervals], new float[intervals]);
    Arrays.fill(lane.flow(), Float.NaN);
    Arrays.fill(lane.speed(), Float.NaN);
    Supplier<String> place = () -> "station " + detector.station().id();
    int[] kept =
        IntStream.range(0, detector.size()).filter(r -> isFirstOfInterval(detector, r)).toArray();
    log.drop("row absent from the table", intervals - kept.length, place);
    if (detector.station().isMainline()
        && IntStream.of(kept).noneMatch(r -> detector.flowVehH(r, grid.intervalS()) > 0)) {
      log.drop("flow of a mainline detector that never counted", kept.length, place);
      return lane;
    }
    for (int reading : kept) {
      int interval = (int) grid.intervalAt(detector.timeS(reading));
      double flow = source.share() * detector.flowVehH(reading, grid.intervalS());
      if (flow > HIGHEST_FLOW_VEH_H) {
        log.drop("flow above 3600 veh/h in one lane", 1, place);
      } else if (flow / detector.speedKmh(reading) > HIGHEST_DENSITY_VEH_KM) {
        log.drop("speed too low for its flow (above 200 veh/km)", 1, place);
        lane.flow()[interval] = (float) flow;
      } else {
        lane.flow()[interval] = (float) flow;
        lane.speed()[interval] = (float) detector.speedKmh(reading);
      }
    }
    return lane;
  }

  private boolean isFirstOfInterval(DetectorSeries detector, int reading) {
    if (reading == 0 || step(detector, reading) > 0) {
      return true;
    }
    String reason =
        detector.repeatsValues(reading)
            ? DetectorSeries.REPEAT
            : "second, different reading within one interval";
    log.drop(reason, 1, () -> detector.placeOf(reading));
    return false;
  }

  /** Stamps such as 07:14 and 07:29 are ends, unless the heading says otherwise. */
  private boolean marksEnds(Meaning stamps) {
    if (stamps != Meaning.UNSTATED || grid.intervalS() < 60) {
      return stamps == Meaning.END;
    }
    double share =
        all.stream()
            .flatMapToDouble(ReadingGrid::timesS)
            .map(timeS -> TimeGrid.isLastMoment(timeS, grid.intervalS()) ? 1 : 0)
            .average()
            .orElse(0);
    if (share > 0.8) {
      log.warn(
          "The times fall just before the round ones, so they are read as the ends of their"
              + " intervals. If they are the starts, name their column \"start time\".");
    }
    return share > 0.8;
  }

  private void requireReadings(Station station, List<Source<DetectorSeries>> sources) {
    if (sources.stream().allMatch(source -> source.series().size() < 2)) {
      throw error(
          ("has fewer than two readings of station \"%s\". Check that both tables spell its name"
                  + " alike, and add its readings or remove the station.")
              .formatted(station.id()));
    }
  }

  /** A count over a longer interval would pass for a higher flow, with rows absent around it. */
  private void requireSameInterval(DetectorSeries detector) {
    int longestRun = Math.max(3, Math.min(STEPS_OF_ANOTHER_INTERVAL, detector.size() - 1));
    int run = 0;
    for (int r = 1; r < detector.size() && detector.flowPerS().isEmpty(); r++) {
      run = r > 1 && step(detector, r) == step(detector, r - 1) ? run + 1 : 1;
      if (step(detector, r) > 1 && run >= longestRun) {
        throw new BadInputException(
            detector.placeOf(r),
            ("station \"%s\" has a count every %s s here, and most counts come every %s s. Export"
                    + " them all with one interval, or convert them to a column flow_veh_h.")
                .formatted(
                    detector.station().id(),
                    step(detector, r) * grid.intervalS(),
                    grid.intervalS()));
      }
    }
  }

  private long step(DetectorSeries detector, int reading) {
    return grid.intervalAt(detector.timeS(reading)) - grid.intervalAt(detector.timeS(reading - 1));
  }

  private TimeGrid findGrid() {
    TimeGrid found =
        TimeGrid.of(all)
            .orElseThrow(
                () ->
                    error(
                        "has readings at uneven times, so the length of an interval is unknown."
                            + " Export regular intervals, with one row for each."));
    if (found.intervalS() < SHORTEST_INTERVAL_S || found.intervalS() > LONGEST_INTERVAL_S) {
      throw error(
          "has a reading every %s s. Export intervals from 5 s to 15 minutes."
              .formatted(found.intervalS()));
    }
    return found;
  }

  private static DoubleStream timesS(DetectorSeries detector) {
    return IntStream.range(0, detector.size()).mapToDouble(detector::timeS);
  }

  private BadInputException error(String problem) {
    return new BadInputException(options.detectorsName(), problem);
  }
}
