package org.weft.environment.sensing;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weft.model.control.Measurement;
import org.weft.model.control.Thirds;
import org.weft.model.fault.Fault;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** Corrupts the readings of segments whose detectors are dead, frozen or noisy. */
final class DetectorFaults {
  private final Corridor corridor;
  private final List<Fault> faults;
  private final SplittableRandom random;
  private Measurement last;

  DetectorFaults(Scenario scenario, List<Fault> faults, long seed) {
    corridor = scenario.corridor();
    this.faults = faults.stream().filter(fault -> fault.kind().strikesDetectors()).toList();
    random = new SplittableRandom(seed);
    last = Measurement.emptyRoad(corridor, scenario.timing().startS());
  }

  Measurement report(Measurement truth) {
    Measurement reported = truth;
    for (Fault fault : faults) {
      if (fault.holdsAt(truth.timeS() - truth.durationS())) {
        reported = reported.equals(truth) ? Measurements.copy(truth) : reported;
        corruptSegment(fault, reported);
      }
    }
    last = reported;
    return reported;
  }

  private void corruptSegment(Fault fault, Measurement reported) {
    int segment = fault.index();
    int[] cells =
        IntStream.range(corridor.cell(segment, 0), corridor.cell(segment + 1, 0)).toArray();
    int[] entries = Measurements.entriesOf(corridor, segment);
    int[] exits = IntStream.of(corridor.exitAt(segment)).filter(exit -> exit >= 0).toArray();
    corrupt(fault, reported, Measurement::density, cells);
    corrupt(fault, reported, Measurement::speed, cells);
    corrupt(fault, reported, Measurement::flow, cells);
    corrupt(fault, reported, Measurement::queue, entries);
    corrupt(fault, reported, Measurement::arrivals, entries);
    corrupt(fault, reported, Measurement::entryFlow, entries);
    corrupt(fault, reported, Measurement::exitFlow, exits);
    int watched = corridor.watchedSegments().indexOf(segment);
    if (watched >= 0) {
      int[] thirds = IntStream.range(0, 3 * cells.length).toArray();
      List<Function<Thirds, double[]>> factors =
          List.of(Thirds::density, Thirds::speed, Thirds::flow, Thirds::maxSpeed, Thirds::speeding);
      for (Function<Thirds, double[]> factor : factors) {
        corrupt(fault, reported, sample -> factor.apply(sample.thirds().get(watched)), thirds);
      }
    }
  }

  private void corrupt(
      Fault fault, Measurement reported, Function<Measurement, double[]> part, int[] places) {
    double[] values = part.apply(reported);
    for (int i : places) {
      values[i] =
          switch (fault.kind()) {
            case FROZEN -> part.apply(last)[i];
            case NOISY -> values[i] * Math.max(0, 1 + fault.size() * random.nextGaussian());
            default -> Double.NaN;
          };
    }
  }
}
