package org.weft.environment.sensing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.weft.model.control.Measurement;
import org.weft.model.control.Thirds;
import org.weft.model.road.Actuator;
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

  /** By cell, the km/h that its sign shows, or else the road's own limit. */
  public static double[] limitsInForce(Corridor corridor, double[] commands) {
    double[] limits = Measurement.emptyRoad(corridor, 0).speed();
    for (int a = 0; a < commands.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Sign sign) {
        limits[corridor.cell(sign.segment(), sign.lane())] = commands[a];
      }
    }
    return limits;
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

  /** A sample of cells and ramps, with the time spent and the thirds that follow from them. */
  static Measurement completed(Corridor corridor, Measurement cells) {
    double vehicles = Arrays.stream(cells.queue()).sum();
    for (int m = 0; m < corridor.segments().size(); m++) {
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        vehicles += cells.density()[c] * corridor.segment(m).lengthKm();
      }
    }
    return new Measurement(
        cells.timeS(),
        cells.durationS(),
        cells.density(),
        cells.speed(),
        cells.flow(),
        cells.queue(),
        cells.arrivals(),
        cells.entryFlow(),
        cells.exitFlow(),
        thirdsOf(corridor, cells.density(), cells.speed(), cells.flow()),
        vehicles * cells.durationS() / 3600);
  }

  /** Gives each third its cell's state, which says nothing of single vehicles' speeds. */
  public static List<Thirds> thirdsOf(
      Corridor corridor, double[] density, double[] speed, double[] flow) {
    List<Thirds> all = new ArrayList<>();
    for (int m : corridor.watchedSegments()) {
      int size = 3 * corridor.segment(m).lanes();
      double[] unknown = new double[size];
      Arrays.fill(unknown, Double.NaN);
      Thirds thirds =
          new Thirds(new double[size], new double[size], new double[size], unknown, unknown);
      for (int i = 0; i < size; i++) {
        int c = corridor.cell(m, i / 3);
        thirds.density()[i] = density[c];
        thirds.speed()[i] = speed[c];
        thirds.flow()[i] = flow[c];
      }
      all.add(thirds);
    }
    return all;
  }

  /** A sample in which some segments and their ramps are taken from another. */
  static Measurement replacing(
      Corridor corridor, Measurement sample, BitSet segments, Measurement other) {
    if (segments.isEmpty()) {
      return sample;
    }
    Measurement mixed = copy(sample);
    for (int m : segments.stream().toArray()) {
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        mixed.density()[c] = other.density()[c];
        mixed.speed()[c] = other.speed()[c];
        mixed.flow()[c] = other.flow()[c];
      }
      if (corridor.exitAt(m) >= 0) {
        mixed.exitFlow()[corridor.exitAt(m)] = other.exitFlow()[corridor.exitAt(m)];
      }
    }
    for (int entry = 0; entry < corridor.entryCount(); entry++) {
      if (segments.get(corridor.entrySegment(entry))) {
        mixed.queue()[entry] = other.queue()[entry];
        mixed.arrivals()[entry] = other.arrivals()[entry];
        mixed.entryFlow()[entry] = other.entryFlow()[entry];
      }
    }
    return completed(corridor, mixed);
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
