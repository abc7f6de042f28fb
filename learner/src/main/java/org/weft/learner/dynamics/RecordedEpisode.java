package org.weft.learner.dynamics;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.weft.agents.network.WideInput;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.learner.training.TraceFile;
import org.weft.model.control.Limits;
import org.weft.model.guard.QueueRule;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** A trace, with what the model needs of its road. Thousands are held, so it keeps no scenario. */
public final class RecordedEpisode {
  final List<RecordedBottleneck> bottlenecks;
  final Trace trace;
  final Limits limits;
  final QueueRule queueRule;
  final Corridor corridor;
  final int stepS;
  final boolean isSumo;

  /**
   * Takes a trace apart by bottleneck.
   *
   * @throws BadInputException if the model cannot describe its road
   */
  public RecordedEpisode(TraceFile file) {
    Scenario road = file.scenario();
    trace = file.trace();
    limits = Limits.of(road);
    queueRule = new QueueRule(road);
    corridor = road.corridor();
    stepS = road.timing().stepS();
    isSumo = file.plant() == PlantKind.SUMO;
    bottlenecks =
        Bottleneck.allOf(road).stream()
            .map(place -> new RecordedBottleneck(road, place, trace))
            .toList();
  }

  int steps() {
    return trace.steps().size();
  }

  /** Each bottleneck's state before a step. */
  List<BottleneckState> statesBefore(int step) {
    float[][] inputs = trace.steps().get(step).inputs();
    BottleneckState[] states = new BottleneckState[bottlenecks.size()];
    // Only the total is exact, and only the first stretch has vehicles that no detector sees.
    double unassigned = step == 0 ? 0 : trace.steps().get(step - 1).vehicles();
    for (int b = states.length - 1; b >= 0; b--) {
      RecordedBottleneck bottleneck = bottlenecks.get(b);
      Map<WideInput, Scalar> readings = new EnumMap<>(WideInput.class);
      for (WideInput reading : ModelledInputs.ALL) {
        float seen = inputs[bottleneck.place.observer()][reading.index()];
        readings.put(reading, Scalar.of(ModelledInputs.encode(reading, seen)));
      }
      double onRamp = bottleneck.onRampBefore(step);
      double vehicles = b == 0 ? unassigned : onRamp + onSegmentsBefore(step, bottleneck.place);
      unassigned -= vehicles;
      states[b] = new BottleneckState(readings, Scalar.of(vehicles), Scalar.of(onRamp));
    }
    return List.of(states);
  }

  /** The commands on the road before a step, by actuator. */
  List<Scalar> commandsBefore(int step) {
    return IntStream.range(0, limits.size())
        .mapToObj(
            a -> Scalar.of(step == 0 ? limits.max(a) : trace.steps().get(step - 1).commands()[a]))
        .toList();
  }

  private double onSegmentsBefore(int step, Bottleneck place) {
    return IntStream.range(place.first(), step == 0 ? 0 : place.end())
        .mapToDouble(m -> trace.steps().get(step - 1).onSegments()[m])
        .sum();
  }
}
