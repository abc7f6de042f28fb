package org.weft.api.study;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;
import org.weft.model.scenario.ScenarioFiles;
import org.weft.model.scenario.ScenarioSet;

/** Where an experiment's roads come from. They are loaded once for each demand. */
public sealed interface ScenarioSource {
  /** The roads, with settings that take the place of their own. */
  ScenarioSet load(Config overrides);

  /** The files that roads from {@link #load} were read from. */
  List<Path> filesOf(ScenarioSet loaded);

  /** Whatever {@link ScenarioSet#load} takes. */
  record Named(String fileOrName) implements ScenarioSource {
    @Override
    public ScenarioSet load(Config overrides) {
      return ScenarioSet.load(fileOrName, overrides);
    }

    @Override
    public List<Path> filesOf(ScenarioSet loaded) {
      return loaded.scenarios().stream().flatMap(road -> ScenarioFiles.of(road).stream()).toList();
    }
  }

  /** Scenarios that a program has loaded or built. */
  record InMemory(ScenarioSet roads) implements ScenarioSource {
    @Override
    public ScenarioSet load(Config overrides) {
      return new ScenarioSet(
          roads.name(),
          roads.scenarios().stream()
              .map(road -> ScenarioFolder.changed(road, road.name(), overrides))
              .toList(),
          roads.isSet());
    }

    @Override
    public List<Path> filesOf(ScenarioSet loaded) {
      return new Named(roads.name()).filesOf(roads);
    }
  }
}
