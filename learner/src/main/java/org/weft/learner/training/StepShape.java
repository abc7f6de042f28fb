package org.weft.learner.training;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.weft.agents.network.InputSet;
import org.weft.environment.episode.Trace;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** The sizes of a trace's step on one road, and the order in which files hold its parts. */
record StepShape(int agents, int samples, int entries, int segments) {
  static StepShape of(Scenario scenario) {
    Corridor corridor = scenario.corridor();
    return new StepShape(
        corridor.actuators().size(),
        scenario.timing().stepS() / scenario.timing().sampleS(),
        corridor.entryCount(),
        corridor.segments().size());
  }

  /** A step's arrays. Its count of vehicles follows them. */
  static List<float[]> arraysOf(Trace.Step step) {
    return Stream.of(
            step.inputs(),
            new float[][] {step.commands()},
            step.arrivals(),
            new float[][] {step.entered(), step.onSegments()})
        .flatMap(Arrays::stream)
        .toList();
  }

  /** How many numbers a step has. */
  int size() {
    return agents * (InputSet.WIDE.size() + 1) + entries * (samples + 1) + segments + 1;
  }

  /**
   * The inverse of {@link #arraysOf}.
   *
   * @param next gives the next array, which has so many numbers
   */
  Trace.Step read(IntFunction<float[]> next, Supplier<Float> vehicles) {
    return new Trace.Step(
        rows(next, agents, InputSet.WIDE.size()),
        next.apply(agents),
        rows(next, samples, entries),
        next.apply(entries),
        next.apply(segments),
        vehicles.get());
  }

  private static float[][] rows(IntFunction<float[]> next, int count, int length) {
    return Stream.generate(() -> next.apply(length)).limit(count).toArray(float[][]::new);
  }
}
