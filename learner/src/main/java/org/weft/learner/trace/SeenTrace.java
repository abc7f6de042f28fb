package org.weft.learner.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.weft.agents.ObservationBuilder;
import org.weft.agents.WideReadings;
import org.weft.agents.network.InputSet;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.environment.sensing.Detectors;
import org.weft.environment.sensing.Measurements;
import org.weft.environment.sensing.SensorReport;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.loop.Sensors;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * A trace as today's agents would have seen it. Its arrays must not be changed.
 *
 * @param scenario the road
 * @param plant what simulated its traffic
 * @param sensors what its readings come from
 * @param bottlenecks the segments at which traffic can break down, upstream first
 * @param steps every control step
 */
public record SeenTrace(
    Scenario scenario,
    PlantKind plant,
    Sensors sensors,
    List<Integer> bottlenecks,
    List<Step> steps) {

  /**
   * One control step. Readings are those of {@link InputSet#WIDE}, before the step.
   *
   * @param atAgents by actuator, its agent's readings
   * @param atBottlenecks by bottleneck, the readings of an agent on its outer lane
   * @param baselines by actuator, its baseline
   * @param commands by actuator, what the guard applied
   * @param truth what followed
   */
  public record Step(
      float[][] atAgents,
      float[][] atBottlenecks,
      float[] baselines,
      double[] commands,
      Trace.Truth truth) {}

  /** Passes a trace's samples through the estimator and the agents' inputs, as a run does. */
  public static SeenTrace of(Scenario road, PlantKind plant, Trace trace) {
    Corridor corridor = road.corridor();
    List<Integer> bottlenecks = bottlenecksOf(corridor);
    List<WideReadings> places =
        bottlenecks.stream().map(segment -> new WideReadings(corridor, segment)).toList();
    ObservationBuilder agents = new ObservationBuilder(corridor, InputSet.WIDE);
    Detectors detectors = new Detectors(road);
    List<Measurement> samples = detectors.lastSamples();
    Measurement mean = detectors.lastStep();
    double[] applied = Limits.of(road).open();
    List<Step> steps = new ArrayList<>();
    for (Trace.Step step : trace.steps()) {
      Measurement latest = samples.get(samples.size() - 1);
      float[][] atAgents = new float[applied.length][];
      for (int a = 0; a < atAgents.length; a++) {
        atAgents[a] = agents.of(a, mean, latest, applied);
      }
      float[][] atBottlenecks = new float[places.size()][];
      for (int b = 0; b < atBottlenecks.length; b++) {
        atBottlenecks[b] = places.get(b).of(mean, latest, applied);
      }
      steps.add(new Step(atAgents, atBottlenecks, step.baselines(), step.commands(), step.truth()));

      applied = step.commands();
      samples = step.exact();
      if (samples.isEmpty()) {
        detectors.measure(step.loops().stream().map(SensorReport::of).toList(), applied);
        samples = detectors.lastSamples();
      }
      mean = Measurements.merge(samples);
    }
    return new SeenTrace(road, plant, Sensors.of(road), bottlenecks, steps);
  }

  /** The segments that a device serves, that a ramp joins, or that lose a lane without an exit. */
  static List<Integer> bottlenecksOf(Corridor corridor) {
    SortedSet<Integer> found = new TreeSet<>(corridor.watchedSegments());
    corridor.actuators().forEach(actuator -> found.add(actuator.bottleneck()));
    for (int m = 0; m < corridor.segments().size(); m++) {
      Segment segment = corridor.segment(m);
      boolean narrows =
          m + 1 < corridor.segments().size() && corridor.segment(m + 1).lanes() < segment.lanes();
      if (segment.onRamp().isPresent() || (narrows && segment.offRamp().isEmpty())) {
        found.add(m);
      }
    }
    return List.copyOf(found);
  }
}
