package org.weft.api.study;

import com.typesafe.config.Config;
import org.weft.model.scenario.ScenarioSet;

/** Where an experiment's roads come from. They are loaded once for each demand. */
public interface ScenarioSource {
  /**
   * The roads, with settings that take the place of their own.
   *
   * @param isStored whether a training has run on them, and goes on with them as they are
   */
  ScenarioSet load(Config overrides, boolean isStored);

  /** Whatever {@link ScenarioSet#load} takes. */
  static ScenarioSource named(String fileOrName) {
    return (overrides, isStored) -> ScenarioSet.load(fileOrName, overrides, isStored);
  }

  /** Scenarios that a program has loaded or built. */
  static ScenarioSource of(ScenarioSet roads) {
    return (overrides, isStored) ->
        new ScenarioSet(
            roads.name(),
            roads.scenarios().stream().map(road -> road.with(road.name(), overrides)).toList(),
            roads.isSet());
  }
}
