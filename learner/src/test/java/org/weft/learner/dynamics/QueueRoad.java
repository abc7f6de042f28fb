package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.learner.fit.Fit;
import org.weft.learner.trace.SeenTrace;
import org.weft.learner.trace.TraceFile;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/**
 * Traces of a point queue on {@code weave}'s layout, whose best control is known. In the peak, the
 * outer sign at its lowest raises the capacity by a fifth, and the meter only ever delays. At its
 * lowest, that sign also causes 25 hard brakes in a step.
 */
final class QueueRoad {
  static final int OUTER_SIGN = 0;
  static final int METER = 3;

  private static final int RAMP_ARRIVALS = 40;

  final Scenario scenario;
  final Limits limits;

  QueueRoad(String... settings) {
    scenario =
        Scenarios.load(
            "weave",
            Stream.concat(
                    Stream.of(
                        "run.to=\"07:24\"",
                        "sensors=exact",
                        "learner.fit={models=2, model-width=32, model-updates=400, teacher-updates=120,"
                            + " teacher-episodes=8, imitation-updates=300, held-out-every=5,"
                            + " hard-brake-cost=0, sign-change-cost=0}"),
                    Stream.of(settings))
                .toArray(String[]::new));
    limits = Limits.of(scenario);
  }

  /** Episodes under random commands. */
  List<RecordedEpisode> episodes(int count) {
    return IntStream.range(0, count)
        .mapToObj(seed -> new RecordedEpisode(SeenTrace.of(scenario, PlantKind.MICRO, trace(seed))))
        .toList();
  }

  TraceFile file(int seed) {
    return new TraceFile(new TraceFile.Totals(PlantKind.MICRO, seed, -1, 1), scenario, trace(seed));
  }

  /** The readings of a road whose every cell has a density in proportion to the queue. */
  Measurement sample(int timeS, double queue, double onRamp) {
    Measurement empty = Measurement.emptyRoad(scenario.corridor(), timeS);
    double[] density = new double[empty.density().length];
    Arrays.fill(density, queue / 8);
    return new Measurement(
        timeS,
        30,
        density,
        empty.speed(),
        empty.flow(),
        new double[] {0, onRamp},
        empty.arrivals(),
        empty.entryFlow(),
        empty.exitFlow(),
        List.of(),
        0);
  }

  private Trace trace(int seed) {
    Random random = Fit.random(seed, 0);
    int loops = Loops.of(scenario).size();
    double[] applied = limits.open();
    double queue = 0;
    double onRamp = 0;
    List<Trace.Step> steps = new ArrayList<>();
    while (steps.size() < scenario.timing().steps()) {
      double[] wanted = new double[applied.length];
      Arrays.setAll(wanted, a -> random.nextDouble(limits.min(a), 1.3 * limits.max(a)));
      applied = limits.legalise(wanted, applied);
      float mainline = 150 + random.nextInt(20);
      double entered = Math.min(onRamp + RAMP_ARRIVALS, 60 * applied[METER]);
      double capacity = 125 + 25 * (80 - applied[OUTER_SIGN]) / 40 + 2 * random.nextGaussian();
      onRamp += RAMP_ARRIVALS - entered;
      queue = Math.max(0, queue + mainline - capacity);

      List<Measurement> samples = new ArrayList<>();
      List<LoopSample> reports = new ArrayList<>();
      for (int s = 1; s <= 4; s++) {
        int timeS = scenario.timing().timeOf(steps.size()) + 30 * s;
        samples.add(sample(timeS, queue, onRamp));
        reports.add(LoopSample.blank(timeS, 30, loops));
      }
      float[] baselines =
          Standardised.valuesOf(Arrays.stream(limits.open()).mapToObj(Scalar::of).toList());
      steps.add(
          new Trace.Step(
              baselines,
              applied,
              reports,
              samples,
              truth(applied, mainline, entered, queue, onRamp)));
    }
    return new Trace(steps);
  }

  private Trace.Truth truth(
      double[] applied, float mainline, double entered, double queue, double onRamp) {
    int segments = scenario.corridor().segments().size();
    float[][] arrivals = new float[4][];
    Arrays.fill(arrivals, new float[] {mainline / 4, RAMP_ARRIVALS / 4f});
    float[] hardBrakes = new float[segments + 1];
    hardBrakes[0] = (float) (25 * (80 - applied[OUTER_SIGN]) / 40);
    return new Trace.Truth(
        arrivals,
        new float[] {mainline, (float) entered},
        new float[1],
        new float[] {0, (float) onRamp},
        new float[segments],
        (float) (queue + onRamp),
        new float[segments + 1],
        hardBrakes);
  }
}
