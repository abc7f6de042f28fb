package org.weft.environment.feed;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.weft.environment.field.DetectorColumns;
import org.weft.environment.field.DetectorTable;
import org.weft.environment.field.LaneLabel;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.ReadingSink;
import org.weft.environment.field.Station;
import org.weft.environment.field.StationIndex;
import org.weft.model.input.BadInputException;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/** Turns a source's pieces into readings. What cannot be read is counted, and stops nothing. */
final class FeedParser implements ReadingSink {
  private static final int DAY_S = 86_400;
  private static final double LATEST_S = 1e12;

  private final StationIndex stations;
  private final ReadingLog log;
  private final DetectorTable tables;
  private final IrisSamples iris = new IrisSamples();
  private final RepeatedHours hours;
  private final Map<Key, FeedChannel> byKey = new HashMap<>();
  private final List<FeedChannel> channels = new ArrayList<>();
  private final Set<String> unknownIds = new LinkedHashSet<>();
  private Optional<LocalDate> firstDate = Optional.empty();
  private Optional<BadInputException> firstError = Optional.empty();
  private long readings;

  private record Key(String station, LaneLabel lane) {}

  FeedParser(
      StationIndex stations,
      Optional<LaneSide> laneOne,
      ReadingLog log,
      Consumer<FeedReading> next) {
    this.stations = stations;
    this.log = log;
    tables = new DetectorTable(stations, laneOne, log, this);
    hours = new RepeatedHours(log, next);
  }

  /** Reads a source's next piece, and says whether it had one. */
  boolean readFrom(FeedSource source) {
    try {
      Optional<FeedPiece> piece = source.next();
      piece.ifPresent(this::read);
      return piece.isPresent();
    } catch (BadInputException unreadable) {
      count("file or answer that cannot be read", unreadable);
      return !source.hasEnded();
    }
  }

  @Override
  public void add(
      Station station, LaneLabel lane, double timeS, Table table, DetectorColumns columns) {
    if (!(Math.abs(timeS) < LATEST_S)) {
      throw table.error("this time is impossible.");
    }
    if (firstDate.isEmpty()) {
      firstDate = tables.times().firstDate();
    }
    add(
        new FeedReading(
            channel(station, lane),
            timeS + (double) DAY_S * firstDate.map(LocalDate::toEpochDay).orElse(0L),
            table.numberOrNaN(columns.flow()),
            columns.flowPerS().orElse(Double.NaN),
            columns.occupancy().map(column -> valueIn(table, column)).orElse(Double.NaN),
            columns
                .speedKmh()
                .map(speed -> speed.scale() * valueIn(table, speed.column()))
                .orElse(Double.NaN)));
  }

  @Override
  public void drop(String reason, Table table, Column column) {
    if (reason.equals(DetectorTable.ELSEWHERE)) {
      noteUnknown(table.text(column));
    }
    log.drop(reason, 1, () -> table.name() + ", line " + table.line());
  }

  @Override
  public void refuse(BadInputException error) {
    count("row that cannot be read", error);
  }

  @Override
  public boolean needsTimeMeanSpeeds() {
    return true;
  }

  FeedChannel channel(Station station, LaneLabel lane) {
    return byKey.computeIfAbsent(
        new Key(station.id(), lane),
        key -> {
          channels.add(new FeedChannel(channels.size(), station, lane));
          return channels.get(channels.size() - 1);
        });
  }

  /** Every channel so far, by its index. */
  List<FeedChannel> channels() {
    return channels;
  }

  DetectorTable tables() {
    return tables;
  }

  long readings() {
    return readings;
  }

  /** IRIS declares its period, and leaves out a detector that has failed. */
  OptionalInt irisPeriodS() {
    return iris.periodS();
  }

  boolean hasDates() {
    return firstDate.isPresent() || iris.periodS().isPresent();
  }

  /** The seconds by which the clock of the readings is ahead of UTC, or 0 if they do not say. */
  int offsetS() {
    return iris.periodS().isPresent() ? iris.offsetS() : tables.times().offsetS();
  }

  /** Why there have been no readings, if something has come that should have held some. */
  Optional<BadInputException> whyEmpty(String source) {
    return firstError.or(
        () ->
            unknownIds.isEmpty()
                ? Optional.empty()
                : Optional.of(
                    new BadInputException(
                        source,
                        "names none of the road's stations or loops. It has ids such as %s. Map them to the road with --stations FILE."
                            .formatted(String.join(", ", unknownIds)))));
  }

  private void read(FeedPiece piece) {
    if (piece instanceof FeedPiece.Rows rows) {
      try (Table table = rows.open()) {
        tables.read(table);
      }
    } else if (piece instanceof FeedPiece.Iris element) {
      iris.read(
          element,
          (sensor, startS, flowVehH, occupancy, speedKmh) -> {
            Optional<Station> station = stations.find(sensor);
            if (station.isPresent()) {
              add(
                  new FeedReading(
                      channel(station.get(), LaneLabel.TOTAL),
                      startS,
                      flowVehH,
                      3600,
                      occupancy,
                      speedKmh));
            } else {
              noteUnknown(sensor);
              log.drop(DetectorTable.ELSEWHERE, 1, () -> element.name() + ", sensor " + sensor);
            }
          });
    }
  }

  private void add(FeedReading reading) {
    readings++;
    reading.channel().note(reading);
    hours.add(reading);
  }

  /** A garbled speed or occupancy does not cost the row its count. */
  private double valueIn(Table table, Column column) {
    try {
      return table.numberOrNaN(column);
    } catch (BadInputException garbled) {
      log.drop(
          "speed or occupancy that cannot be read", 1, () -> String.valueOf(garbled.getMessage()));
      return Double.NaN;
    }
  }

  private void noteUnknown(String id) {
    if (unknownIds.size() < 3) {
      unknownIds.add('"' + id + '"');
    }
  }

  private void count(String reason, BadInputException error) {
    firstError = firstError.or(() -> Optional.of(error));
    log.drop(reason, 1, () -> String.valueOf(error.getMessage()));
  }
}
