package org.weft.roads.importer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The segments of a mainline, with the gantries and meters proposed for its bottlenecks. */
final class CorridorPlan {
  /** Drivers need about this much road after a limit to be up to speed at the bottleneck. */
  private static final double RUN_UP_M = 300;

  private static final double FARTHEST_GANTRY_M = 1500;
  private static final double SHORTEST_GANTRY_M = 150;

  private final Mainline road;
  private final List<ImportedSegment> segments;
  private final ControlScope scope;
  private final boolean includesOwnMeters;
  private final Set<String> entryEdges;
  private final double queueSpacingM;
  private final Map<ImportedSegment, ImportedSegment> gantriesByBottleneck = new HashMap<>();
  private final Set<ImportedSegment> metered = new HashSet<>();

  CorridorPlan(Mainline road, RouteReader.Traffic traffic, Optional<ControlScope> chosen) {
    this.road = road;
    entryEdges = traffic.counts().entryEdges();
    queueSpacingM = traffic.drivers().queueSpacingM();
    includesOwnMeters = chosen.isEmpty();
    segments = new ArrayList<>(ImportedSegment.group(road));
    boolean hasWeave = segments.stream().anyMatch(ImportedSegment::isWeave);
    scope = chosen.orElse(hasWeave ? ControlScope.WEAVES : ControlScope.ALL);
    for (int m = 0; m < segments.size(); m++) {
      ImportedSegment segment = segments.get(m);
      if (isBottleneck(segment)) {
        bestGantryBefore(m).ifPresent(gantry -> gantriesByBottleneck.put(segment, gantry));
        if (onRamp(segment).orElseThrow().canBeMetered()) {
          metered.add(segment);
        }
      }
    }
    for (ImportedSegment gantry : gantriesByBottleneck.values()) {
      List<ImportedSegment> cut =
          segments.stream().flatMap(segment -> segment.cutBefore(gantry).stream()).toList();
      segments.clear();
      segments.addAll(cut);
    }
  }

  Mainline road() {
    return road;
  }

  List<ImportedSegment> segments() {
    return segments;
  }

  ControlScope scope() {
    return scope;
  }

  /** Whether a segment should get a meter, and a gantry before it. */
  boolean isBottleneck(ImportedSegment segment) {
    return scope == ControlScope.ALL
        ? !segment.joining().isEmpty()
        : segment.isWeave()
            || (includesOwnMeters && onRamp(segment).filter(Ramp::hasOwnMeter).isPresent());
  }

  Optional<Ramp> onRamp(ImportedSegment segment) {
    return segment.joining().isEmpty()
        ? Optional.empty()
        : Optional.of(new Ramp(road, segment.joining(), queueSpacingM));
  }

  /** The edges that lead only to the first segment, where the mainline's own queue stands. */
  List<String> approach() {
    List<String> feeders = road.network().before(segments.get(0).id());
    return new Ramp(
            road, feeders.stream().filter(edge -> road.indexOf(edge) < 0).toList(), queueSpacingM)
        .edges();
  }

  Optional<ImportedSegment> gantryOf(ImportedSegment bottleneck) {
    return Optional.ofNullable(gantriesByBottleneck.get(bottleneck));
  }

  /** Whether the segment before a bottleneck is one on which vehicles enter the network. */
  boolean followsEntry(ImportedSegment bottleneck) {
    int m = segments.indexOf(bottleneck);
    return m > 0 && segments.get(m - 1).edges().stream().anyMatch(entryEdges::contains);
  }

  boolean hasGantry(ImportedSegment segment) {
    return gantriesByBottleneck.containsValue(segment);
  }

  boolean isMetered(ImportedSegment segment) {
    return metered.contains(segment);
  }

  /** The edges at whose ends the proposed meters stand, upstream first. */
  List<String> meterEdges() {
    return segments.stream()
        .filter(this::isMetered)
        .flatMap(segment -> onRamp(segment).orElseThrow().meterEdges().stream())
        .toList();
  }

  /**
   * A gantry stands after the bottleneck before, or on it if that is a plain merge. Controllers
   * lower lane 1 first, so a segment whose lane 1 reaches the bottleneck beats any other.
   */
  private Optional<ImportedSegment> bestGantryBefore(int bottleneck) {
    Map<ImportedSegment, Double> offsetsM = new LinkedHashMap<>();
    double gapM = 0;
    for (int m = bottleneck - 1; m >= 0 && gapM <= FARTHEST_GANTRY_M; m--) {
      ImportedSegment candidate = segments.get(m);
      // Merging traffic disturbs a gantry's segment, which counts like a poor distance.
      double offsetM = Math.abs(gapM - RUN_UP_M) + (candidate.joining().isEmpty() ? 0 : RUN_UP_M);
      candidate
          .beyond(entryEdges)
          .filter(part -> part.lengthM() >= SHORTEST_GANTRY_M && !part.isWeave())
          .ifPresent(part -> offsetsM.put(part, offsetM));
      if (isBottleneck(candidate)) {
        break;
      }
      gapM += candidate.lengthM();
    }
    Comparator<Map.Entry<ImportedSegment, Double>> throughLaneFirst =
        Comparator.comparing(entry -> !entry.getKey().outerLaneReaches(segments.get(bottleneck)));
    return offsetsM.entrySet().stream()
        .min(throughLaneFirst.thenComparing(Map.Entry.comparingByValue()))
        .map(Map.Entry::getKey);
  }
}
