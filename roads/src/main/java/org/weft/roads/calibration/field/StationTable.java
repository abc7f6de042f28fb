package org.weft.roads.calibration.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weft.environment.field.DetectorColumns;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.output.Plural;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Quantity.Unit;
import org.weft.model.table.Table;
import org.weft.roads.calibration.field.FieldOptions.Toward;

/**
 * The stations of one carriageway, from its first mainline station to its last.
 *
 * @param stations upstream first
 * @param isPems whether it is a PeMS table, whose conventions then hold for the readings too
 * @param toRoadM turns a position in the table's own unit into a {@link Station#positionM}
 */
record StationTable(List<Station> stations, boolean isPems, DoubleUnaryOperator toRoadM) {
  private static final int MOST_STATIONS = 2000;
  private static final double LONGEST_ROAD_M = 500_000;
  private static final double CLOSEST_SPACING_M = 20;
  private static final double WIDEST_SPACING_M = 20_000;

  /** Carpool lanes, collector roads and conventional highways, by PeMS's codes and names. */
  private static final Pattern OTHER_KINDS =
      Pattern.compile("hv|hov|hot|cd|colldist|collector(distributor)?|ch|conventionalhighway");

  /** Ramps between freeways. PeMS does not say whether one joins the road or leaves it. */
  private static final Pattern CONNECTORS =
      Pattern.compile("ff|(fwyfwy|freewayfreeway|freeway)(connector)?|connector");

  /** PeMS's listings give the direction with the freeway, as in "US101-N". */
  private static final Pattern FREEWAY_DIRECTION = Pattern.compile(".*\\d[A-Z]?[- ]([NESW])B?");

  static StationTable read(FieldOptions options, ReadingLog log) {
    List<String> expected =
        Stream.concat(
                Stream.of("station", "type", "lanes"),
                Station.POSITIONS.stream().map(Unit::heading))
            .toList();
    try (Table table = Table.open(options.stations(), expected)) {
      Quantity position = Quantity.require(table, Station.POSITIONS);
      boolean isPems = table.find(Station.PEMS_POSTMILE).equals(Optional.of(position.column()));
      Map<String, String> road = new HashMap<>();
      List<Station> stations = rows(table, position, isPems, road, log);
      String direction = isPems ? directionOf(road) : "";
      Toward toward = options.toward().orElseGet(() -> toward(table, direction, log));
      double sign = toward == Toward.HIGHER ? 1 : -1;
      DoubleSummaryStatistics span = span(stations, sign);
      return new StationTable(
          along(table.name(), stations, sign, log),
          isPems,
          given -> sign * given * position.scale() - span.getMin());
    }
  }

  /** A scenario's own stations, under the ids that its runs write. A ramp is counted once. */
  static StationTable of(Scenario scenario, ReadingLog log) {
    Corridor corridor = scenario.corridor();
    Map<String, Station> stations = new LinkedHashMap<>();
    for (Loop loop : Loops.of(scenario).all()) {
      double startM = startOf(corridor, loop.segment());
      Segment segment = corridor.segment(loop.segment());
      if (loop.kind() == Loop.Kind.MAINLINE) {
        stations.put(
            loop.station(),
            new Station(
                loop.station(), Station.Kind.MAINLINE, segment.lanes(), startM + loop.positionM()));
      } else if (loop.kind() == Loop.Kind.PASSAGE) {
        stations.put(loop.id(), new Station(loop.id(), Station.Kind.ON_RAMP, 1, startM));
      } else if (loop.kind() == Loop.Kind.EXIT) {
        stations.put(
            loop.id(),
            new Station(loop.id(), Station.Kind.OFF_RAMP, 1, startM + segment.lengthM()));
      }
    }
    List<Station> all = List.copyOf(stations.values());
    double firstM = span(all, 1).getMin();
    return new StationTable(along(scenario.name(), all, 1, log), false, givenM -> givenM - firstM);
  }

  private static double startOf(Corridor corridor, int segment) {
    return corridor.segments().stream().limit(segment).mapToDouble(Segment::lengthM).sum();
  }

  List<Station> mainline() {
    return stations.stream().filter(Station::isMainline).toList();
  }

