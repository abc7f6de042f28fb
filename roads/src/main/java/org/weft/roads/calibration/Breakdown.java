package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.weft.model.road.Corridor;

/**
 * How a merge or weave fails without control, as means over the runs in which it does. It has
 * failed while it is slow and the road ahead of it is not, so a queue from further on does not
 * count.
 *
 * @param segment the segment's id
 * @param runs in how many runs it failed
 * @param onsetS when it failed
 * @param recoveryS when it last was slow
 * @param flowBeforeVehH the highest five-minute flow of the quarter hour before it failed
 * @param dischargeVehH its mean flow once the queue had reached the segment before it
 */
record Breakdown(
    String segment,
    int runs,
    double onsetS,
    double recoveryS,
    double flowBeforeVehH,
    double dischargeVehH) {
  private static final double SLOW_SHARE_OF_LIMIT = 0.5;
  private static final int BINS_BEFORE = 3;

  /** The breakdown at each on-ramp. */
  static List<Breakdown> of(Corridor corridor, List<ModelledWindow> uncontrolled) {
    List<Breakdown> breakdowns = new ArrayList<>();
    for (int m = 1; m + 1 < corridor.segments().size(); m++) {
      int segment = m;
      List<Breakdown> each =
          uncontrolled.stream()
              .flatMap(run -> find(corridor, segment, run.window(), run.modelled()).stream())
              .toList();
      if (corridor.segment(m).onRamp().isPresent() && !each.isEmpty()) {
        breakdowns.add(
            new Breakdown(
                corridor.segment(m).id(),
                each.size(),
                mean(each, Breakdown::onsetS),
                mean(each, Breakdown::recoveryS),
                mean(each, Breakdown::flowBeforeVehH),
                mean(each, Breakdown::dischargeVehH)));
      }
    }
    return breakdowns;
  }

  private static Optional<Breakdown> find(
      Corridor corridor, int m, RecordingWindow window, BinnedTraffic trace) {
    int[] failed =
        IntStream.range(0, trace.bins())
            .filter(bin -> isSlow(corridor, trace, bin, m) && !isSlow(corridor, trace, bin, m + 1))
            .toArray();
    if (failed.length == 0) {
      return Optional.empty();
    }
    IntToDoubleFunction flow = bin -> trace.segmentFlow(corridor, bin, m);
    return Optional.of(
        new Breakdown(
            corridor.segment(m).id(),
            1,
            window.timeOf(failed[0]),
            window.timeOf(failed[failed.length - 1] + 1),
            IntStream.range(Math.max(0, failed[0] - BINS_BEFORE), failed[0])
                .mapToDouble(flow)
                .max()
                .orElse(Double.NaN),
            Arrays.stream(failed)
                .filter(bin -> isSlow(corridor, trace, bin, m - 1))
                .mapToDouble(flow)
                .average()
                .orElse(Double.NaN)));
  }

  private static boolean isSlow(Corridor corridor, BinnedTraffic trace, int bin, int m) {
    return trace.segmentSpeed(corridor, bin, m)
        < SLOW_SHARE_OF_LIMIT * corridor.segment(m).speedLimitKmh();
  }

  private static double mean(List<Breakdown> each, ToDoubleFunction<Breakdown> value) {
    return each.stream().mapToDouble(value).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
