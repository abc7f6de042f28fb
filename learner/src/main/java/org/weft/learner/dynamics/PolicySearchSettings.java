package org.weft.learner.dynamics;

import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/** The {@code learner.fit} block, checked. Its defaults file explains each value. */
record PolicySearchSettings(
    int models,
    int modelWidth,
    int modelUpdates,
    int heldOutEvery,
    int teacherUpdates,
    int teacherEpisodes,
    double overflowWeight,
    int imitationUpdates) {
  private static final int MAX_UPDATES = 10_000_000;

  static PolicySearchSettings of(Scenario scenario) {
    Settings block = scenario.settings().block("learner.fit");
    int width = block.integer("model-width", 16, 1024);
    if (width % 16 != 0) {
      throw block.error("model-width", "must be a multiple of 16.");
    }
    return new PolicySearchSettings(
        block.integer("models", 1, 64),
        width,
        block.integer("model-updates", 1, MAX_UPDATES),
        block.integer("held-out-every", 2, Integer.MAX_VALUE),
        block.integer("teacher-updates", 1, MAX_UPDATES),
        block.integer("teacher-episodes", 1, 100_000),
        block.number("overflow-weight", 0, 100),
        block.integer("imitation-updates", 1, MAX_UPDATES));
  }
}
