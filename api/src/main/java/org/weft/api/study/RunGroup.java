package org.weft.api.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.weft.model.statistics.Estimate;
import org.weft.model.statistics.PairedRuns;

/**
 * One variant's finished runs under one condition, over roads, seeds and trainings.
 *
 * @param condition a demand, or what a sweep varies
 * @param runs the runs
 * @param reference the runs that they are paired with; empty if there are none
 * @param firstAddedSeed the first of the seeds that {@code --until} added
 */
public record RunGroup(
    String condition, List<StoredRun> runs, List<StoredRun> reference, long firstAddedSeed) {
  private static final String REWARD = "reward";

  /** A run under a condition. A sweep may list one run under several. */
  record Listed(String condition, StoredRun run) {
    static Listed byDemand(StoredRun run) {
      return new Listed(RunLabel.of(run).demand(), run);
    }
  }

  /** What the runs of a group have in common. */
  record Key(String condition, String variant) {}

  /** Groups a study's runs, in the order of its tables. */
  interface Pairing {
    List<RunGroup> of(List<Listed> runs);
  }

  /** Groups runs in the order in which they come, each with the group that is its reference. */
  static List<RunGroup> of(List<Listed> listed, UnaryOperator<Key> referenceOf) {
    Map<Key, List<StoredRun>> groups = new LinkedHashMap<>();
    for (Listed each : listed) {
      Key key = new Key(each.condition(), each.run().variant());
      groups.computeIfAbsent(key, first -> new ArrayList<>()).add(each.run());
    }
    return groups.entrySet().stream()
        .map(
            group ->
                new RunGroup(
                    group.getKey().condition(),
                    group.getValue(),
                    groups.getOrDefault(referenceOf.apply(group.getKey()), List.of()),
                    Long.MAX_VALUE))
        .toList();
  }

  RunGroup withSeedsAddedFrom(long seed) {
    return new RunGroup(condition, runs, reference, seed);
  }

  /** The variant's name. */
  public String variant() {
    return runs.get(0).variant();
  }

  /** The controller's name. */
  public String controller() {
    return runs.get(0).controller();
  }

  /** A measure's mean over the runs. */
  public Estimate mean(String measure) {
    return PairedRuns.mean(samples(runs, run -> run.measure(measure)));
  }

  /** A measure of the runs, beside the reference's. Rewards with other weights have no pairs. */
  public PairedRuns paired(String measure) {
    boolean isComparable =
        !measure.equals(REWARD) || reference.stream().limit(1).allMatch(runs.get(0)::hasRewardOf);
    return paired(measure, run -> isComparable ? run.measure(measure) : Double.NaN);
  }

  PairedRuns paired(String measure, ToDoubleFunction<StoredRun> value) {
    return new PairedRuns(measure, samples(runs, value), samples(reference, value));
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
        condition,
        runs.stream().filter(run -> run.road().equals(road)).toList(),
        reference,
        firstAddedSeed);
  }

  private DoubleStream overflows() {
    return runs.stream().mapToDouble(run -> run.measure(StoredRun.OVERFLOW));
  }

  boolean isAdded(StoredRun run) {
    return run.seed() >= firstAddedSeed;
  }

  private List<PairedRuns.Sample> samples(List<StoredRun> some, ToDoubleFunction<StoredRun> value) {
    return some.stream()
        .map(
            run ->
                new PairedRuns.Sample(
                    run.road(),
                    Long.toString(run.seed()),
                    RunLabel.of(run).training(),
                    isAdded(run),
                    value.applyAsDouble(run)))
        .toList();
  }
}
