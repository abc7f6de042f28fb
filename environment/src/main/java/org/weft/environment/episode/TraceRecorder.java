package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.weft.environment.sensing.Measurements;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.road.Corridor;

/** Collects an exploring episode's {@link Trace}. */
final class TraceRecorder {
  private final Corridor corridor;
  private final List<Measurement> samples = new ArrayList<>();
  private final List<Trace.Step> steps = new ArrayList<>();

  TraceRecorder(Corridor corridor) {
    this.corridor = corridor;
  }

  void measured(Measurement sample) {
    samples.add(sample);
  }

  /** Ends a step, whose samples have been {@link #measured}. */
  void acted(float[][] inputs, StepLog log, Tally tally) {
    Measurement whole = Measurements.merge(samples);
    Measurement last = samples.get(samples.size() - 1);
    steps.add(
        new Trace.Step(
            inputs,
            floats(log.commands().size(), a -> log.commands().get(a).applied()),
            samples.stream().map(each -> counts(each.arrivals(), each)).toArray(float[][]::new),
            counts(whole.entryFlow(), whole),
            floats(corridor.segments().size(), m -> vehiclesOn(m, last)),
            (float) (tally.demanded() - tally.arrived())));
    samples.clear();
  }

  Trace trace() {
    return new Trace(steps);
  }

  private double vehiclesOn(int segment, Measurement sample) {
    int first = corridor.cell(segment, 0);
    return Arrays.stream(sample.density(), first, corridor.cell(segment + 1, 0)).sum()
        * corridor.segment(segment).lengthKm();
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
