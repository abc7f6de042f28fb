package org.weft.api.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.weft.model.scenario.Scenario;

/**
 * A run's place in a study's tables.
 *
 * @param variant its variant's name
 * @param training which of that variant's trainings gave its policy, from 1
 * @param demand the demand under which it is listed, although its variant may have another
 */
record RunLabel(String variant, int training, String demand) {
  private static final String VARIANT = "variant";
  private static final String TRAINING = "training";
  private static final String DEMAND = "listed_demand";

  /** That of a run which is no more than its controller. */
  static RunLabel plain(ControllerSpec controller, Scenario road) {
    return new RunLabel(controller.name(), 1, RunSpec.demandOf(road));
  }

  static RunLabel of(StoredRun run) {
    JsonNode summary = run.summary();
    return new RunLabel(
        summary.path(VARIANT).asText(run.controller()),
        summary.path(TRAINING).asInt(1),
        summary.path(DEMAND).asText(run.demand()));
  }

  /** The name of a later training's folder, and of its runs'. No variant's name has an "@". */
  static String numbered(String name, int training) {
    return training == 1 ? name : name + "@" + training;
  }

  /** Adds to a run's summary what its controller and its demand do not say already. */
  void addTo(ObjectNode summary) {
    if (!variant.equals(summary.path("controller").asText())) {
      summary.put(VARIANT, variant);
    }
    if (training > 1) {
      summary.put(TRAINING, training);
    }
    if (!demand.equals(summary.path("demand").asText())) {
      summary.put(DEMAND, demand);
    }
  }
}
