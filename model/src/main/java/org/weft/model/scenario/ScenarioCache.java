package org.weft.model.scenario;

import org.jspecify.annotations.Nullable;

/** Opens a scenario once for all the episodes that come with the same one. */
public final class ScenarioCache {
  private @Nullable Scenario last;

  /** Like {@link Scenario#of}. */
  public synchronized Scenario open(ScenarioBundle bundle) {
    if (last == null || !last.bundle().sameAs(bundle)) {
      last = Scenario.of(bundle);
    }
    return last;
  }
}
