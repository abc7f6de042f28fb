package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import org.weft.environment.control.CommandLog;
import org.weft.environment.sensing.Measurements;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.control.Tally.PlaceEvents;
import org.weft.model.loop.Sensors;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/** Collects an exploring episode's {@link Trace}. */
final class TraceRecorder {
  private final Corridor corridor;
  private final boolean keepsExact;
  private final List<String> segmentIds;
  private final List<Measurement> samples = new ArrayList<>();
  private final List<Trace.Step> steps = new ArrayList<>();
  private List<PlaceEvents> eventsBefore = List.of();

  TraceRecorder(Scenario scenario) {
    corridor = scenario.corridor();
    keepsExact = Sensors.of(scenario) == Sensors.EXACT;
    segmentIds = corridor.segments().stream().map(Segment::id).toList();
  }

  void measured(Measurement sample) {
    samples.add(sample);
  }

  /** Ends a step, whose samples have been {@link #measured}. */
  void acted(StepLog log, Tally tally) {
    steps.add(
        new Trace.Step(
            floats(log.commands().size(), a -> log.commands().get(a).baseline()),
            log.commands().stream().mapToDouble(CommandLog::applied).toArray(),
            log.loops(),
            keepsExact ? samples.stream().map(TraceRecorder::withoutThirds).toList() : List.of(),
            truth(tally)));
    samples.clear();
    eventsBefore = tally.places();
  }

  Trace trace() {
    return new Trace(steps);
  }

  private Trace.Truth truth(Tally tally) {
    Measurement whole = Measurements.merge(samples);
    Measurement last = samples.get(samples.size() - 1);
    return new Trace.Truth(
        samples.stream().map(each -> counts(each.arrivals(), each)).toArray(float[][]::new),
        counts(whole.entryFlow(), whole),
        counts(whole.exitFlow(), whole),
        floats(
            corridor.entryCount(),
            entry -> samples.stream().mapToDouble(each -> each.queue()[entry]).max().orElse(0)),
        floats(segmentIds.size(), m -> vehiclesOn(m, last)),
        (float) (tally.demanded() - tally.arrived()),
        newEvents(tally, PlaceEvents::conflicts),
        newEvents(tally, PlaceEvents::hardBrakes));
  }

  private float[] newEvents(Tally tally, ToLongFunction<PlaceEvents> count) {
    float[] events = new float[tally.places().isEmpty() ? 0 : segmentIds.size() + 1];
    tally.places().forEach(place -> events[indexOf(place)] += (float) count.applyAsLong(place));
    eventsBefore.forEach(place -> events[indexOf(place)] -= (float) count.applyAsLong(place));
    return events;
  }

  private int indexOf(PlaceEvents place) {
    return switch (place.kind()) {
      case SEGMENT -> segmentIds.indexOf(place.id());
      case ON_RAMP -> corridor.entrySegment(corridor.entryIds().indexOf(place.id()));
      case OFF_RAMP -> corridor.exitSegment(corridor.exitIds().indexOf(place.id()));
      case JUNCTIONS, OTHER -> segmentIds.size();
    };
  }

  private double vehiclesOn(int segment, Measurement sample) {
    int first = corridor.cell(segment, 0);
    return Arrays.stream(sample.density(), first, corridor.cell(segment + 1, 0)).sum()
        * corridor.segment(segment).lengthKm();
  }

  /** Thirds serve the risk equations, and would be most of a trace. */
  private static Measurement withoutThirds(Measurement sample) {
    return new Measurement(
        sample.timeS(),
        sample.durationS(),
        sample.density(),
        sample.speed(),
        sample.flow(),
        sample.queue(),
        sample.arrivals(),
        sample.entryFlow(),
        sample.exitFlow(),
        List.of(),
        sample.timeSpentVehH());
  }

  private static float[] counts(double[] flowsVehH, Measurement sample) {
    return floats(flowsVehH.length, i -> flowsVehH[i] * sample.durationS() / 3600);
  }

  private static float[] floats(int length, IntToDoubleFunction value) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return values;
  }
}
