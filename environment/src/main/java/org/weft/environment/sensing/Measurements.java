package org.weft.environment.sensing;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weft.model.control.Measurement;
import org.weft.model.control.Thirds;
import org.weft.model.road.Corridor;

/** Operations on whole measurements. */
public final class Measurements {
  private Measurements() {}

  /** A copy whose arrays may be changed. */
  public static Measurement copy(Measurement sample) {
    return new Measurement(
        sample.timeS(),
        sample.durationS(),
        sample.density().clone(),
        sample.speed().clone(),
        sample.flow().clone(),
        sample.queue().clone(),
        sample.arrivals().clone(),
        sample.entryFlow().clone(),
        sample.exitFlow().clone(),
        sample.thirds().stream().map(Measurements::copy).toList(),
        sample.timeSpentVehH());
  }

  private static Thirds copy(Thirds thirds) {
    return new Thirds(
        thirds.density().clone(),
        thirds.speed().clone(),
        thirds.flow().clone(),
        thirds.maxSpeed().clone(),
        thirds.speeding().clone());
  }

  /** Successive samples as one. Queues and thirds are those of the last. */
  public static Measurement merge(List<Measurement> samples) {
    Measurement last = samples.get(samples.size() - 1);
    double[] density = mean(samples, Measurement::density);
    double[] speed = last.speed().clone();
    for (int c = 0; c < speed.length; c++) {
      double weighted = 0;
      for (Measurement sample : samples) {
        weighted += sample.density()[c] * sample.speed()[c];
      }
      if (density[c] > 0) {
        speed[c] = weighted / (samples.size() * density[c]);
      }
    }
    return new Measurement(
        last.timeS(),
        samples.size() * last.durationS(),
        density,
        speed,
        mean(samples, Measurement::flow),
        last.queue(),
        mean(samples, Measurement::arrivals),
        mean(samples, Measurement::entryFlow),
        mean(samples, Measurement::exitFlow),
        last.thirds(),
        samples.stream().mapToDouble(Measurement::timeSpentVehH).sum());
  }

  /** The entries that feed a segment: the mainline, its on-ramp, both or neither. */
  public static int[] entriesOf(Corridor corridor, int segment) {
    return IntStream.range(0, corridor.entryCount())
        .filter(entry -> corridor.entrySegment(entry) == segment)
        .toArray();
  }

  private static double[] mean(List<Measurement> samples, Function<Measurement, double[]> part) {
    double[] mean = new double[part.apply(samples.get(0)).length];
    for (Measurement sample : samples) {
      double[] values = part.apply(sample);
      for (int i = 0; i < mean.length; i++) {
        mean[i] += values[i] / samples.size();
      }
    }
    return mean;
  }
}
