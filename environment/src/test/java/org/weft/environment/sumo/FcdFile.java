package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;

/** Counts events from SUMO's own trajectories and network, by the manual's definitions alone. */
final class FcdFile {

  record Row(double timeS, String id, String type, String lane, double positionM, double speedMs) {

    String edge() {
      return edgeOf(lane);
    }
  }

  private record Ahead(Row leader, double distanceM) {}

  private final TreeMap<Double, List<Row>> seconds = new TreeMap<>();
  private final Map<String, Double> laneLengthsM = new HashMap<>();
  private final List<XmlElement> connections = new ArrayList<>();
  private final Map<String, List<String>> routes = new HashMap<>();
  private final Map<String, String> routeIds = new HashMap<>();
  private final Map<String, Double> typeLengthsM = new HashMap<>();

  /** Takes the files of a closed plant. */
  FcdFile(Map<String, byte[]> files) {
    files.forEach(
        (name, content) -> {
          if (name.endsWith(".net.xml") || name.endsWith(".rou.xml")) {
            XmlInput.read(name, content, this::readInput);
          }
        });
    XmlInput.read("fcd.xml.gz", files.get("fcd.xml.gz"), this::readOutput);
  }

  Set<Double> timesS() {
    return seconds.keySet();
  }

  Map<String, List<Row>> byVehicle() {
    return seconds.values().stream().flatMap(List::stream).collect(Collectors.groupingBy(Row::id));
  }

  /** The rows at which a hard brake begins. */
  List<Row> hardBrakes(double lossMs) {
    List<Row> onsets = new ArrayList<>();
    for (List<Row> rows : byVehicle().values()) {
      boolean before = false;
      for (int i = 1; i < rows.size(); i++) {
        Row last = rows.get(i - 1);
        Row row = rows.get(i);
        boolean hard = row.timeS() - last.timeS() < 1.5 && last.speedMs() - row.speedMs() > lossMs;
        if (hard && !before) {
          onsets.add(row);
        }
        before = hard;
      }
    }
    return onsets;
  }

  /** The followers' rows at which a conflict begins. */
  List<Row> conflicts(double collisionS, boolean acrossLaneEnds) {
    List<Row> onsets = new ArrayList<>();
    Set<List<String>> before = Set.of();
    for (List<Row> rows : seconds.values()) {
      Map<String, List<Row>> lanes = rows.stream().collect(Collectors.groupingBy(Row::lane));
      Set<List<String>> pairs = new HashSet<>();
      for (Row row : rows) {
        Ahead ahead = ahead(row, row.lane(), -row.positionM(), lanes).orElse(null);
        if (ahead == null || !(acrossLaneEnds || ahead.leader().lane().equals(row.lane()))) {
          continue;
        }
        double gapM = ahead.distanceM() - lengthM(ahead.leader());
        double timeS = gapM / (row.speedMs() - ahead.leader().speedMs());
        List<String> pair = List.of(row.id(), ahead.leader().id());
        if (gapM > 0
            && timeS > 0
            && timeS < collisionS
            && pairs.add(pair)
            && !before.contains(pair)) {
          onsets.add(row);
        }
      }
      before = pairs;
    }
    return onsets;
  }

  static Map<String, Long> count(List<Row> rows, Function<Row, String> place) {
    return rows.stream().collect(Collectors.groupingBy(place, Collectors.counting()));
  }

  private Optional<Ahead> ahead(Row row, String lane, double startM, Map<String, List<Row>> lanes) {
    Comparator<Ahead> nearest = Comparator.comparingDouble(Ahead::distanceM);
    // A vehicle of a flow is named after it.
    List<String> route = routes.get(routeIds.get(row.id().replaceAll("\\.\\d+$", "")));
    return lanes.getOrDefault(lane, List.of()).stream()
        .map(other -> new Ahead(other, startM + other.positionM()))
        .filter(other -> other.distanceM() > 0)
        .min(nearest)
        .or(
            () ->
                connections.stream()
                    .filter(link -> lane.equals(link.text("from") + "_" + link.text("fromLane")))
                    .filter(link -> route.contains(link.text("to")))
                    .map(
                        link ->
                            link.has("via")
                                ? link.text("via")
                                : link.text("to") + "_" + link.text("toLane"))
                    .flatMap(
                        next -> ahead(row, next, startM + laneLengthsM.get(lane), lanes).stream())
                    .min(nearest));
  }

  private double lengthM(Row row) {
    return typeLengthsM.getOrDefault(row.type().replaceAll("@.*", ""), 5.0);
  }

  private static String edgeOf(String lane) {
    return lane.substring(0, lane.lastIndexOf('_'));
  }

  private void readInput(XmlElement element) {
    switch (element.name()) {
      case "lane" -> laneLengthsM.put(element.text("id"), element.number("length"));
      case "connection" -> connections.add(element);
      case "route" -> routes.put(element.text("id"), element.words("edges"));
      case "vehicle", "flow" -> routeIds.put(element.text("id"), element.text("route"));
      case "vType" -> typeLengthsM.put(element.text("id"), element.number("length", 5));
      default -> {}
    }
  }

  private void readOutput(XmlElement element) {
    if (element.name().equals("timestep")) {
      seconds.put(element.number("time"), new ArrayList<>());
    } else if (element.name().equals("vehicle")) {
      seconds
          .lastEntry()
          .getValue()
          .add(
              new Row(
                  seconds.lastKey(),
                  element.text("id"),
                  element.text("type"),
                  element.text("lane"),
                  element.number("pos"),
                  element.number("speed")));
    }
  }
}
