package org.weft.api;

import java.util.List;
import org.weft.api.study.StoredRun;

/**
 * How {@link Experiment#findFaults} searches. Start from {@link #DEFAULT}.
 *
 * @param measure what a plan is to raise, by its key in {@code summary.json}
 * @param kinds the kinds of fault that it may use, as in a fault plan; empty for all
 * @param maxFaults how many faults a plan has at most
 * @param evaluations how many plans it tries
 * @param searchSeeds on how many seeds it tries each
 * @param seeds on how many seeds it tries the best again, and on how many more it confirms the one
 */
public record FaultSearchOptions(
    String measure,
    List<String> kinds,
    int maxFaults,
    int evaluations,
    int searchSeeds,
    int seeds) {
  /** 200 plans of two faults of any kind, for the time spent. */
  public static final FaultSearchOptions DEFAULT =
      new FaultSearchOptions(StoredRun.TIME_SPENT, List.of(), 2, 200, 2, 10);

  /** The same with another budget. */
  public FaultSearchOptions withBudget(int mostFaults, int plans) {
    return new FaultSearchOptions(measure, kinds, mostFaults, plans, searchSeeds, seeds);
  }
}
