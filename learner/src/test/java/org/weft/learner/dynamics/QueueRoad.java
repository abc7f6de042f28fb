package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.weft.agents.Observation;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.WideInput;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.learner.training.TraceFile;
import org.weft.model.control.Limits;
import org.weft.model.guard.CommandRange;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/**
 * Traces of a point queue on {@code weave}'s layout, whose best control is known. In the peak, the
 * outer sign at its lowest raises the capacity by a fifth, and the meter only ever delays.
 */
final class QueueRoad {
  static final Scenario SCENARIO =
      Scenarios.load(
          "weave",
          "run.to=\"07:24\"",
          "learner.fit={models=3, model-width=32, model-updates=300, teacher-updates=200,"
              + " teacher-episodes=16, imitation-updates=400}");
  static final int OUTER_SIGN = 0;
  static final int METER = 3;

  private static final Limits LIMITS = Limits.of(SCENARIO);
  private static final int RAMP_ARRIVALS = 40;

  private QueueRoad() {}

  /** Episodes under random commands. */
  static List<RecordedEpisode> episodes(int count) {
    return IntStream.range(0, count).mapToObj(seed -> new RecordedEpisode(file(seed))).toList();
  }

  static TraceFile file(int seed) {
    Random random = new Random(31L * seed + 1_000_003L * seed * seed);
    double[] applied = LIMITS.open();
    double queue = 0;
    double onRamp = 0;
    List<Trace.Step> steps = new ArrayList<>();
    while (steps.size() < SCENARIO.timing().steps()) {
      float[][] inputs = new float[LIMITS.size()][];
      for (int a = 0; a < inputs.length; a++) {
        inputs[a] = inputs(queue, onRamp, applied, a);
      }
      double[] wanted = new double[applied.length];
      Arrays.setAll(
          wanted, a -> LIMITS.min(a) + random.nextDouble() * (LIMITS.max(a) - LIMITS.min(a)));
      applied = LIMITS.legalise(wanted, applied);
      float mainline = 150 + random.nextInt(20);
      double entered = Math.min(onRamp + RAMP_ARRIVALS, 60 * applied[METER]);
      double capacity = 125 + 25 * (80 - applied[OUTER_SIGN]) / 40 + 2 * random.nextGaussian();
      onRamp += RAMP_ARRIVALS - entered;
      queue = Math.max(0, queue + mainline - capacity);
      float[][] arrivals = new float[4][];
      Arrays.fill(arrivals, new float[] {mainline / 4, RAMP_ARRIVALS / 4f});
      steps.add(
          new Trace.Step(
              inputs,
              floats(applied),
              arrivals,
              floats(new double[] {mainline, entered}),
              new float[SCENARIO.corridor().segments().size()],
              (float) (queue + onRamp)));
    }
    return new TraceFile(SCENARIO, PlantKind.MICRO, new Trace(steps));
  }

  /** An agent's inputs, under an open baseline. */
  static float[] inputs(double queue, double onRamp, double[] applied, int agent) {
    float[] readings = new float[InputSet.WIDE.readings()];
    readings[WideInput.BOTTLENECK_DENSITY.index()] = (float) (queue / 400);
    readings[WideInput.RAMP_QUEUE.index()] = (float) (onRamp / 80);
    readings[31] = (float) applied[METER];
    readings[32] = (float) applied[OUTER_SIGN] / 100;
    return new Observation(
            0, InputSet.WIDE, readings, applied[agent], LIMITS.step(agent), 0, Double.NaN, true)
        .inputs(new CommandRange(LIMITS.min(agent), LIMITS.max(agent)), LIMITS.max(agent));
  }

  private static float[] floats(double[] values) {
    return Standardised.valuesOf(Arrays.stream(values).mapToObj(Scalar::of).toList());
  }
}
