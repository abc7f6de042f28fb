package org.weft.roads.calibration.field;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.field.Station;

/** Cuts a road into segments, each with at most one mainline station and with ramps at its ends. */
final class FieldRoad {
  private static final double SHORTEST_M = 250;
  private static final double LONGEST_M = 600;

  /**
   * A segment. Ramps that lie too close for a segment between them act as one.
   *
   * @param fromM where it starts, measured like {@link Station#positionM}
   * @param toM where it ends
   * @param station its mainline station
   * @param onRamps the ramps that join at its start
   * @param offRamps the ramps that leave at its end
   */
  record RoadSegment(
      double fromM,
      double toM,
      Optional<Station> station,
      List<Station> onRamps,
      List<Station> offRamps) {
    long lengthM() {
      return Math.round(toM - fromM);
    }

    double middleM() {
      return (fromM + toM) / 2;
    }
  }

  private final List<Station> mainline;
  private final List<RoadSegment> segments = new ArrayList<>();
  private double startM = -SHORTEST_M;
  private Optional<Station> station = Optional.empty();
  private List<Station> joining = new ArrayList<>();

  FieldRoad(StationTable table) {
    mainline = table.mainline();
    for (Station next : table.stations()) {
      if (next.isMainline()) {
        station.ifPresent(previous -> cutAt((previous.positionM() + next.positionM()) / 2));
        station = Optional.of(next);
      } else {
        if (station.isPresent() || next.positionM() - startM >= SHORTEST_M) {
          cutAt(next.positionM());
        }
        boolean joins = next.kind() == Station.Kind.ON_RAMP;
        (joins ? joining : segments.get(segments.size() - 1).offRamps()).add(next);
      }
    }
    cutAt(last().positionM() + SHORTEST_M);
  }

  List<RoadSegment> segments() {
    return segments;
  }

  Station first() {
    return mainline.get(0);
  }

  Station last() {
    return mainline.get(mainline.size() - 1);
  }

  /** The mainline stations, the nearest to a segment first. */
  List<Station> stationsNear(RoadSegment segment) {
    double positionM = segment.station().map(Station::positionM).orElse(segment.middleM());
    return Stream.concat(
            segment.station().stream(),
            mainline.stream()
                .sorted(Comparator.comparingDouble(s -> Math.abs(s.positionM() - positionM))))
        .distinct()
        .toList();
  }

  /** The index of the segment at a position, or -1. */
  int segmentAt(double positionM) {
    return first(segment -> segment.fromM() <= positionM && positionM < segment.toM());
  }

  /** The index of the segment that a station's on-ramp joins, or -1. */
  int segmentJoinedBy(String station) {
    return first(segment -> segment.onRamps().stream().anyMatch(ramp -> ramp.id().equals(station)));
  }

  /** The mainline's stations as the {@code loops.stations} list of a scenario file. */
  String stationsSetting() {
    StringJoiner lines = new StringJoiner("\n", "[\n", "\n]");
    for (int m = 0; m < segments.size(); m++) {
      RoadSegment segment = segments.get(m);
      if (segment.station().isPresent()) {
        Station own = segment.station().get();
        long atM =
            Math.max(0, Math.min(segment.lengthM(), Math.round(own.positionM() - segment.fromM())));
        lines.add(
            "  { id = %s, segment = %s, at = %s }"
                .formatted(ConfigUtil.quoteString(own.id()), segmentId(m), atM));
      }
    }
    return lines.toString();
  }

  /** The ramps' stations as the {@code feed.ids} list of a scenario file. */
  String feedIdsSetting() {
    StringJoiner lines = new StringJoiner("\n", "[\n", "\n  ]").setEmptyValue("[]");
    String line = "    { id = %s, loop = \"s%s-%s\" }";
    for (int m = 0; m < segments.size(); m++) {
      for (Station ramp : segments.get(m).onRamps()) {
        lines.add(line.formatted(ConfigUtil.quoteString(ramp.id()), m + 1, "on/passage"));
      }
      for (Station ramp : segments.get(m).offRamps()) {
        lines.add(line.formatted(ConfigUtil.quoteString(ramp.id()), m + 1, "off/exit"));
      }
    }
    return lines.toString();
  }

  /** The road as the {@code segments} list of a scenario file, with devices in some segments. */
  String segmentsSetting(Set<Integer> gantries, Set<Integer> meters) {
    StringJoiner lines = new StringJoiner("\n", "[\n", "\n  ]");
    for (int m = 0; m < segments.size(); m++) {
      RoadSegment segment = segments.get(m);
      String id = "s" + (m + 1);
      int rampLanes = segment.onRamps().stream().mapToInt(Station::lanes).sum();
      lines.add(
          "    { id = %s, length = %s, lanes = %s%s%s%s }"
              .formatted(
                  segmentId(m),
                  segment.lengthM(),
                  stationsNear(segment).get(0).lanes(),
                  gantries.contains(m) ? ", gantry = true" : "",
                  rampLanes == 0
                      ? ""
                      : ", on-ramp { id = %s-on, capacity = %s%s }"
                          .formatted(
                              id,
                              Math.min(20_000, 1800 * rampLanes),
                              meters.contains(m) ? ", metered = true" : ""),
                  segment.offRamps().isEmpty() ? "" : ", off-ramp { id = " + id + "-off }"));
    }
    return lines.toString();
  }

  /** The ids that {@link #segmentsSetting} gives the on-ramps, and then the off-ramps. */
  List<String> rampIds() {
    return Stream.concat(
            rampIds(RoadSegment::onRamps, "-on"), rampIds(RoadSegment::offRamps, "-off"))
        .toList();
  }

  private Stream<String> rampIds(Function<RoadSegment, List<Station>> ramps, String ending) {
    return IntStream.range(0, segments.size())
        .filter(m -> !ramps.apply(segments.get(m)).isEmpty())
        .mapToObj(m -> "s" + (m + 1) + ending);
  }

  private int first(Predicate<RoadSegment> wanted) {
    return IntStream.range(0, segments.size())
        .filter(m -> wanted.test(segments.get(m)))
        .findFirst()
        .orElse(-1);
  }

  private String segmentId(int m) {
    String id = "s" + (m + 1);
    return ConfigUtil.quoteString(
        segments.get(m).station().map(s -> id + "@" + oneLine(s.id())).orElse(id));
  }

  private static String oneLine(String id) {
    return id.replaceAll("\\p{Cc}", " ").strip();
  }

  private void cutAt(double wantedM) {
    double endM = Math.max(wantedM, startM + SHORTEST_M);
    int parts = (int) Math.ceil((endM - startM) / LONGEST_M);
    double partM = (endM - startM) / parts;
    int stationPart = (int) ((station.map(Station::positionM).orElse(0.0) - startM) / partM);
    for (int part = 0; part < parts; part++) {
      segments.add(
          new RoadSegment(
              startM + part * partM,
              startM + (part + 1) * partM,
              part == Math.max(0, Math.min(parts - 1, stationPart)) ? station : Optional.empty(),
              part == 0 ? joining : List.of(),
              new ArrayList<>()));
    }
    startM = endM;
    station = Optional.empty();
    joining = new ArrayList<>();
  }
}
