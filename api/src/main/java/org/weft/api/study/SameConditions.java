package org.weft.api.study;

import java.util.List;
import java.util.Map;

/** Checks that an outside policy and Weft's controllers meet the same faults and settings. */
final class SameConditions {
  /** The key of {@link RunSpec#conditions} in a run's summary. */
  static final String KEY = "conditions";

  private SameConditions() {}

  /** In what a finished run differs from one on its seed: faults, or blocks of settings. */
  static List<String> differences(StoredRun finished, RunSpec planned) {
    return planned.conditions().entrySet().stream()
        .filter(
            condition ->
                !condition
                    .getValue()
                    .equals(finished.summary().path(KEY).path(condition.getKey()).asText()))
        .map(Map.Entry::getKey)
        .map(name -> name.equals("faults") ? name : "\"" + name + "\" settings")
        .toList();
  }
}
