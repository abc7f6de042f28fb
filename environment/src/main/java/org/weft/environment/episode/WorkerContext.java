package org.weft.environment.episode;

import org.weft.model.scenario.ScenarioCache;

/**
 * What a worker keeps from one {@link Task} to the next, such as its SUMO child. One thread at a
 * time uses it.
 *
 * @param plants opens its plants
 * @param scenarios opens its scenarios
 */
public record WorkerContext(PlantFactory plants, ScenarioCache scenarios) implements AutoCloseable {
  /** A context that has opened nothing yet. */
  public WorkerContext() {
    this(new PlantFactory(), new ScenarioCache());
  }

  /** Runs a task here, with nobody listening to its progress. */
  public <R> R run(Task<R> task) {
    return task.run(this, shareDone -> {});
  }

  @Override
  public void close() {
    plants.close();
  }
}
