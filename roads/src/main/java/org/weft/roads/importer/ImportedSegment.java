package org.weft.roads.importer;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.weft.environment.sumo.network.Edge;

/** The mainline's edges from {@code first} to {@code last}, which become one segment. */
record ImportedSegment(Mainline road, int first, int last) {
  /** The most that a scenario accepts. */
  static final int MOST_LANES = 9;

  private static final double LONGEST_WEAVE_M = 1200;
  private static final double LONGEST_GROUP_M = 700;

  /** A segment should take longer to cross than the model's step, or the model must sub-step. */
  private static final double SHORTEST_CROSSING_S = 5;

  /** Cuts a mainline at its ramps, and between them where its cross-section changes. */
  static List<ImportedSegment> group(Mainline road) {
    List<ImportedSegment> segments = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < road.edges().size(); i++) {
      if (i == road.edges().size() - 1
          || !road.leaving(i).isEmpty()
          || !road.joining(i + 1).isEmpty()) {
        ImportedSegment stretch = new ImportedSegment(road, start, i);
        segments.addAll(stretch.isWeave() ? List.of(stretch) : mergeShort(stretch.split()));
        start = i + 1;
      }
    }
    return segments;
  }

  String id() {
    return road.edges().get(first).id();
  }

  String onRampId() {
    return id() + "-on";
  }

  String offRampId() {
    return id() + "-off";
  }

  List<String> edges() {
    return road.edges().subList(first, last + 1).stream().map(Edge::id).toList();
  }

  double lengthM() {
    return road.lengthM(first, last);
  }

  int lanes() {
    return Math.min(MOST_LANES, prevailing(road::lanes));
  }

  boolean isTooWide() {
    return prevailing(road::lanes) > MOST_LANES;
  }

  double speedLimitMs() {
    return prevailing(i -> road.edges().get(i).speedMs());
  }

  /** Whether ordinary cars can stay in lane 1 until they reach a later segment. */
  boolean outerLaneReaches(ImportedSegment later) {
    return road.laneContinues(last, road.lanes(last) - lanes(), later.first());
  }

  List<String> joining() {
    return road.joining(first);
  }

  List<String> leaving() {
    return road.leaving(last);
  }

  boolean hasBothRamps() {
    return !joining().isEmpty() && !leaving().isEmpty();
  }

  boolean hasMedianRamp() {
    return joining().stream().anyMatch(link -> road.joinsAtMedian(link, first))
        || leaving().stream().anyMatch(link -> road.leavesAtMedian(link, last));
  }

  /** Whether one lane links an on-ramp to a near off-ramp, so that their traffic must cross. */
  boolean isWeave() {
    return hasBothRamps()
        && !hasMedianRamp()
        && lengthM() <= LONGEST_WEAVE_M
        && road.laneLinksRamps(first, last);
  }

  /** A stretch with both ramps that is no weave is cut at least once, so as not to pass for one. */
  private List<ImportedSegment> split() {
    List<ImportedSegment> parts = new ArrayList<>();
    int start = first;
    for (int i = first; i <= last; i++) {
      if (i == last
          || road.lanes(i + 1) != road.lanes(i)
          || limitKmh(i + 1) != limitKmh(i)
          || road.lengthM(start, i + 1) > LONGEST_GROUP_M
          || new ImportedSegment(road, start, i + 1).hasBothRamps()) {
        parts.add(new ImportedSegment(road, start, i));
        start = i + 1;
      }
    }
    return parts;
  }

  private static List<ImportedSegment> mergeShort(List<ImportedSegment> parts) {
    List<ImportedSegment> segments = new ArrayList<>();
    for (ImportedSegment part : parts) {
      if (!segments.isEmpty()) {
        ImportedSegment before = segments.get(segments.size() - 1);
        ImportedSegment merged = new ImportedSegment(part.road(), before.first(), part.last());
        if ((before.isShort() || part.isShort()) && !merged.hasBothRamps()) {
          segments.set(segments.size() - 1, merged);
          continue;
        }
      }
      segments.add(part);
    }
    return segments;
  }

  /**
   * The longest end of the segment that can carry a gantry. A limit on or just after an edge where
   * vehicles start would hold them off the road, since SUMO inserts them at a speed that it allows.
   */
  Optional<ImportedSegment> beyond(Set<String> entryEdges) {
    int end = last;
    while (end >= first && !entryEdges.contains(road.edges().get(end).id())) {
      end--;
    }
    if (end < first) {
      return Optional.of(this);
    }
    while (end < last && new ImportedSegment(road, first, end).isShort()) {
      end++;
    }
    return end < last && joining().isEmpty()
        ? Optional.of(new ImportedSegment(road, end + 1, last))
        : Optional.empty();
  }

  /** The segment cut in two before a part that ends with it, or whole if the part is not one. */
  List<ImportedSegment> cutBefore(ImportedSegment part) {
    return part.last == last && part.first > first
        ? List.of(new ImportedSegment(road, first, part.first - 1), part)
        : List.of(this);
  }

  private boolean isShort() {
    return lengthM() < SHORTEST_CROSSING_S * speedLimitMs();
  }

  private int limitKmh(int i) {
    return (int) Math.round(3.6 * road.edges().get(i).speedMs());
  }

  /** The value that holds for the most metres. */
  private <T extends Comparable<T>> T prevailing(IntFunction<T> valueOfEdge) {
    Map<T, Double> metres =
        IntStream.rangeClosed(first, last)
            .boxed()
            .collect(
                groupingBy(
                    valueOfEdge::apply, TreeMap::new, summingDouble(i -> road.lengthM(i, i))));
    return Collections.max(metres.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
