package org.weft.roads.calibration.field;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Table;
import org.weft.model.table.TableFormat;
import org.weft.model.table.TimeColumns;
import org.weft.model.table.TimeColumns.Meaning;
import org.weft.model.table.TimeReader;
import org.weft.roads.calibration.field.FieldOptions.Side;

/**
 * Reads one file of detector data. It has a row for each lane or station and interval, or columns
 * for each lane, or it is SUMO's induction-loop output.
 */
final class DetectorTable {
  /** PeMS heads its time column with the interval's length. */
  private static final List<String> TIME =
      List.of("time", "timestamp", "datetime", "sample time", "5 minutes", "15 minutes");

  private static final String[] STATION = {
    "station", "station_id", "vds", PemsFiles.STATION, "site", "site_id", "site_name"
  };
  private static final String[] LANE = {
    "lane", "lane_id", "lane_no", "lane_number", "lane_name", "lane_index"
  };
  private static final String LOOP_BEGIN = "interval_begin";
  private static final TableFormat FORMAT =
      TableFormat.withHeadings(
              Stream.of(
                      TIME,
                      List.of(STATION),
                      List.of(LANE),
                      List.of("count", "flow_veh_h", "speed_kmh", "speed_mph"))
                  .flatMap(List::stream)
                  .toList())
          .orHeaderless(PemsFiles::headings)
          .orXml(
              new TableFormat.Xml(
                  "the output of SUMO's induction loops (E1 detectors), or a table",
                  "detector",
                  "interval",
                  List.of(LOOP_BEGIN, "interval_id", "interval_flow", "interval_speed"),
                  List.of("interval_harmonicMeanSpeed")));
  private static final Pattern LOOP_ID = Pattern.compile("(?s)(.+)_(\\d)");

  private final Table table;
  private final StationTable stations;
  private final Optional<Side> givenSide;
  private final TimeReader times;
  private final ReadingCollector readings;
  private final ReadingLog log;

  private DetectorTable(
      Table table,
      StationTable stations,
      Optional<Side> givenSide,
      TimeReader times,
      ReadingCollector readings,
      ReadingLog log) {
    this.table = table;
    this.stations = stations;
    this.givenSide = givenSide;
    this.times = times;
    this.readings = readings;
    this.log = log;
  }

  /** Reads every file, and puts the readings on one grid of time. */
  static Readings read(FieldOptions options, StationTable stations, ReadingLog log) {
    TimeReader times = new TimeReader();
    ReadingCollector readings = new ReadingCollector(stations, options, log);
    Meaning stamps = null;
    for (Path file : options.detectors()) {
      try (Table table = Table.open(file, FORMAT)) {
        Meaning own =
            new DetectorTable(table, stations, options.laneOne(), times, readings, log).read(file);
        if (stamps != null && (own == Meaning.END) != (stamps == Meaning.END)) {
          throw new BadInputException(
              table.name(),
              "and an earlier file differ in whether a time is its interval's start or its end."
                  + " Export them alike.");
        }
        stamps = own;
      }
    }
    if (times.hasUnixTimes()) {
      log.note("Unix times are read on the clock of UTC.");
    }
    return ReadingGrid.of(readings, Objects.requireNonNull(stamps), options, log);
  }

  /** Reads the rows, and returns what their times mark. */
  private Meaning read(Path file) {
    if (table.find(LOOP_BEGIN).isPresent() && table.find("interval_flow").isPresent()) {
      readLoopOutput();
      return Meaning.START;
    }
    boolean isPems = stations.isPems() || table.find(PemsFiles.STATION).isPresent();
    if (isPems) {
      times.preferMonthFirst();
    }
    Optional<Column> lane = table.find(LANE);
    List<LaneColumns> lanes = lane.isPresent() ? List.of() : LaneColumns.of(table, isPems);
    TimeColumns time = TimeColumns.of(table, TIME, List.of());
    if (lanes.isEmpty()) {
      readRowPerDetector(file, time.stamp(), lane, isPems);
    } else {
      countLanesFromTheirSide(isPems);
      readColumnsPerLane(file, time.stamp(), lanes);
    }
    return time.meaning();
  }

