package org.weft.environment.episode;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.weft.model.fault.Fault;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** Corrupts the samples of loops that are dead, frozen or noisy. */
final class DetectorFaults {
  private final List<Struck> faults;
  private final SplittableRandom random;
  private LoopSample last;

  private record Struck(Fault fault, int[] loops) {}

  DetectorFaults(Scenario scenario, List<Fault> all, long seed) {
    Loops loops = Loops.of(scenario);
    faults =
        all.stream()
            .filter(fault -> fault.kind().strikesDetectors())
            .map(fault -> new Struck(fault, loopsOf(fault, loops, scenario.corridor())))
            .toList();
    random = new SplittableRandom(seed);
    last = LoopSample.blank(scenario.timing().startS(), 0, loops.size());
  }

  /** What the loops report in place of their true sample. */
  LoopSample report(LoopSample truth) {
    LoopSample reported = truth.rounded();
    for (Struck struck : faults) {
      if (struck.fault().holdsAt(truth.timeS() - truth.durationS())) {
        for (int i : struck.loops()) {
          corrupt(struck.fault(), reported.count(), last.count(), i);
          corrupt(struck.fault(), reported.occupancy(), last.occupancy(), i);
          corrupt(struck.fault(), reported.speed(), last.speed(), i);
          reported.occupancy()[i] = Math.min(100, reported.occupancy()[i]);
        }
      }
    }
    last = faults.isEmpty() ? reported : reported.rounded();
    return last;
  }

  /** The segments in which a fault struck a loop during the sample that began at a time. */
  BitSet segmentsStruck(int timeS) {
    BitSet segments = new BitSet();
    for (Struck struck : faults) {
      if (struck.fault().holdsAt(timeS)) {
        segments.set(struck.fault().index());
      }
    }
    return segments;
  }

  private static int[] loopsOf(Fault fault, Loops loops, Corridor corridor) {
    return loops.in(fault.index()).stream()
        .filter(i -> fault.strikes(loops.get(i), corridor))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private void corrupt(Fault fault, double[] values, double[] before, int i) {
    values[i] =
        switch (fault.kind()) {
          case FROZEN -> before[i];
          case NOISY -> values[i] * Math.max(0, 1 + fault.size() * random.nextGaussian());
          default -> Double.NaN;
        };
  }
}
