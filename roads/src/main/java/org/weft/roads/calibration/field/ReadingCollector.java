package org.weft.roads.calibration.field;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Table;

/**
 * Gathers and cleans detector readings. A value that a faulty detector could have sent is dropped
 * and counted. One that shows that the table is not what it seems stops the reading.
 */
final class ReadingCollector {
  static final long MOST_READINGS = 10_000_000;
  static final int LATEST_S = 31 * 86_400;

  private final FieldOptions options;
  private final ReadingLog log;
  private final Map<String, Station> stationsById = new HashMap<>();
  private final Map<String, Optional<Station>> stationsByFoldedId = new HashMap<>();
  private final StationDetectors detectors;
  private long rows;
  private long readings;

  ReadingCollector(StationTable stations, FieldOptions options, ReadingLog log) {
    this.options = options;
    this.log = log;
    detectors = new StationDetectors(stations.stations(), options.detectorsName(), log);
    for (Station station : stations.stations()) {
      stationsById.put(station.id(), station);
      stationsByFoldedId.merge(
          fold(station.id()), Optional.of(station), (a, b) -> Optional.empty());
    }
  }

  void countRow() {
    rows++;
  }

  long rows() {
    return rows;
  }

  StationDetectors detectors() {
    return detectors;
  }

  boolean hasStation(String id) {
    return stationsById.containsKey(id);
  }

  /**
   * The station with an id, or the only one that differs from it in case. If there is none, the row
   * counts as dropped.
   */
  @Nullable Station station(String id, Table table, Column column) {
    Station station = stationsById.get(id);
    if (station == null) {
      station = stationsByFoldedId.getOrDefault(fold(id), Optional.empty()).orElse(null);
    }
    if (station == null) {
      drop("row of a station that is not on this road", table, column);
    }
    return station;
  }

  /** Adds a reading from the table's current row. */
  void add(
      DetectorSeries detector,
      double timeS,
      boolean isDated,
      Table table,
      DetectorColumns columns) {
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
      flow = drop(Double.isNaN(flow) ? "flow blank" : "flow negative", table, columns.flow());
    } else if (detector.station().isMainline()) {
      speedKmh = speedKmh(flow, table, columns);
    }
    DetectorSeries.Stamp stamp =
        new DetectorSeries.Stamp(timeS, isDated, table.name(), table.line());
    detector.add(stamp, flow, columns.flowPerS(), speedKmh);
  }

  /** Counts a field of the current row as dropped, and returns NaN to take its place. */
  double drop(String reason, Table table, Column column) {
    String file = options.detectors().size() > 1 ? table.name() + ", " : "";
    log.drop(reason, 1, () -> file + "line " + table.line() + ", column " + column.name());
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
      return drop("no speed, as no vehicle passed", table, column);
    }
    if (Double.isNaN(speedKmh)) {
      return drop("speed blank although vehicles passed", table, column);
    }
    if (speedKmh <= 0) {
      return drop("speed zero or negative", table, column);
    }
    return speedKmh > options.maxSpeedKmh()
        ? drop(UnitCheck.tooFast(options.maxSpeedKmh()), table, column)
        : speedKmh;
  }

  private static String fold(String id) {
    return Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
