package org.weft.coordinator.classic;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * Turns a run's samples into {@link TrafficReadings}, and estimates each segment's critical density
 * from them. An instance that takes over in mid-run starts its estimates again.
 */
public final class DetectorReader {
  private final Corridor corridor;
  private final int samplesPerStep;
  private final List<CriticalDensityEstimator> estimators;
  private double @Nullable [] previousDensity;

  /** A reader for one run. */
  public DetectorReader(Scenario scenario) {
    corridor = scenario.corridor();
    samplesPerStep = scenario.timing().stepS() / scenario.timing().sampleS();
    estimators =
        IntStream.range(0, corridor.segments().size())
            .mapToObj(segment -> CriticalDensityEstimator.of(scenario, segment))
            .toList();
  }

  /** Takes in a decision's samples, so call it once for each. The result is immutable. */
  public TrafficReadings read(Situation situation) {
    List<Measurement> samples = situation.recent();
    samples.forEach(this::estimate);

    // After an outage the samples span several steps, of which only the last describes the road.
    List<Measurement> step =
        samples.subList(Math.max(0, samples.size() - samplesPerStep), samples.size());
    double[] density = mean(step, this::densityBySegment);
    double[] previous = previousDensity == null ? density : previousDensity;
    // The empty road that stands for "no readings yet" may be a full one on a live feed.
    previousDensity = situation.latest().durationS() == 0 ? null : density;
    return new Measured(
        density,
        previous,
        estimators.stream().mapToDouble(CriticalDensityEstimator::criticalDensity).toArray(),
        mean(step, sample -> sumBySegment(sample.flow())),
        mean(step, Measurement::entryFlow),
        mean(step, Measurement::arrivals),
        situation.latest().queue());
  }

  private void estimate(Measurement sample) {
    double[] density = densityBySegment(sample);
    double[] flow = sumBySegment(sample.flow());
    // Upstream last, so that each segment knows whether a queue has reached it from downstream.
    boolean queueDownstream = false;
    for (int m = estimators.size() - 1; m >= 0; m--) {
      double laneFlow = flow[m] / corridor.segment(m).lanes();
      estimators.get(m).observe(sample.durationS(), density[m], laneFlow, queueDownstream);
      queueDownstream = estimators.get(m).isCongested();
    }
  }

  private double[] densityBySegment(Measurement sample) {
    double[] sums = sumBySegment(sample.density());
    Arrays.setAll(sums, m -> sums[m] / corridor.segment(m).lanes());
    return sums;
  }

  private double[] sumBySegment(double[] byCell) {
    double[] sums = new double[estimators.size()];
    for (int m = 0; m < sums.length; m++) {
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        sums[m] += byCell[corridor.cell(m, lane)];
      }
    }
    return sums;
  }

  private static double[] mean(List<Measurement> samples, Function<Measurement, double[]> values) {
    List<double[]> rows = samples.stream().map(values).toList();
    double[] means = new double[rows.get(0).length];
    Arrays.setAll(means, i -> rows.stream().mapToDouble(row -> row[i]).sum() / rows.size());
    return means;
  }

  private record Measured(
      double[] densities,
      double[] previousDensities,
      double[] criticalDensities,
      double[] flows,
      double[] entryFlows,
      double[] arrivalFlows,
      double[] queues)
      implements TrafficReadings {
    @Override
    public double density(int segment) {
      return densities[segment];
    }

    @Override
    public double previousDensity(int segment) {
      return previousDensities[segment];
    }

    @Override
    public double criticalDensity(int segment) {
      return criticalDensities[segment];
    }

    @Override
    public double flow(int segment) {
      return flows[segment];
    }

    @Override
    public double entryFlow(int entry) {
      return entryFlows[entry];
    }

    @Override
    public double arrivals(int entry) {
      return arrivalFlows[entry];
    }

    @Override
    public double queue(int entry) {
      return queues[entry];
    }
  }
}
