package org.weft.roads.risk;

import java.util.List;

/**
 * Everything that an estimation learns from.
 *
 * @param source a phrase that says where the samples come from
 * @param labels a sentence that says where their labels come from
 * @param tasks one for each equation
 * @param pooled whether a task gathers many segments, which may differ in their ramps
 */
public record RiskDataset(String source, String labels, List<RiskTask> tasks, boolean pooled) {
  /** The ids of the weaves, in order. */
  public List<String> segments() {
    return tasks.stream().map(RiskTask::segment).distinct().toList();
  }
}
