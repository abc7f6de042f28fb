package org.weft.environment.diagnosis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.weft.model.control.Diagnosis.Breakdown;

/** One segment's flow in every sample, and whether it held a queue then. */
final class FlowHistory {
  /** How long a queue must last to be a breakdown, and over which the flow before it is taken. */
  private static final int SPELL_S = 300;

  private final int startS;
  private final int sampleS;

  /** Until then the first vehicles have not arrived, so the flow says nothing. */
  private final double filledS;

  private final BitSet queued = new BitSet();
  private double[] flowsVehH = new double[64];
  private int count;

  FlowHistory(int startS, int sampleS, double filledS) {
    this.startS = startS;
    this.sampleS = sampleS;
    this.filledS = filledS;
  }

  void add(double flowVehH, boolean holdsQueue) {
    if (count == flowsVehH.length) {
      flowsVehH = Arrays.copyOf(flowsVehH, 2 * count);
    }
    queued.set(count, holdsQueue);
    flowsVehH[count++] = flowVehH;
  }

  /** The samples in which it held a queue. */
  int queuedSamples() {
    return queued.cardinality();
  }

  /** The first queue that stands for most of five minutes. Stop-and-go traffic has gaps. */
  Breakdown breakdown() {
    int spell = Math.max(1, SPELL_S / sampleS);
    return queued.stream()
        .filter(first -> 3 * queued.get(first, first + spell).cardinality() >= 2 * spell)
        .mapToObj(first -> breakdownAt(first, spell))
        .findFirst()
        .orElse(Breakdown.NEVER);
  }

  private Breakdown breakdownAt(int first, int spell) {
    int filled = (int) Math.ceil((filledS - startS) / sampleS);
    return new Breakdown(
        1,
        startS + first * sampleS,
        queued.get(first, count).cardinality() * sampleS,
        meanFlow(IntStream.range(Math.max(filled, first - spell), first)),
        meanFlow(queued.stream().filter(sample -> sample >= first)));
  }

  private double meanFlow(IntStream indices) {
    return indices.mapToDouble(sample -> flowsVehH[sample]).average().orElse(Double.NaN);
  }
}