  /** Without a lane column, a row holds its station's total. */
  private void readRowPerDetector(Path file, Column time, Optional<Column> lane, boolean isPems) {
    Optional<Column> id = table.find(STATION);
    String filesStation = id.isPresent() ? "" : stationNamedBy(file);
    DetectorColumns columns = DetectorColumns.of(table);
    table.shareDecimalMark(columns.numeric().toList());
    Map<String, LaneLabel> labels = new HashMap<>();
    while (nextRow()) {
      String name = id.map(column -> stationIn(column, columns)).orElse(filesStation);
      Station station = readings.station(name, table, id.orElse(time));
      if (station == null) {
        continue;
      }
      LaneLabel label =
          lane.map(c -> labels.computeIfAbsent(table.text(c), text -> label(c, isPems)))
              .orElse(LaneLabel.TOTAL);
      if (label instanceof LaneLabel.LeftOut other) {
        leaveOut(other, columns);
      } else if (label instanceof LaneLabel.Numbered one && one.number() > station.lanes()) {
        throw noSuchLane(lane.orElseThrow(), one.number(), station);
      } else {
        add(station, label, time, columns);
      }
    }
  }

  private LaneLabel label(Column lane, boolean isPems) {
    LaneLabel label = LaneLabel.read(table, lane);
    if (label instanceof LaneLabel.Numbered) {
      countLanesFromTheirSide(isPems);
      readings.detectors().sawLaneColumn();
    }
    return label;
  }

  /** Merged cells leave a station blank below its first row. A footnote has no flow. */
  private String stationIn(Column id, DetectorColumns columns) {
    return table.isMissing(columns.flow()) ? table.text(id) : table.requiredText(id);
  }

  private void leaveOut(LaneLabel.LeftOut lane, DetectorColumns columns) {
    readings.drop("row of a shoulder or a reserved lane", table, columns.flow());
    log.note("The lane \"" + lane.name() + "\" is left out, as a shoulder or a reserved lane.");
    if (table.numberOrNaN(columns.flow()) > 0) {
      log.warn(
          ("The lane \"%s\" counted vehicles, which are left out of the demand. If it is open to"
                  + " all traffic, give it a number, and count it among its station's lanes.")
              .formatted(lane.name()));
    }
  }

  private void add(Station station, LaneLabel label, Column time, DetectorColumns columns) {
    DetectorSeries detector = readings.detectors().detector(station, label);
    double timeS = times.timeS(table, time, detector);
    readings.add(detector, timeS, times.isDated(), table, columns);
  }

  private BadInputException noSuchLane(Column column, int lane, Station station) {
    return table.error(
        column,
        "this is lane %s, and the station table gives %s only %s. Correct its lanes."
            .formatted(lane, station.id(), station.lanes()));
  }

  private void readColumnsPerLane(Path file, Column time, List<LaneColumns> lanes) {
    Optional<Column> id = table.find(STATION);
    boolean isNamed = id.isPresent() || lanes.stream().noneMatch(l -> l.station().isEmpty());
    String filesStation = isNamed ? "" : stationNamedBy(file);
    table.shareDecimalMark(lanes.stream().flatMap(lane -> lane.reading().numeric()).toList());
    while (nextRow()) {
      String rowsStation =
          id.map(column -> stationIn(column, lanes.get(0).reading())).orElse(filesStation);
      if (!rowsStation.isEmpty() && readings.station(rowsStation, table, id.orElse(time)) == null) {
        continue;
      }
      for (LaneColumns lane : lanes) {
        Column flow = lane.reading().flow();
        Station station =
            readings.station(rowsStation.isEmpty() ? lane.station() : rowsStation, table, flow);
        if (station != null && lane.lane() <= station.lanes()) {
          add(station, new LaneLabel.Numbered(lane.lane()), time, lane.reading());
          if (lane.observed().filter(flag -> table.numberOrNaN(flag) == 0).isPresent()) {
            log.warn("PeMS imputed some readings (observed = 0). They are used as they are.");
          }
        } else if (station != null && table.numberOrNaN(flow) > 0) {
          throw noSuchLane(flow, lane.lane(), station);
        }
      }
    }
  }

