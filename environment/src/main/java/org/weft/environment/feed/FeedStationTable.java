package org.weft.environment.feed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.feed.FeedPlaces.Place;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Spelling;
import org.weft.model.loop.Loop;
import org.weft.model.output.Plural;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Table;

/**
 * Reads the table that maps a feed's ids to the road. A row is a station or a single detector. It
 * names its place on the road, or gives its position as the table of a calibration does.
 */
final class FeedStationTable {
  private static final String[] DETECTOR = {"sensor", "sensor_id", "detector", "detector_id"};
  private static final String[] PLACE = {"loop", "segment", "ramp", "place"};
  private static final List<String> RAMP_LOOPS = List.of("queue", "passage", "exit");
  private static final int MOST_ROWS = 100_000;

  /** A ramp's detector may lie this far from where the ramp meets the road. */
  private static final double RAMP_REACH_M = 500;

  private final Corridor corridor;
  private final FeedPlaces places;
  private final FeedRequest request;
  private final Optional<LaneSide> laneOne;
  private final double[] startsM;

  /** By the name that rows give it, the station that has been chosen. */
  private final Map<String, Loop> chosen = new HashMap<>();

  private final Set<String> takenLoops = new HashSet<>();

  /**
   * One row.
   *
   * @param name what it calls its place, which may be its own id
   * @param lane a lane's number, a ramp's loop, or empty
   * @param positionM NaN if it has none
   */
  private record Row(
      String where,
      String id,
      String name,
      Optional<Station.Kind> kind,
      String lane,
      OptionalInt lanes,
      double positionM) {}

  FeedStationTable(
      Corridor corridor, FeedPlaces places, FeedRequest request, Optional<LaneSide> laneOne) {
    this.corridor = corridor;
    this.places = places;
    this.request = request;
    this.laneOne = laneOne;
    startsM = new double[corridor.segments().size() + 1];
    for (int m = 0; m < corridor.segments().size(); m++) {
      startsM[m + 1] = startsM[m] + corridor.segment(m).lengthM();
    }
  }

