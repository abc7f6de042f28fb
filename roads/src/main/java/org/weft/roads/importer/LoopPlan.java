package org.weft.roads.importer;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.model.input.Settings;
import org.weft.model.loop.Loop;
import org.weft.model.output.Plural;

/**
 * A scenario's loops, from the user's own. Control needs some loops whether the road has them or
 * not: a station that sees each controlled bottleneck, and the two on each metered ramp.
 */
final class LoopPlan {
  /** How near a station must be to speak for a segment that has none. */
  private static final int REACH_M = 1000;

  private final CorridorPlan plan;
  private final OwnLoops own;
  private final List<Station> stations = new ArrayList<>();
  private final Set<String> stationIds = new HashSet<>();
  private final List<String> absentLanes = new ArrayList<>();
  private final List<String> absentOnRamps = new ArrayList<>();
  private final List<String> addedOnRamps = new ArrayList<>();
  private final List<String> addedStations = new ArrayList<>();
  private final boolean usesOwn;

  private record Station(String id, ImportedSegment segment, double atM, int lanes) {
    /** Its distance from the start of the road. */
    double roadM() {
      return startM(segment) + atM;
    }
  }

  LoopPlan(CorridorPlan plan, OwnLoops own) {
    this.plan = plan;
    this.own = own;
    for (ImportedSegment segment : plan.segments()) {
      own.rowsIn(segment).forEach(row -> addStation(segment, row));
    }
    usesOwn = !stations.isEmpty();
    for (ImportedSegment segment : usesOwn ? plan.segments() : List.<ImportedSegment>of()) {
      if (isControlled(segment) && !seesQueueAt(segment)) {
        addedStations.add(segment.id());
        stations.add(
            new Station(freeId(segment.id()), segment, segment.lengthM() / 2, segment.lanes()));
      }
      plan.onRamp(segment).ifPresent(ramp -> addOnRamp(segment, ramp));
      if (!segment.leaving().isEmpty() && !segment.leaving().stream().allMatch(this::isCounted)) {
        absentOnRamps.add(segment.offRampId() + "/exit");
      }
    }
    stations.sort(Comparator.comparingDouble(Station::roadM));
  }

  /** The scenario's {@code loops} block, or a comment in its place. */
  String write() {
    if (!usesOwn) {
      return """
          # Your files have no induction loop on this mainline, so controllers read a station in the
          # middle of each segment, and loops on every ramp. Set loops.stations for another layout.
          """;
    }
    return """
        # What controllers read: your induction loops, and those that control cannot do without.
        loops {
          # Metres from the segment's start. Add single = true where a station gives no speed.
          stations = [
        %s
          ]
          # The loops that the road lacks. If you meter a ramp, take its two off this list.
          absent = %s
          reach = %s
        }
        """
        .formatted(
            stations.stream().map(LoopPlan::line).collect(Collectors.joining("\n")),
            NetworkBlock.column(
                Stream.concat(absentLanes.stream(), absentOnRamps.stream()).toList()),
            REACH_M);
  }

  /** Says what the loops leave unseen, and which ones were added. */
  void addNotes(ImportNotes notes) {
    if (!usesOwn) {
      if (!own.isEmpty()) {
        notes.add(
            "None of your induction loops lies on this mainline, so controllers read a station in"
                + " each segment, and loops on every ramp.");
      }
      return;
    }
    notes.add(
        "Controllers read your induction loops, which make %s."
            .formatted(Plural.of(stations.size() - addedStations.size(), "station")));
    notes.warn(
        "None of your loops would see a queue at these controlled bottlenecks, so Weft has added a"
            + " station to each. The real road needs one too",
        addedStations);
    notes.add(
        "Your files lack these loops, which a meter needs to keep its queue within the storage, so"
            + " Weft has added them",
        addedOnRamps);
    noteSegments(
        notes,
        "These controlled bottlenecks have no station of their own, so their queues are seen late",
        segment -> isControlled(segment) && stationsWithin(segment, 0, 0).findAny().isEmpty());
    noteSegments(
        notes,
        "No station lies within 1 km of these segments, so controllers take them to flow freely",
        segment -> stationsWithin(segment, REACH_M, REACH_M).findAny().isEmpty());
    notes.add("These lanes have no loop, so the lanes beside them stand in", absentLanes);
    notes.add("Ramps lack these loops, so the demand table stands in", absentOnRamps);
  }