  /** A loop's id is its station's, then "_" and its lane's index, as SUMO's tools name it. */
  private void readLoopOutput() {
    Column time = table.column(LOOP_BEGIN);
    Column id = table.column("interval_id");
    DetectorColumns arithmetic = loopColumns(table.column("interval_speed"));
    // Flow over the harmonic mean speed is the density. Old versions of SUMO do not write it.
    Optional<Column> harmonicSpeed = table.find("interval_harmonicMeanSpeed");
    DetectorColumns harmonic = harmonicSpeed.map(this::loopColumns).orElse(arithmetic);
    table.shareDecimalMark(harmonic.numeric().toList());
    readings.detectors().countFrom(givenSide.orElse(Side.OUTER));
    log.note(
        "A loop named STATION_0 is in lane 1, the %s lane (--lane-1)."
            .formatted(givenSide.orElse(Side.OUTER) == Side.OUTER ? "outermost" : "innermost"));
    while (nextRow()) {
      Matcher parts = LOOP_ID.matcher(table.text(id));
      boolean hasIndex = parts.matches() && !readings.hasStation(table.text(id));
      Station station = readings.station(hasIndex ? parts.group(1) : table.text(id), table, id);
      if (station == null) {
        continue;
      }
      int index = hasIndex ? Integer.parseInt(parts.group(2)) : 0;
      if (hasIndex ? index >= station.lanes() : station.lanes() > 1) {
        throw table.valueError(
            id,
            "names no lane of its station. Name the loops %s_0 to %1$s_%s."
                .formatted(station.id(), station.lanes() - 1));
      }
      readings.add(
          readings.detectors().detector(station, new LaneLabel.Numbered(index + 1)),
          times.simulationTimeS(table, time),
          true,
          table,
          harmonicSpeed.filter(table::isMissing).isPresent() ? arithmetic : harmonic);
    }
  }

  private DetectorColumns loopColumns(Column speedMs) {
    return new DetectorColumns(
        table.column("interval_flow"),
        OptionalDouble.of(3600),
        Optional.of(new Quantity(speedMs, 3.6)));
  }

  private boolean nextRow() {
    boolean hasRow = table.next();
    if (hasRow) {
      readings.countRow();
    }
    return hasRow;
  }

  private void countLanesFromTheirSide(boolean isPems) {
    if (givenSide.isEmpty() && !isPems) {
      throw new BadInputException(
          table.name(),
          "does not say which lane is lane 1. Add --lane-1 inner if it is next to the median, or"
              + " --lane-1 outer if it is on the side of the ramps.");
    }
    if (givenSide.isEmpty()) {
      log.note(
          "The readings' lane 1 is the innermost, as in every PeMS table (--lane-1). In the results"
              + " it is the outermost.");
    }
    readings.detectors().countFrom(givenSide.orElse(Side.INNER));
  }

  /** PeMS exports one station at a time, and does not say which inside the table. */
  private String stationNamedBy(Path file) {
    String name = String.valueOf(file.getFileName());
    List<String> named =
        stations.stations().stream()
            .map(Station::id)
            .filter(
                id ->
                    name.matches("(?s)(.*[^\\p{L}\\d])?" + Pattern.quote(id) + "([^\\p{L}\\d].*)?"))
            .toList();
    if (named.size() != 1) {
      throw new BadInputException(
          table.name(),
          "does not say which station it is from. Add a column \"station\" or rename one to that, or put one station's id in the file's name.");
    }
    return named.get(0);
  }
}
