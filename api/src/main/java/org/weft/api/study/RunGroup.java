package org.weft.api.study;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.weft.model.statistics.Estimate;
import org.weft.model.statistics.PairedRuns;

/**
 * One controller's finished runs under one condition, over roads and seeds.
 *
 * @param condition a demand, or a share of failed agents
 * @param runs the runs
 * @param reference the runs that they are paired with; empty if there are none
 */
public record RunGroup(String condition, List<StoredRun> runs, List<StoredRun> reference) {
  /** The controller's name. */
  public String controller() {
    return runs.get(0).controller();
  }

  /** A measure's mean over the runs. */
  public Estimate mean(String measure) {
    return PairedRuns.mean(samples(runs, measure));
  }

  /** A measure of the runs, beside the reference's. */
  public PairedRuns paired(String measure) {
    return new PairedRuns(measure, samples(runs, measure), samples(reference, measure));
  }

  /** The road with the highest ratio of time spent, and that ratio. */
  public Optional<Map.Entry<String, Estimate>> worstRoad() {
    return runs.equals(reference)
        ? Optional.empty()
        : paired(StoredRun.TIME_SPENT).ratioByRoad().entrySet().stream()
            .max(Comparator.comparingDouble(road -> road.getValue().mean()));
  }

  /** The share of the runs in which a ramp's queue exceeded its storage. */
  public double overflowShare() {
    return overflows().filter(vehicles -> vehicles > 0).count() / (double) runs.size();
  }

  /** The most vehicles by which one did. */
  public double worstOverflowVeh() {
    return overflows().max().orElseThrow();
  }

  List<String> roads() {
    return runs.stream().map(StoredRun::road).distinct().toList();
  }

  long seedCount() {
    return runs.stream().map(StoredRun::seed).distinct().count();
  }

  RunGroup on(String road) {
    return new RunGroup(
        condition, runs.stream().filter(run -> run.road().equals(road)).toList(), reference);
  }

  private DoubleStream overflows() {
    return runs.stream().mapToDouble(run -> run.measure(StoredRun.OVERFLOW));
  }

  private static List<PairedRuns.Sample> samples(List<StoredRun> runs, String measure) {
    return runs.stream()
        .map(
            run ->
                new PairedRuns.Sample(run.road(), Long.toString(run.seed()), run.measure(measure)))
        .toList();
  }
}