  /** Fills {@code road} with the direction and the freeway, which every row must share. */
  private static List<Station> rows(
      Table table, Quantity position, boolean isPems, Map<String, String> road, ReadingLog log) {
    Column id = table.column(Station.IDS.toArray(String[]::new));
    Column type = table.column("type");
    Column lanes = table.column("lanes");
    Optional<Column> direction = table.find("direction", "dir");
    Optional<Column> freeway = table.find("fwy", "freeway").filter(column -> isPems);
    Map<String, Station> stations = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    List<String> connectors = new ArrayList<>();
    while (table.next()) {
      String typeName = DetectorColumns.letters(table.text(type));
      Station.Kind kind = Station.Kind.named(typeName).orElse(null);
      if (kind == null) {
        if (CONNECTORS.matcher(typeName).matches()) {
          connectors.add(table.text(id));
        } else if (OTHER_KINDS.matcher(typeName).matches()) {
          others.add(table.text(type));
        } else {
          throw table.valueError(
              type,
              "is no kind of station. Write mainline, on-ramp or off-ramp (ML, OR or FR), or remove"
                  + " the row if it is none of those.");
        }
        continue;
      }
      direction.ifPresent(column -> requireSame(table, column, 1, "direction", road));
      freeway.ifPresent(column -> requireSame(table, column, Integer.MAX_VALUE, "freeway", road));
      Station station =
          new Station(table.text(id), kind, table.integer(lanes, 1, 9), position.in(table));
      if (station.id().isEmpty() || stations.put(station.id(), station) != null) {
        throw table.valueError(
            id, "is empty or listed twice. List each station once, in one row for all its lanes.");
      }
      if (stations.size() > MOST_STATIONS) {
        throw table.error("a table may list " + MOST_STATIONS + " stations. Take a shorter road.");
      }
    }
    if (!others.isEmpty()) {
      log.note(
          "Left out %s of type %s."
              .formatted(
                  Plural.of(others.size(), "station"), String.join(", ", new TreeSet<>(others))));
    }
    if (!connectors.isEmpty()) {
      log.warn(
          ("Left out %s, such as station %s. If one joins or leaves this road, give it the type"
                  + " on-ramp or off-ramp.")
              .formatted(Plural.of(connectors.size(), "freeway connector"), connectors.get(0)));
    }
    return List.copyOf(stations.values());
  }

  private static String directionOf(Map<String, String> road) {
    Matcher freeway = FREEWAY_DIRECTION.matcher(road.getOrDefault("freeway", ""));
    return road.getOrDefault("direction", freeway.matches() ? freeway.group(1) : "");
  }

  private static void requireSame(
      Table table, Column column, int letters, String key, Map<String, String> road) {
    String text = table.text(column).toUpperCase(Locale.ROOT);
    String value = text.substring(0, Math.min(letters, text.length()));
    if (!table.isMissing(column) && !value.equals(road.computeIfAbsent(key, first -> value))) {
      throw table.valueError(
          column, "differs from the rows above. List one carriageway's stations.");
    }
  }

  private static Toward toward(Table table, String pemsDirection, ReadingLog log) {
    if (!pemsDirection.matches("[NESW]")) {
      throw new BadInputException(
          table.name(),
          "does not say which way traffic runs. Add --toward higher or --toward lower.");
    }
    Toward toward = pemsDirection.matches("[NE]") ? Toward.HIGHER : Toward.LOWER;
    log.note(
        "Traffic runs toward %s postmiles, as in every PeMS table with direction %s (--toward)."
            .formatted(Settings.nameOf(toward), pemsDirection));
    return toward;
  }

  private static DoubleSummaryStatistics span(List<Station> stations, double sign) {
    return stations.stream()
        .filter(Station::isMainline)
        .mapToDouble(station -> sign * station.positionM())
        .distinct()
        .summaryStatistics();
  }

  private static List<Station> along(
      String source, List<Station> stations, double sign, ReadingLog log) {
    DoubleSummaryStatistics span = span(stations, sign);
    double lengthM = span.getMax() - span.getMin();
    if (span.getCount() < 3 || !(lengthM <= LONGEST_ROAD_M)) {
      throw new BadInputException(
          source,
          "needs mainline stations at three or more positions within 500 km: two bound the road,"
              + " and those between are fitted. Check the types and the unit of the positions.");
    }
    double spacingM = lengthM / (span.getCount() - 1);
    if (spacingM < CLOSEST_SPACING_M || spacingM > WIDEST_SPACING_M) {
      log.warn(
          "Mainline stations are %s m apart on average. Check the unit of the positions."
              .formatted(Math.round(spacingM)));
    }
    List<Station> kept = new ArrayList<>();
    for (Station station : stations) {
      double positionM = sign * station.positionM() - span.getMin();
      if (!station.isMainline() && (positionM < 0 || positionM >= lengthM)) {
        log.note("Ramp " + station.id() + " lies beyond the mainline stations and is left out.");
      } else {
        kept.add(new Station(station.id(), station.kind(), station.lanes(), positionM));
      }
    }
    kept.sort(Comparator.comparingDouble(Station::positionM).thenComparing(Station::kind));
    return List.copyOf(kept);
  }
}
