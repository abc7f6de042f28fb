package org.weft.roads.importer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SafeCopy;
import org.weft.environment.sumo.network.XmlElement;

/** The induction loops in a user's additional files, as far as they lie on lanes for cars. */
final class OwnLoops {
  private static final Set<String> ELEMENTS = Set.of("inductionLoop", "e1Detector");

  /** Loops this near each other along the road are one station. */
  private static final double STATION_LENGTH_M = 20;

  private final Mainline road;
  private final Map<String, List<Found>> byEdge = new HashMap<>();

  /** A loop, at a distance from the start of its lane. */
  record Found(String id, Edge.Lane lane, double positionM) {}

  /**
   * Loops side by side in a segment.
   *
   * @param name what their ids have in common, which may be nothing
   * @param atM their distance from the segment's start
   * @param lanes the indices of the segment's lanes that they cover
   */
  record Row(String name, double atM, Set<Integer> lanes) {}

  private record Placed(String id, double atM, int lane) {}

  OwnLoops(SumoConfiguration configuration, Mainline road) {
    this.road = road;
    configuration.additional().forEach(file -> SumoConfiguration.readWithIncludes(file, this::add));
  }

  boolean isEmpty() {
    return byEdge.isEmpty();
  }

  List<Found> on(String edge) {
    return byEdge.getOrDefault(edge, List.of());
  }

  /** A segment's rows, upstream first. Its lanes line up at the median. */
  List<Row> rowsIn(ImportedSegment segment) {
    List<Placed> placed = new ArrayList<>();
    double offsetM = 0;
    for (String id : segment.edges()) {
      Edge edge = road.network().edge(id);
      List<Edge.Lane> lanes = edge.lanesWithout(road.sideLanes());
      for (Found loop : on(id)) {
        int index = lanes.indexOf(loop.lane());
        if (index >= 0) {
          int lane = Math.max(0, index + segment.lanes() - lanes.size());
          placed.add(new Placed(loop.id(), offsetM + loop.positionM(), lane));
        }
      }
      offsetM += edge.lengthM();
    }
    placed.sort(Comparator.comparingDouble(Placed::atM));
    List<Row> rows = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= placed.size(); i++) {
      if (i == placed.size() || placed.get(i).atM() - placed.get(first).atM() > STATION_LENGTH_M) {
        rows.add(rowOf(placed.subList(first, i)));
        first = i;
      }
    }
    return rows;
  }

  /** The loops of an earlier run are Weft's, and not the road's. */
  private void add(XmlElement element) {
    if (!ELEMENTS.contains(element.name()) || SafeCopy.isAddedLoop(element)) {
      return;
    }
    String edge = Mainline.edgeOfLane(element.text("lane"));
    List<Edge.Lane> lanes =
        road.network().has(edge) ? road.network().edge(edge).lanes() : List.of();
    for (Edge.Lane lane : lanes) {
      if (lane.id().equals(element.text("lane"))) {
        // SUMO counts a negative position from the lane's end.
        double givenM = element.number("pos");
        double positionM = givenM < 0 ? lane.lengthM() + givenM : givenM;
        byEdge
            .computeIfAbsent(edge, first -> new ArrayList<>())
            .add(
                new Found(
                    element.text("id"), lane, Math.max(0, Math.min(lane.lengthM(), positionM))));
      }
    }
  }

  private static Row rowOf(List<Placed> loops) {
    // One id for each lane, since a second set of loops often lies at the same place.
    Map<Integer, String> ids = new HashMap<>();
    loops.stream()
        .sorted(Comparator.comparing(Placed::id))
        .forEach(loop -> ids.putIfAbsent(loop.lane(), loop.id()));
    String name = ids.values().stream().reduce(OwnLoops::commonStart).orElseThrow();
    return new Row(
        name.replaceFirst("[\\s_./#-]+$", "").strip(),
        loops.stream().mapToDouble(Placed::atM).average().orElseThrow(),
        Set.copyOf(ids.keySet()));
  }

  private static String commonStart(String one, String other) {
    int[] letters = one.codePoints().toArray();
    int end = Arrays.mismatch(letters, other.codePoints().toArray());
    return end < 0 ? one : new String(letters, 0, end);
  }
}
