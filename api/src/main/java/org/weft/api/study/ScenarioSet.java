package org.weft.api.study;

import com.typesafe.config.Config;
import java.util.List;
import org.weft.model.scenario.Scenario;

/** Stands in for the model's class until {@code fit-risk} imports that. */
public record ScenarioSet(String name, List<Scenario> scenarios, boolean isSet) {
  /** Loads a scenario or a set. */
  public static ScenarioSet load(String fileOrName, Config overrides) {
    var roads = org.weft.model.scenario.ScenarioSet.load(fileOrName, overrides);
    return new ScenarioSet(roads.name(), roads.scenarios(), roads.isSet());
  }

  /** The first road. */
  public Scenario first() {
    return scenarios.get(0);
  }

  /** Refuses the test roads. */
  public void refuseTestRoads() {
    new org.weft.model.scenario.ScenarioSet(name, scenarios, isSet).refuseTestRoads();
  }
}