  /** Adds a table's rows to the places. */
  void read(Path file, ReadingLog log) {
    List<String> headings =
        Stream.of(List.of(DETECTOR), List.of(PLACE), Station.IDS, List.of("type", "lane", "lanes"))
            .flatMap(List::stream)
            .toList();
    List<Row> rows;
    boolean isPems;
    try (Table table = Table.open(file, headings)) {
      isPems = table.find(Station.PEMS_POSTMILE).isPresent();
      rows = rows(table);
    }
    if (isPems) {
      places.assumePems();
    }
    DoubleUnaryOperator toRoadM = origin(rows, !isPems && !request.towardLower());
    List<Place> found = new ArrayList<>();
    for (Row row : rows) {
      place(row, toRoadM.applyAsDouble(row.positionM())).ifPresent(found::add);
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          file.toString(),
          "places no station on this road. Give positions from the road's start, or name each row's place in a column \"segment\" or \"loop\".");
    }
    if (found.size() < rows.size()) {
      log.note(
          "Left out %s of %s, as not on this road."
              .formatted(Plural.of(rows.size() - found.size(), "row"), file.getFileName()));
    }
    found.forEach(places::list);
  }

  private static List<Row> rows(Table table) {
    Optional<Column> station = table.find(Station.IDS.toArray(String[]::new));
    Column id =
        table
            .find(DETECTOR)
            .or(() -> table.find("id").filter(own -> table.find("lane").isPresent()))
            .or(() -> station)
            .orElseThrow(
                () ->
                    table.missing(
                        "Add a column with the ids that the feed uses.", "sensor", "station"));
    List<Column> names =
        Stream.concat(Stream.of(PLACE).map(table::find), Stream.of(station, Optional.of(id)))
            .flatMap(Optional::stream)
            .toList();
    Optional<Quantity> position = Quantity.find(table, Station.POSITIONS);
    Optional<Column> types = table.find("type");
    Optional<Column> laneNames = table.find("lane");
    Optional<Column> lanes = table.find("lanes");
    Map<String, Row> rows = new LinkedHashMap<>();
    while (table.next()) {
      String type = types.map(table::text).orElse("").toLowerCase(Locale.ROOT);
      String lane =
          RAMP_LOOPS.contains(type)
              ? type
              : laneNames.map(table::text).orElse("").toLowerCase(Locale.ROOT);
      Optional<Station.Kind> kind =
          RAMP_LOOPS.contains(lane)
              ? Optional.of(lane.equals("exit") ? Station.Kind.OFF_RAMP : Station.Kind.ON_RAMP)
              : Station.Kind.named(type);
      if (kind.isEmpty() && !type.isEmpty()) {
        continue;
      }
      Row row =
          new Row(
              table.name() + ", line " + table.line(),
              table.requiredText(id),
              names.stream()
                  .map(table::text)
                  .filter(text -> !text.isEmpty())
                  .findFirst()
                  .orElseThrow(),
              kind,
              lane,
              lanes.filter(column -> !table.isMissing(column)).stream()
                  .mapToInt(column -> table.integer(column, 1, 9))
                  .findFirst(),
              position
                  .filter(given -> !table.isMissing(given.column()))
                  .map(given -> given.in(table))
                  .orElse(Double.NaN));
      if (rows.put(row.id(), row) != null) {
        throw table.valueError(id, "is listed twice. List each of the feed's ids once.");
      }
      if (rows.size() > MOST_ROWS) {
        throw table.error(
            "a table may have " + MOST_ROWS + " rows. List only this road's detectors.");
      }
    }
    return List.copyOf(rows.values());
  }

  /** Stations that both the table and the scenario have tie the table's positions to the road. */
  private DoubleUnaryOperator origin(List<Row> rows, boolean mayCountFromStart) {
    NavigableMap<Double, Double> known = new TreeMap<>();
    for (Row row : rows) {
      station(row.name())
          .filter(own -> Double.isFinite(row.positionM()))
          .ifPresent(own -> known.put(row.positionM(), startsM[own.segment()] + own.positionM()));
    }
    if (known.isEmpty()) {
      return givenM -> mayCountFromStart ? givenM : Double.NaN;
    }
    Map.Entry<Double, Double> first = known.firstEntry();
    boolean isReversed =
        known.size() > 1 ? known.lastEntry().getValue() < first.getValue() : request.towardLower();
    return givenM -> first.getValue() + (isReversed ? -1 : 1) * (givenM - first.getKey());
  }

  /** Empty for a row whose position is beyond the road. */
  private Optional<Place> place(Row row, double roadM) {
    boolean isRamp = row.kind().filter(kind -> kind != Station.Kind.MAINLINE).isPresent();
    Optional<Place> named = places.find(row.name());
    if (named.isPresent() && !named.get().hasLanes()) {
      String loop = named.get().loops().get(0);
      return Optional.of(
          ofLoop(
              row,
              RAMP_LOOPS.contains(row.lane()) ? loop.replaceFirst("[a-z]+$", row.lane()) : loop));
    }
    int segment =
        station(row.name())
            .map(Loop::segment)
            .orElseGet(
                () -> corridor.segments().stream().map(Segment::id).toList().indexOf(row.name()));
    if (segment < 0 && Double.isNaN(row.positionM())) {
      List<String> names =
          Stream.concat(corridor.segments().stream().map(Segment::id), places.loopIds().stream())
              .toList();
      throw new BadInputException(
          row.where(),
          "\"%s\" is no segment, station, ramp or loop of the road. Name one in a column \"segment\" or \"loop\". %s"
              .formatted(row.name(), Spelling.suggestion(row.name(), names)));
    }
    if (isRamp) {
      return rampLoop(row, segment, roadM).map(loop -> ofLoop(row, loop));
    }
    int m =
        segment >= 0
            ? segment
            : IntStream.range(0, corridor.segments().size())
                .filter(each -> startsM[each] <= roadM && roadM <= startsM[each + 1])
                .max()
                .orElse(-1);
    return m < 0
        ? Optional.empty()
        : Optional.of(
            onMainline(
                row, m, segment >= 0 ? corridor.segment(m).lengthM() / 2 : roadM - startsM[m]));
  }

  private Optional<String> rampLoop(Row row, int segment, double roadM) {
    boolean joins = row.kind().orElseThrow() == Station.Kind.ON_RAMP;
    ToDoubleFunction<Integer> awayM =
        m ->
            segment >= 0
                ? (m == segment ? 0 : Double.NaN)
                : Math.abs(startsM[joins ? m : m + 1] - roadM);
    return IntStream.range(0, corridor.segments().size())
        .boxed()
        .filter(
            m ->
                (joins ? corridor.entryAt(m) : corridor.exitAt(m)) >= 0
                    && awayM.applyAsDouble(m) <= RAMP_REACH_M)
        .min(Comparator.comparingDouble(awayM))
        .map(
            m ->
                joins
                    ? corridor.entryIds().get(corridor.entryAt(m))
                        + (row.lane().equals("queue") ? "/queue" : "/passage")
                    : corridor.exitIds().get(corridor.exitAt(m)) + "/exit");
  }

  private Place onMainline(Row row, int m, double atM) {
    int lanes = corridor.segment(m).lanes();
    String name = row.lane().isEmpty() ? row.id() : row.name();
    Loop station = chosen.get(name);
    if (station == null) {
      station =
          places.stations().stream()
              .filter(own -> own.segment() == m && !chosen.containsValue(own))
              .min(
                  Comparator.comparingDouble(
                      own ->
                          own.station().equals(row.name()) ? -1 : Math.abs(own.positionM() - atM)))
              .orElseGet(() -> places.addStation(name, m, atM));
      chosen.put(name, station);
    }
    if (row.lane().isEmpty()) {
      return Place.ofLanes(row.id(), row.lanes().orElse(lanes), station.station(), lanes);
    }
    int number = row.lane().matches("\\d") ? Integer.parseInt(row.lane()) : 0;
    if (number < 1 || number > lanes) {
      throw new BadInputException(
          row.where(),
          "\"%s\" is no lane of %s. Give a number from 1 to %d."
              .formatted(row.lane(), station.station(), lanes));
    }
    return ofLoop(
        row,
        station.station()
            + "/"
            + (laneOne.equals(Optional.of(LaneSide.INNER)) ? lanes + 1 - number : number));
  }

  /** A ramp's loop spans its lanes, so several detectors may add up to it. */
  private Place ofLoop(Row row, String loop) {
    if (!takenLoops.add(loop) && loop.matches("(?s).*/\\d")) {
      throw new BadInputException(
          row.where(), "is the second detector at the loop " + loop + ". Give each lane one.");
    }
    return Place.ofLoop(row.id(), loop);
  }

  private Optional<Loop> station(String id) {
    return places.stations().stream().filter(own -> own.station().equals(id)).findFirst();
  }
}
