package org.weft.roads.importer;

import java.util.List;
import java.util.function.Predicate;
import org.weft.environment.sumo.network.Edge;

/** Explains where a plan has no device or a weak one, and where the model differs from the road. */
final class CorridorNotes {
  private static final double LONG_GANTRY_M = 1500;

  private final CorridorPlan plan;
  private final Mainline road;
  private final ImportNotes notes;

  private CorridorNotes(CorridorPlan plan, ImportNotes notes) {
    this.plan = plan;
    this.notes = notes;
    road = plan.road();
  }

  static void add(CorridorPlan plan, ImportNotes notes) {
    CorridorNotes writer = new CorridorNotes(plan, notes);
    writer.noteScope();
    writer.noteGantries();
    writer.noteMeters();
    writer.noteRoad();
  }

  private void noteScope() {
    List<ImportedSegment> segments = plan.segments();
    if (segments.stream().allMatch(segment -> segment.joining().isEmpty())) {
      notes.add(
          "No on-ramp was found, so nothing is controlled. Set gantry = true where you want signs.");
    } else if (plan.scope() == ControlScope.WEAVES) {
      noteOnRamps(
          "These on-ramps start no weave, so they are not controlled. Add --control all for them",
          segment -> !plan.isBottleneck(segment));
    } else if (segments.stream().noneMatch(ImportedSegment::isWeave)) {
      notes.add("No weave was found. Every on-ramp that can hold them has a meter and a gantry.");
    }
    noteSegments(
        "These edges have a ramp at each end, but are too long to be a weave or have no lane that"
            + " links the two",
        segment -> segment.hasBothRamps() && !segment.isWeave());
  }

  private void noteGantries() {
    noteOnRamps(
        "These on-ramps have no gantry, since no segment before them is long enough and near enough",
        segment -> lacksGantry(segment) && !plan.followsEntry(segment));
    noteOnRamps(
        "These on-ramps have no gantry, since vehicles enter the network on the edge before them and a"
            + " sign there would hold them off the road. Split that edge in netedit to make room for one",
        segment -> lacksGantry(segment) && plan.followsEntry(segment));
    notes.add(
        "Lane 1 under these gantries is reserved, or ends or exits before the on-ramp, and no better"
            + " segment is near. Lowering only lane 1 does little there",
        plan.segments().stream()
            .flatMap(
                bottleneck ->
                    plan.gantryOf(bottleneck).stream()
                        .filter(gantry -> !gantry.outerLaneReaches(bottleneck)))
            .map(ImportedSegment::id)
            .toList());
    noteSegments(
        "These gantries cover over 1.5 km. Split their edges in netedit for shorter ones",
        segment -> plan.hasGantry(segment) && segment.lengthM() > LONG_GANTRY_M);
  }

  private void noteMeters() {
    noteOnRamps(
        "These on-ramps have no meter, since each of their edges is bypassed by some of their"
            + " vehicles, also leads elsewhere, or ends at another traffic light",
        segment ->
            plan.isBottleneck(segment)
                && ramp(segment).meterEdges().isEmpty()
                && !ramp(segment).endsAtZipper());
    noteOnRamps(
        "These on-ramps have no meter, since one at their zipper merge would stop vehicles from taking"
            + " turns. Split the ramp's edge in netedit to make room for one",
        segment ->
            plan.isBottleneck(segment)
                && ramp(segment).meterEdges().isEmpty()
                && ramp(segment).endsAtZipper());
    noteOnRamps(
        "These on-ramps have no meter, since fewer than %s vehicles would fit behind one"
            .formatted(Ramp.LEAST_STORAGE),
        segment ->
            plan.isBottleneck(segment)
                && !ramp(segment).meterEdges().isEmpty()
                && !plan.isMetered(segment));
    noteOnRamps(
        "These meters stand at a merge that has no acceleration lane, so vehicles merge from a"
            + " standstill. Split the ramp's edge in netedit to give them a run-up",
        segment -> plan.isMetered(segment) && ramp(segment).metersAtMerge());
    notes.warn(
        "Weft takes over the signals of these on-ramps. Their own programs never run, and without"
            + " control they stay green",
        onRamps(segment -> plan.isMetered(segment) && ramp(segment).hasOwnMeter()));
    notes.warn(
        "Signals on these on-ramps keep their own programs, which the model does not know",
        onRamps(segment -> ramp(segment).signalledEdges().stream().anyMatch(this::isUncontrolled)));
  }

  private void noteRoad() {
    notes.add(
        "A road along the median opens to the mainline at these edges. Its lane has no sign, and"
            + " the model leaves out the vehicles that change roads",
        road.openings());
    noteSegments(
        "These segments have a ramp on the median side. The model puts it on the outer side, and"
            + " they do not count as weaves",
        ImportedSegment::hasMedianRamp);
    noteSegments(
        "These segments have more than %s lanes. The extra outer lanes count to lane 1"
            .formatted(ImportedSegment.MOST_LANES),
        ImportedSegment::isTooWide);
    notes.add(
        "The mainline passes these edges of a lower priority. Check that it is the road that you"
            + " meant",
        MainlineSearch.minorEdges(road.edges()).stream().map(Edge::id).toList());
    notes.warn(
        "These mainline edges end at a traffic light, which the model does not know",
        road.edges().stream().map(Edge::id).filter(road.network()::isStoppedBySignal).toList());
  }

  private boolean lacksGantry(ImportedSegment segment) {
    return plan.isBottleneck(segment) && plan.gantryOf(segment).isEmpty();
  }

  private boolean isUncontrolled(String signalledEdge) {
    return !plan.meterEdges().contains(signalledEdge);
  }

  private Ramp ramp(ImportedSegment segment) {
    return plan.onRamp(segment).orElseThrow();
  }

  private void noteOnRamps(String finding, Predicate<ImportedSegment> concerned) {
    notes.add(finding, onRamps(concerned));
  }

  private List<String> onRamps(Predicate<ImportedSegment> concerned) {
    return plan.segments().stream()
        .filter(segment -> !segment.joining().isEmpty() && concerned.test(segment))
        .map(ImportedSegment::onRampId)
        .toList();
  }

  private void noteSegments(String finding, Predicate<ImportedSegment> concerned) {
    notes.add(
        finding, plan.segments().stream().filter(concerned).map(ImportedSegment::id).toList());
  }
}
