package org.weft.learner.dynamics;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.weft.agents.network.WideInput;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.learner.dynamics.BottleneckState.Happenings;
import org.weft.learner.trace.SeenTrace;
import org.weft.model.control.Limits;
import org.weft.model.guard.QueueRule;
import org.weft.model.guard.WaitRule;
import org.weft.model.loop.Sensors;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** A trace, with what the model needs of its road. Thousands are held, so it keeps no scenario. */
final class RecordedEpisode {
  final List<RecordedBottleneck> bottlenecks;
  final List<SeenTrace.Step> trace;
  final Limits limits;
  final QueueRule queueRule;
  final WaitRule waitRule;
  final Corridor corridor;
  final int stepS;
  final Source source;

  /**
   * Where traffic and its readings come from. A model learns what sources share, and how they
   * differ.
   */
  record Source(boolean isSumo, boolean isExact) {
    /** The most real of some: SUMO if any ran there, and loops if any had them. */
    static Source bestOf(List<RecordedEpisode> episodes) {
      return new Source(
          episodes.stream().anyMatch(each -> each.source.isSumo),
          episodes.stream().allMatch(each -> each.source.isExact));
    }
  }

  /** Takes a trace apart by bottleneck. */
  RecordedEpisode(SeenTrace seen) {
    Scenario road = seen.scenario();
    trace = seen.steps();
    limits = Limits.of(road);
    queueRule = new QueueRule(road);
    waitRule = new WaitRule(road);
    corridor = road.corridor();
    stepS = road.timing().stepS();
    source = new Source(seen.plant() == PlantKind.SUMO, seen.sensors() == Sensors.EXACT);
    bottlenecks =
        Bottleneck.allOf(corridor, seen.bottlenecks()).stream()
            .map(place -> new RecordedBottleneck(road, place, trace))
            .toList();
  }

  int steps() {
    return trace.size();
  }

  /** Each bottleneck's state before a step. */
  List<BottleneckState> statesBefore(int step) {
    BottleneckState[] states = new BottleneckState[bottlenecks.size()];
    // Only the total is exact, and only the first stretch has vehicles that no detector sees.
    double unassigned = step == 0 ? 0 : truthOf(step - 1).vehicles();
    for (int b = states.length - 1; b >= 0; b--) {
      RecordedBottleneck site = bottlenecks.get(b);
      Map<WideInput, Scalar> readings = new EnumMap<>(WideInput.class);
      for (WideInput reading : ModelledInputs.ALL) {
        float seen = trace.get(step).atBottlenecks()[b][reading.index()];
        readings.put(reading, Scalar.of(ModelledInputs.encode(reading, seen)));
      }
      double onRamp = site.onRampBefore(step);
      double onSegments = step == 0 ? 0 : sumOver(site.place, truthOf(step - 1).onSegments());
      double vehicles = b == 0 ? unassigned : onRamp + onSegments;
      unassigned -= vehicles;
      states[b] =
          new BottleneckState(
              readings,
              Scalar.of(vehicles),
              Scalar.of(onRamp),
              step == 0 ? Happenings.NONE : happenings(site, truthOf(step - 1)));
    }
    return List.of(states);
  }

  /** The commands on the road before a step, by actuator. */
  List<Scalar> commandsBefore(int step) {
    double[] commands = step == 0 ? limits.open() : trace.get(step - 1).commands();
    return Arrays.stream(commands).mapToObj(Scalar::of).toList();
  }

  private Trace.Truth truthOf(int step) {
    return trace.get(step).truth();
  }

  private Happenings happenings(RecordedBottleneck site, Trace.Truth truth) {
    int entry = corridor.entryAt(site.place.segment());
    return new Happenings(
        Scalar.of(site.exits.stream().mapToDouble(exit -> truth.exited()[exit]).sum()),
        Scalar.of(entry < 0 ? 0 : truth.longestQueues()[entry] / site.storage()),
        rootOfEvents(site.place, truth.conflicts()),
        rootOfEvents(site.place, truth.hardBrakes()));
  }

  /** The stretches share the events that belong to no segment. */
  private Scalar rootOfEvents(Bottleneck place, float[] events) {
    if (events.length == 0) {
      return Scalar.of(Double.NaN);
    }
    double elsewhere = events[events.length - 1] / bottlenecks.size();
    return Scalar.of(Math.sqrt(Math.max(0, sumOver(place, events) + elsewhere)));
  }

  private static double sumOver(Bottleneck place, float[] bySegment) {
    return place.stretch().mapToDouble(m -> bySegment[m]).sum();
  }
}
