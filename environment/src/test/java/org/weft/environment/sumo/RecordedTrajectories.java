package org.weft.environment.sumo;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Works out from a trajectory file how drivers met a sign. */
public final class RecordedTrajectories {
  record Row(
      double timeS,
      String vehicle,
      String segment,
      int lane,
      double positionM,
      double speedMs,
      double lengthM) {}

  private RecordedTrajectories() {}

  /** The share of vehicles that are below a speed 100 m into a segment. */
  public static double shareBelow(Path file, String segment, double speedKmh) throws IOException {
    return read(file).stream()
        .filter(row -> row.segment().equals(segment) && row.positionM() > 100)
        .collect(toMap(Row::vehicle, Row::speedMs, (first, later) -> first))
        .values()
        .stream()
        .mapToInt(speedMs -> 3.6 * speedMs < speedKmh ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static List<Row> read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            field ->
                new Row(
                    Double.parseDouble(field[0]),
                    field[1],
                    field[2],
                    Integer.parseInt(field[3]),
                    Double.parseDouble(field[4]),
                    Double.parseDouble(field[5]),
                    Double.parseDouble(field[6])))
        .toList();
  }
}
