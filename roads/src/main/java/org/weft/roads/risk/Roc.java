package org.weft.roads.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** How well probabilities rank samples. The area is NaN unless both labels occur. */
final class Roc {
  private static final int BLOCKS = 20;
  private static final int BINS = 10;
  private static final int RESAMPLES = 400;

  private final double[] probabilities;
  private final List<RiskSample> samples;
  private final int[] riskiestFirst;
  private final int blocks;
  private final int[] blockOf;

  record Corner(double falsePositiveRate, double truePositiveRate) {}

  record Interval(double low, double high) {}

  /** Samples of like probability: their mean probability, and the share that is high-risk. */
  record Bin(int samples, double predicted, double observed) {}

  Roc(double[] probabilities, List<RiskSample> inTimeOrder) {
    this.probabilities = probabilities;
    samples = inTimeOrder;
    List<String> roads = RiskTask.roads(samples);
    boolean byRoad = roads.size() > 1;
    blocks = byRoad ? roads.size() : BLOCKS;
    blockOf = new int[samples.size()];
    Arrays.setAll(
        blockOf,
        n ->
            byRoad
                ? roads.indexOf(samples.get(n).road())
                : (int) ((long) n * BLOCKS / samples.size()));
    riskiestFirst =
        IntStream.range(0, probabilities.length)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> -probabilities[n]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** A corner for each distinct probability, from (0, 0) to (1, 1). */
  List<Corner> curve() {
    int[] once = new int[blocks];
    Arrays.fill(once, 1);
    return curve(once);
  }

  /** The chance that a high-risk sample outranks a low-risk one. A tie counts half. */
  double area() {
    return area(curve());
  }

  /** The mean squared error of the probabilities. */
  double brier() {
    return IntStream.range(0, probabilities.length)
        .mapToDouble(n -> Math.pow(probabilities[n] - (samples.get(n).highRisk() ? 1 : 0), 2))
        .average()
        .orElse(Double.NaN);
  }

  /**
   * The area's 95% interval. Neighbours are alike, so whole roads or blocks of time are resampled.
   * It is NaN if one label is rare, since resampling a handful would make the area look certain.
   */
  Interval interval(long seed) {
    if (RiskTask.rarerLabels(samples) < RiskTask.MIN_OF_EACH_LABEL) {
      return new Interval(Double.NaN, Double.NaN);
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] areas = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      int[] repeats = new int[blocks];
      random.ints(blocks, 0, blocks).forEach(block -> repeats[block]++);
      areas[r] = area(curve(repeats));
    }
    double[] defined = Arrays.stream(areas).filter(Double::isFinite).toArray();
    return new Interval(StatUtils.percentile(defined, 2.5), StatUtils.percentile(defined, 97.5));
  }

  /** The samples in tenths by probability, lowest first. */
  List<Bin> reliability() {
    int size = riskiestFirst.length;
    int count = Math.min(BINS, size);
    List<Bin> bins = new ArrayList<>();
    for (int bin = count; bin > 0; bin--) {
      int[] members =
          Arrays.copyOfRange(riskiestFirst, (bin - 1) * size / count, bin * size / count);
      double predicted = IntStream.of(members).mapToDouble(n -> probabilities[n]).sum();
      double observed =
          (double) IntStream.of(members).filter(n -> samples.get(n).highRisk()).count();
      bins.add(new Bin(members.length, predicted / members.length, observed / members.length));
    }
    return bins;
  }

  private List<Corner> curve(int[] repeatsByBlock) {
    int size = riskiestFirst.length;
    List<Corner> counts = new ArrayList<>(List.of(new Corner(0, 0)));
    double low = 0;
    double high = 0;
    for (int i = 0; i < size; i++) {
      int n = riskiestFirst[i];
      int repeats = repeatsByBlock[blockOf[n]];
      high += samples.get(n).highRisk() ? repeats : 0;
      low += samples.get(n).highRisk() ? 0 : repeats;
      if (i + 1 == size || probabilities[riskiestFirst[i + 1]] != probabilities[n]) {
        counts.add(new Corner(low, high));
      }
    }
    Corner all = counts.get(counts.size() - 1);
    if (low == 0 || high == 0) {
      return List.of();
    }
    counts.replaceAll(
        count ->
            new Corner(
                count.falsePositiveRate() / all.falsePositiveRate(),
                count.truePositiveRate() / all.truePositiveRate()));
    return counts;
  }

  private static double area(List<Corner> curve) {
    double area = curve.isEmpty() ? Double.NaN : 0;
    for (int i = 1; i < curve.size(); i++) {
      Corner from = curve.get(i - 1);
      Corner to = curve.get(i);
      double width = to.falsePositiveRate() - from.falsePositiveRate();
      area += width * (from.truePositiveRate() + to.truePositiveRate()) / 2;
    }
    return area;
  }
}
