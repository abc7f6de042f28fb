package org.weft.roads.risk;

import java.util.List;
import java.util.Set;

/**
 * A split by road, or on one road by time. Neighbouring samples share vehicles and traffic, so a
 * random split would score a model on what it has seen.
 *
 * @param fitted the earlier samples
 * @param heldOut the later ones, after a gap
 */
record TrainTestSplit(List<RiskSample> fitted, List<RiskSample> heldOut) {
  static TrainTestSplit of(List<RiskSample> inTimeOrder, double heldOutShare, double gapS) {
    List<String> roads = RiskTask.roads(inTimeOrder);
    return roads.size() > 1
        ? byRoad(inTimeOrder, roads, heldOutShare)
        : byTime(inTimeOrder, heldOutShare, gapS);
  }

  /** Holds out the last roads, at least one unless the share is 0, and never all. */
  private static TrainTestSplit byRoad(List<RiskSample> samples, List<String> roads, double share) {
    long count = share == 0 ? 0 : Math.max(1, Math.round(share * roads.size()));
    Set<String> fitted = Set.copyOf(roads.subList(0, (int) Math.max(1, roads.size() - count)));
    return new TrainTestSplit(
        samples.stream().filter(sample -> fitted.contains(sample.road())).toList(),
        samples.stream().filter(sample -> !fitted.contains(sample.road())).toList());
  }

  private static TrainTestSplit byTime(
      List<RiskSample> inTimeOrder, double heldOutShare, double gapS) {
    int size = inTimeOrder.size();
    int cut = size - (int) Math.round(heldOutShare * size);
    int end = cut;
    while (cut < size
        && end > 0
        && areClose(inTimeOrder.get(end - 1), inTimeOrder.get(cut), gapS)) {
      end--;
    }
    return new TrainTestSplit(inTimeOrder.subList(0, end), inTimeOrder.subList(cut, size));
  }

  private static boolean areClose(RiskSample earlier, RiskSample later, double gapS) {
    return earlier.run() == later.run() && later.timeS() - earlier.timeS() <= gapS;
  }
}