  private void addStation(ImportedSegment segment, OwnLoops.Row row) {
    String id = freeId(row.name().isEmpty() ? segment.id() : row.name());
    stations.add(new Station(id, segment, row.atM(), row.lanes().size()));
    IntStream.range(0, segment.lanes())
        .filter(lane -> !row.lanes().contains(lane))
        .forEach(lane -> absentLanes.add(id + "/" + (lane + 1)));
  }

  private String freeId(String wanted) {
    String id = wanted;
    for (int n = 2; !stationIds.add(id); n++) {
      id = wanted + "-" + n;
    }
    return id;
  }

  private boolean isControlled(ImportedSegment segment) {
    return plan.isMetered(segment) || plan.gantryOf(segment).isPresent();
  }

  /** A queue grows upstream, so a station beyond the bottleneck sees only traffic that flows. */
  private boolean seesQueueAt(ImportedSegment bottleneck) {
    List<Station> inside = stationsWithin(bottleneck, 0, 0).toList();
    // Only the nearest station stands in, and only where the segment has none.
    Stream<Station> read =
        inside.isEmpty()
            ? stationsWithin(bottleneck, REACH_M, 0)
                .max(Comparator.comparingDouble(Station::roadM))
                .stream()
            : inside.stream();
    return read.anyMatch(station -> 2 * station.lanes() >= station.segment().lanes());
  }

  private Stream<Station> stationsWithin(ImportedSegment segment, double beforeM, double afterM) {
    double startM = startM(segment);
    return stations.stream()
        .filter(
            station ->
                station.segment().equals(segment)
                    || (station.roadM() > startM - beforeM
                        && station.roadM() < startM + segment.lengthM() + afterM));
  }

  /** A loop in the upstream half of the storage is the queue loop. Any other counts what passes. */
  private void addOnRamp(ImportedSegment segment, Ramp ramp) {
    Set<Loop.Kind> present = EnumSet.noneOf(Loop.Kind.class);
    for (String edge : ramp.edges()) {
      for (OwnLoops.Found loop : own.on(edge)) {
        present.add(ramp.isFarBack(edge, loop.positionM()) ? Loop.Kind.QUEUE : Loop.Kind.PASSAGE);
      }
    }
    for (Loop.Kind kind : List.of(Loop.Kind.QUEUE, Loop.Kind.PASSAGE)) {
      if (!present.contains(kind)) {
        (plan.isMetered(segment) ? addedOnRamps : absentOnRamps)
            .add(segment.onRampId() + "/" + Settings.nameOf(kind));
      }
    }
  }

  /** Whether a loop lies on an off-ramp before it meets another road. */
  private boolean isCounted(String firstEdge) {
    SumoNetwork network = plan.road().network();
    Set<String> passed = new HashSet<>();
    String edge = firstEdge;
    while (own.on(edge).isEmpty()) {
      List<String> next = network.after(edge);
      if (!passed.add(edge) || next.size() != 1 || network.before(next.get(0)).size() > 1) {
        return false;
      }
      edge = next.get(0);
    }
    return true;
  }

  private void noteSegments(
      ImportNotes notes, String finding, Predicate<ImportedSegment> concerned) {
    notes.add(
        finding, plan.segments().stream().filter(concerned).map(ImportedSegment::id).toList());
  }

  private static double startM(ImportedSegment segment) {
    return segment.road().lengthM(0, segment.first() - 1);
  }

  private static String line(Station station) {
    return "    { id = %s, segment = %s, at = %s }"
        .formatted(
            ConfigUtil.quoteString(station.id()),
            ConfigUtil.quoteString(station.segment().id()),
            Math.min(Math.round(station.atM()), Math.round(station.segment().lengthM())));
  }
}
