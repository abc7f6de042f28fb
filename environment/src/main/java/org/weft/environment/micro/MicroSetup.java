package org.weft.environment.micro;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.weft.environment.sumo.ImportedPlan;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.scenario.Scenario;

/** What all episodes of a scenario share. Reading an imported road and fitting drivers are slow. */
record MicroSetup(RoadPlan plan, HeadwayFit fit) {
  private static final Map<Scenario, MicroSetup> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  static MicroSetup of(Scenario scenario) {
    MicroSetup setup = KNOWN.get(scenario);
    if (setup == null) {
      RoadPlan plan = ImportedPlan.of(scenario).orElseGet(() -> RoadPlan.generated(scenario));
      setup = new MicroSetup(plan, HeadwayFit.of(scenario, plan));
      KNOWN.put(scenario, setup);
    }
    return setup;
  }
}
