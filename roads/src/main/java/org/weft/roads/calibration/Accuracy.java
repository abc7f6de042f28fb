package org.weft.roads.calibration;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weft.model.road.Corridor;

/**
 * The errors of five-minute means in some cells, as in the paper's Table 2.
 *
 * @param pairs how many means were compared
 * @param speedRmseKmh the root-mean-square error of the speed
 * @param speedMape its mean absolute error, in per cent
 * @param flowRmseVehH the root-mean-square error of a lane's flow
 * @param flowMape its mean absolute error, in per cent
 */
record Accuracy(
    long pairs, double speedRmseKmh, double speedMape, double flowRmseVehH, double flowMape) {

  /** The errors in the lanes and bins that pass two tests. Lane 0 is the outermost. */
  static Accuracy of(
      Corridor corridor, List<ModelledWindow> comparisons, IntPredicate lanes, IntPredicate bins) {
    ErrorSums speed = new ErrorSums();
    ErrorSums flow = new ErrorSums();
    for (ModelledWindow comparison : comparisons) {
      for (int bin : IntStream.range(0, comparison.seen().bins()).filter(bins).toArray()) {
        for (int m = 0; m < corridor.segments().size(); m++) {
          for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
            if (lanes.test(lane)) {
              comparison.addErrors(bin, corridor.cell(m, lane), speed, flow);
            }
          }
        }
      }
    }
    return new Accuracy(flow.count(), speed.rmse(), speed.mape(), flow.rmse(), flow.mape());
  }
}
