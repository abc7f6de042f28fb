package org.weft.environment.field;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Table;
import org.weft.model.table.TableFormat;
import org.weft.model.table.TimeColumns;
import org.weft.model.table.TimeColumns.Meaning;
import org.weft.model.table.TimeReader;

/**
 * Streams tables of detector data that belong together. Each has a row for each lane or station and
 * interval, or columns for each lane, or it is SUMO's induction-loop output.
 */
public final class DetectorTable {
  /** Why a row is dropped whose station is not known. */
  public static final String ELSEWHERE = "row of a station that is not on this road";

  /** PeMS heads its time column with the interval's length. */
  private static final List<String> TIME =
      List.of("time", "timestamp", "datetime", "sample time", "5 minutes", "15 minutes");

  private static final String[] STATION = {
    "station",
    "station_id",
    "vds",
    PemsFiles.STATION,
    "site",
    "site_id",
    "site_name",
    "detector",
    "detector_id",
    "sensor",
    "sensor_id",
    "loop"
  };
  private static final String[] LANE = {
    "lane", "lane_id", "lane_no", "lane_number", "lane_name", "lane_index"
  };
  private static final String LOOP_BEGIN = "interval_begin";

  /** The forms that such a table may take. */
  public static final TableFormat FORMAT =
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
                  List.of("interval_harmonicMeanSpeed", "interval_occupancy")));

  private static final Pattern LOOP_ID = Pattern.compile("(?s)(.+)_(\\d)");

  private final StationIndex stations;
  private final Optional<LaneSide> givenSide;
  private final ReadingLog log;
  private final ReadingSink sink;
  private final TimeReader times = new TimeReader();
  private Optional<Meaning> stamps = Optional.empty();
  private Optional<LaneSide> usualSide = Optional.empty();
  private LaneSide laneOne = LaneSide.OUTER;
  private boolean hasLaneColumn;
  private boolean isWefts;
  private boolean isSumos;
  private long rows;

  private record Series(String station, LaneLabel lane) {}

  /** A reader that has read nothing yet. Some tables show their lane 1 without being told. */
  public DetectorTable(
      StationIndex stations, Optional<LaneSide> givenSide, ReadingLog log, ReadingSink sink) {
    this.stations = stations;
    this.givenSide = givenSide;
    this.log = log;
    this.sink = sink;
  }

  /** Reads the next table, which was opened with {@link #FORMAT}. */
  public void read(Table table) {
    isSumos = table.find(LOOP_BEGIN).isPresent() && table.find("interval_flow").isPresent();
    if (isSumos) {
      requireLikeStamps(table, Meaning.START);
      readLoopOutput(table);
      return;
    }
    isWefts = LoopTable.isOne(table);
    boolean isPems = stations.isPems() || table.find(PemsFiles.STATION).isPresent();
    if (isPems) {
      times.preferMonthFirst();
    }
    Optional<Column> lane = table.find(LANE);
    List<LaneColumns> lanes = lane.isPresent() ? List.of() : LaneColumns.of(table, isPems);
    TimeColumns time = TimeColumns.of(table, TIME, List.of());
    requireLikeStamps(table, isWefts ? Meaning.START : time.meaning());
    if (lanes.isEmpty()) {
      readRowPerDetector(table, time.stamp(), lane, isPems);
    } else {
      countLanesFromTheirSide(table, isPems);
      readColumnsPerLane(table, time.stamp(), lanes);
    }
    if (times.hasUnixTimes()) {
      log.note("Unix times are read on the clock of UTC.");
    }
  }

  /**
   * Gives the side from which lanes are counted, for tables that neither the user nor they settle.
   */
  public void assume(LaneSide side) {
    usualSide = Optional.of(side);
  }

  /** What the times mark. */
  public Meaning stamps() {
    return stamps.orElse(Meaning.UNSTATED);
  }

  /** What has read the times so far. */
  public TimeReader times() {
    return times;
  }

  /** Whether the last reading says which day it is on, and so may come in any order. */
  public boolean isDated() {
    return isSumos || times.isDated();
  }

  /** Whether the last table was a run's own {@link LoopTable}. */
  public boolean isWefts() {
    return isWefts;
  }

  /** How many rows there have been. */
  public long rows() {
    return rows;
  }

  /** The side from which the tables count their lanes. */
  public LaneSide laneOne() {
    return laneOne;
  }

  /** Users fill a lane column with 1 when they have only totals. */
  boolean hasLaneColumn() {
    return hasLaneColumn;
  }

  private void requireLikeStamps(Table table, Meaning own) {
    if (stamps.isPresent() && (own == Meaning.END) != (stamps.get() == Meaning.END)) {
      throw new BadInputException(
          table.name(),
          "and an earlier file differ in whether a time is its interval's start or its end."
              + " Export them alike.");
    }
    stamps = Optional.of(own);
  }

  /** Without a lane column, a row holds its station's total. */
  private void readRowPerDetector(Table table, Column time, Optional<Column> lane, boolean isPems) {
    Optional<Column> id = table.find(STATION);
    String filesStation = id.isPresent() ? "" : stationNamedBy(table);
    DetectorColumns columns = DetectorColumns.of(table);
    table.shareDecimalMark(columns.numeric().toList());
    Map<String, LaneLabel> labels = new HashMap<>();
    forEachRow(
        table,
        () -> {
          String name = id.map(column -> stationIn(table, column, columns)).orElse(filesStation);
          String laneName = lane.map(table::text).orElse("");
          if (LoopTable.RAMP_LANES.contains(laneName)) {
            readRampLoop(table, name, laneName, time, columns);
            return;
          }
          Station station = station(name, table, id.orElse(time));
          if (station == null) {
            return;
          }
          LaneLabel label =
              lane.map(c -> labels.computeIfAbsent(laneName, text -> label(table, c, isPems)))
                  .orElse(LaneLabel.TOTAL);
          if (label instanceof LaneLabel.LeftOut other) {
            leaveOut(table, other, columns);
          } else if (label instanceof LaneLabel.Numbered one && one.number() > station.lanes()) {
            throw noSuchLane(table, lane.orElseThrow(), one.number(), station);
          } else {
            add(table, station, label, time, columns);
          }
        });
  }

  /**
   * Each of a ramp's loops may be a station. Otherwise its queue loop would count vehicles twice.
   */
  private void readRampLoop(
      Table table, String ramp, String loop, Column time, DetectorColumns columns) {
    Optional<Station> station =
        stations
            .find(ramp + "/" + loop)
            .or(
                () ->
                    stations
                        .find(ramp)
                        .filter(whole -> !whole.isMainline() && !loop.equals("queue")));
    if (station.isPresent()) {
      add(table, station.get(), LaneLabel.TOTAL, time, columns);
    } else if (!loop.equals("queue")) {
      sink.drop(ELSEWHERE, table, time);
    }
  }

  private LaneLabel label(Table table, Column lane, boolean isPems) {
    LaneLabel label = LaneLabel.read(table, lane);
    if (label instanceof LaneLabel.Numbered) {
      countLanesFromTheirSide(table, isPems);
      hasLaneColumn = true;
    }
    return label;
  }

  /** Merged cells leave a station blank below its first row. A footnote has no flow. */
  private static String stationIn(Table table, Column id, DetectorColumns columns) {
    return table.isMissing(columns.flow()) ? table.text(id) : table.requiredText(id);
  }

  /** If there is no such station, the row counts as dropped. */
  private @Nullable Station station(String id, Table table, Column column) {
    Optional<Station> station = stations.find(id);
    if (station.isEmpty()) {
      sink.drop(ELSEWHERE, table, column);
    }
    return station.orElse(null);
  }

  private void leaveOut(Table table, LaneLabel.LeftOut lane, DetectorColumns columns) {
    sink.drop("row of a shoulder or a reserved lane", table, columns.flow());
    log.note("The lane \"" + lane.name() + "\" is left out, as a shoulder or a reserved lane.");
    if (table.numberOrNaN(columns.flow()) > 0) {
      log.warn(
          ("The lane \"%s\" counted vehicles, which are left out of the demand. If it is open to"
                  + " all traffic, give it a number, and count it among its station's lanes.")
              .formatted(lane.name()));
    }
  }

  private void add(
      Table table, Station station, LaneLabel label, Column time, DetectorColumns columns) {
    sink.add(
        station, label, times.timeS(table, time, new Series(station.id(), label)), table, columns);
  }

  private static BadInputException noSuchLane(
      Table table, Column column, int lane, Station station) {
    return table.error(
        column,
        "this is lane %s, and the station table gives %s only %s. Correct its lanes."
            .formatted(lane, station.id(), station.lanes()));
  }

  private void readColumnsPerLane(Table table, Column time, List<LaneColumns> lanes) {
    Optional<Column> id = table.find(STATION);
    boolean isNamed = id.isPresent() || lanes.stream().noneMatch(l -> l.station().isEmpty());
    String filesStation = isNamed ? "" : stationNamedBy(table);
    table.shareDecimalMark(lanes.stream().flatMap(lane -> lane.reading().numeric()).toList());
    forEachRow(
        table,
        () -> {
          String rowsStation =
              id.map(column -> stationIn(table, column, lanes.get(0).reading()))
                  .orElse(filesStation);
          if (!rowsStation.isEmpty() && station(rowsStation, table, id.orElse(time)) == null) {
            return;
          }
          for (LaneColumns lane : lanes) {
            Column flow = lane.reading().flow();
            Station station =
                station(rowsStation.isEmpty() ? lane.station() : rowsStation, table, flow);
            if (station != null && lane.lane() <= station.lanes()) {
              add(table, station, new LaneLabel.Numbered(lane.lane()), time, lane.reading());
              if (lane.observed().filter(flag -> table.numberOrNaN(flag) == 0).isPresent()) {
                log.warn("PeMS imputed some readings (observed = 0). They are used as they are.");
              }
            } else if (station != null && table.numberOrNaN(flow) > 0) {
              throw noSuchLane(table, flow, lane.lane(), station);
            }
          }
        });
  }

  /** A loop's id is its station's, then "_" and its lane's index, as SUMO's tools name it. */
  private void readLoopOutput(Table table) {
    Column time = table.column(LOOP_BEGIN);
    Column id = table.column("interval_id");
    DetectorColumns arithmetic = loopColumns(table, table.column("interval_speed"));
    // Flow over the harmonic mean speed is the density. Old versions of SUMO do not write it.
    Optional<Column> harmonicSpeed =
        table.find("interval_harmonicMeanSpeed").filter(column -> !sink.needsTimeMeanSpeeds());
    DetectorColumns harmonic =
        harmonicSpeed.map(speed -> loopColumns(table, speed)).orElse(arithmetic);
    table.shareDecimalMark(harmonic.numeric().toList());
    laneOne = givenSide.orElse(LaneSide.OUTER);
    log.note(
        "A loop named STATION_0 is in lane 1, the %s lane (--lane-1)."
            .formatted(laneOne == LaneSide.OUTER ? "outermost" : "innermost"));
    forEachRow(
        table,
        () -> {
          Matcher parts = LOOP_ID.matcher(table.text(id));
          boolean hasIndex = parts.matches() && !stations.has(table.text(id));
          Station station = station(hasIndex ? parts.group(1) : table.text(id), table, id);
          if (station == null) {
            return;
          }
          int index = hasIndex ? Integer.parseInt(parts.group(2)) : 0;
          if (hasIndex
              ? index >= station.lanes()
              : station.lanes() > 1 && station.lanes() != Station.ANY_LANES) {
            throw table.valueError(
                id,
                "names no lane of its station. Name the loops %s_0 to %1$s_%s."
                    .formatted(station.id(), station.lanes() - 1));
          }
          sink.add(
              station,
              new LaneLabel.Numbered(index + 1),
              times.simulationTimeS(table, time),
              table,
              harmonicSpeed.filter(table::isMissing).isPresent() ? arithmetic : harmonic);
        });
  }

  private static DetectorColumns loopColumns(Table table, Column speedMs) {
    return new DetectorColumns(
        table.column("interval_flow"),
        OptionalDouble.of(3600),
        Optional.of(new Quantity(speedMs, 3.6)),
        table.find("interval_occupancy"));
  }

  private void forEachRow(Table table, Runnable readRow) {
    while (true) {
      long line = table.line();
      try {
        if (!table.next()) {
          return;
        }
        line = -1;
        rows++;
        readRow.run();
      } catch (BadInputException unreadable) {
        // A table that has not moved on cannot be read any further.
        if (table.line() == line) {
          throw unreadable;
        }
        sink.refuse(unreadable);
      }
    }
  }

  private void countLanesFromTheirSide(Table table, boolean isPems) {
    Optional<LaneSide> side = givenSide.or(() -> isWefts ? Optional.of(LaneSide.OUTER) : usualSide);
    if (side.isEmpty() && !isPems) {
      throw new BadInputException(
          table.name(),
          "does not say which lane is lane 1. Add --lane-1 inner if it is next to the median, or"
              + " --lane-1 outer if it is on the side of the ramps.");
    }
    if (side.isEmpty()) {
      log.note(
          "The readings' lane 1 is the innermost, as in every PeMS table (--lane-1). In the results"
              + " it is the outermost.");
    }
    laneOne = side.orElse(LaneSide.INNER);
  }

  /** PeMS exports one station at a time, and does not say which inside the table. */
  private String stationNamedBy(Table table) {
    String name =
        table.name().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?is)(\\.xls[xm]).*", "$1");
    List<String> named =
        stations.ids().stream()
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
