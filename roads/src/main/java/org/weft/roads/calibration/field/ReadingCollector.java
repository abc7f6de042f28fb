package org.weft.roads.calibration.field;

import java.nio.file.Path;
import java.util.Optional;
import org.weft.environment.field.DetectorColumns;
import org.weft.environment.field.DetectorTable;
import org.weft.environment.field.LaneLabel;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.ReadingSink;
import org.weft.environment.field.Station;
import org.weft.environment.field.StationDetectors;
import org.weft.environment.field.StationIndex;
import org.weft.model.input.BadInputException;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Table;

/**
 * Gathers and cleans detector readings. A value that a faulty detector could have sent is dropped
 * and counted. One that shows that the table is not what it seems stops the reading.
 */
final class ReadingCollector implements ReadingSink {
  static final long MOST_READINGS = 10_000_000;
  static final int LATEST_S = 31 * 86_400;

  private final FieldOptions options;
  private final ReadingLog log;
  private final StationDetectors<DetectorSeries> detectors;
  private final DetectorTable tables;
  private long readings;

  ReadingCollector(StationTable stations, FieldOptions options, ReadingLog log) {
    this.options = options;
    this.log = log;
    detectors =
        new StationDetectors<>(
            stations.stations(), (station, label) -> new DetectorSeries(station), log);
    tables =
        new DetectorTable(
            new StationIndex(stations.stations(), stations.isPems()), options.laneOne(), log, this);
  }

  /** Reads every file, and returns what has read them. */
  DetectorTable readAll() {
    for (Path file : options.detectors()) {
      try (Table table = Table.open(file, DetectorTable.FORMAT)) {
        tables.read(table);
      }
    }
    return tables;
  }

  StationDetectors<DetectorSeries> detectors() {
    return detectors;
  }

  @Override
  public void refuse(BadInputException error) {
    throw error;
  }

  @Override
  public boolean needsTimeMeanSpeeds() {
    return false;
  }

  @Override
  public void add(
      Station station, LaneLabel lane, double timeS, Table table, DetectorColumns columns) {
    DetectorSeries detector = detectors.detector(station, lane);
    if (++readings > MOST_READINGS) {
      throw table.error("there may be 10 million readings. Take a shorter period.");
    }
    if (Math.abs(timeS) > LATEST_S) {
      throw table.error("this time is not within 31 days of the first. Take a shorter period.");
    }
    if (detector.size() > 0 && !detector.flowPerS().equals(columns.flowPerS())) {
      throw table.error(
          columns.flow(),
          "has another unit than in an earlier file. Convert the flows to one unit.");
    }
    double flow = table.numberOrNaN(columns.flow());
    double speedKmh = Double.NaN;
    if (!(flow >= 0)) {
      flow = dropped(Double.isNaN(flow) ? "flow blank" : "flow negative", table, columns.flow());
    } else if (detector.station().isMainline()) {
      speedKmh = speedKmh(flow, table, columns);
    }
    DetectorSeries.Stamp stamp =
        new DetectorSeries.Stamp(timeS, tables.isDated(), table.name(), table.line());
    detector.add(stamp, flow, columns.flowPerS(), speedKmh);
  }

  @Override
  public void drop(String reason, Table table, Column column) {
    String file = options.detectors().size() > 1 ? table.name() + ", " : "";
    log.drop(reason, 1, () -> file + "line " + table.line() + ", column " + column.name());
  }

  /** Counts a field of the current row as dropped, and returns NaN to take its place. */
  private double dropped(String reason, Table table, Column column) {
    drop(reason, table, column);
    return Double.NaN;
  }

  private double speedKmh(double flow, Table table, DetectorColumns columns) {
    Optional<Quantity> speed = columns.speedKmh();
    if (speed.isEmpty()) {
      throw table.error(columns.flow(), "has no speed beside it. Export flow and speed together.");
    }
    Column column = speed.get().column();
    double speedKmh = speed.get().scale() * table.numberOrNaN(column);
    if (flow == 0) {
      return dropped("no speed, as no vehicle passed", table, column);
    }
    if (Double.isNaN(speedKmh)) {
      return dropped("speed blank although vehicles passed", table, column);
    }
    if (speedKmh <= 0) {
      return dropped("speed zero or negative", table, column);
    }
    return speedKmh > options.maxSpeedKmh()
        ? dropped(UnitCheck.tooFast(options.maxSpeedKmh()), table, column)
        : speedKmh;
  }
}
