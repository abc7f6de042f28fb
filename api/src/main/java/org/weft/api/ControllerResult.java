package org.weft.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.weft.api.study.RunGroup;
import org.weft.api.study.StoredRun;
import org.weft.model.control.Diagnosis;
import org.weft.model.statistics.PairedRuns;

/**
 * One variant's runs under one condition.
 *
 * @param variant its name, which is its controller's unless a {@link Variant} gave another
 * @param controller its controller's name
 * @param condition a comparison's demand, or a sweep's value, device, or share of failed agents
 *     from 0 to 1
 * @param time the change in total time spent from the reference
 * @param delay the change in delay
 * @param conflicts the change in conflicts, which only plants with single vehicles count
 * @param hardBrakes the change in hard brakes, likewise
 * @param worstRoad on a set, the road where its time spent is highest against the reference's
 * @param overflowShare the share of its runs in which a ramp's queue exceeded its storage
 * @param worstOverflowVeh the most vehicles by which one did
 * @param runs a run for each road, seed and training
 */
public record ControllerResult(
    String variant,
    String controller,
    String condition,
    PercentChange time,
    PercentChange delay,
    PercentChange conflicts,
    PercentChange hardBrakes,
    Optional<WorstRoad> worstRoad,
    double overflowShare,
    double worstOverflowVeh,
    List<RunResult> runs) {

  /**
   * A set's worst road for a controller.
   *
   * @param name the road
   * @param timeChangePercent its change in total time spent
   */
  public record WorstRoad(String name, double timeChangePercent) {}

  /**
   * The mean of a measure, such as {@code RunResult::delayVehH}, over the runs. It leaves out a
   * road on which any run lacks the measure, and is NaN if no road is left.
   */
  public double mean(ToDoubleFunction<RunResult> measure) {
    return PairedRuns.mean(
            runs.stream()
                .map(run -> new PairedRuns.Sample(run.road(), "", measure.applyAsDouble(run)))
                .toList())
        .mean();
  }

  /** By road, the mean of the runs' diagnoses: where the delay is, and who bears it. */
  public Map<String, Diagnosis> diagnoses() {
    return runs.stream()
        .collect(
            Collectors.groupingBy(
                RunResult::road,
                LinkedHashMap::new,
                Collectors.mapping(
                    RunResult::diagnosis,
                    Collectors.collectingAndThen(Collectors.toList(), Diagnosis::mean))));
  }

  static ControllerResult of(RunGroup group, boolean isSet) {
    return new ControllerResult(
        group.variant(),
        group.controller(),
        group.condition(),
        PercentChange.of(group.paired(StoredRun.TIME_SPENT), isSet),
        PercentChange.of(group.paired(StoredRun.DELAY), isSet),
        PercentChange.of(group.paired(StoredRun.CONFLICTS), isSet),
        PercentChange.of(group.paired(StoredRun.HARD_BRAKES), isSet),
        group
            .worstRoad()
            .filter(road -> isSet)
            .map(road -> new WorstRoad(road.getKey(), 100 * (road.getValue().mean() - 1))),
        group.overflowShare(),
        group.worstOverflowVeh(),
        group.runs().stream().map(RunResult::of).toList());
  }
}
