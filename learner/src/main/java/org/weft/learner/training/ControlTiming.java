package org.weft.learner.training;

import java.util.List;
import org.weft.model.scenario.Scenario;

/**
 * The times that give an agent's inputs, memory and actions their meaning.
 *
 * @param sampleS how long one measurement lasts
 * @param stepS how often the agent acts
 */
public record ControlTiming(int sampleS, int stepS) {
  /** That of a scenario. */
  public static ControlTiming of(Scenario scenario) {
    return new ControlTiming(scenario.timing().sampleS(), scenario.timing().stepS());
  }

  /** Those of some roads, each once. */
  public static List<ControlTiming> allOf(List<Scenario> roads) {
    return roads.stream().map(ControlTiming::of).distinct().toList();
  }
}
