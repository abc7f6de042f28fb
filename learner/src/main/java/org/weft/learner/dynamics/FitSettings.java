package org.weft.learner.dynamics;

import java.util.OptionalInt;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/**
 * The {@code learner.fit} block, checked. Its defaults file explains each value. A budget that it
 * leaves open follows the traces, so that fitting costs about as much as collecting on the
 * microscopic plant.
 */
public final class FitSettings {
  private static final int MAX_UPDATES = 10_000_000;

  final int modelWidth;
  final Charges charges;
  private final int models;
  private final int heldOutEvery;
  private final OptionalInt modelUpdates;
  private final OptionalInt teacherUpdates;
  private final OptionalInt teacherEpisodes;
  private final OptionalInt imitationUpdates;

  /**
   * Reads a scenario's settings.
   *
   * @throws BadInputException if one is wrong
   */
  public FitSettings(Scenario scenario) {
    Settings block = scenario.settings().block("learner.fit");
    modelWidth = block.integer("model-width", 16, 1024);
    if (modelWidth % 16 != 0) {
      throw block.error("model-width", "must be a multiple of 16.");
    }
    models = block.integer("models", 1, 64);
    heldOutEvery = block.integer("held-out-every", 2, Integer.MAX_VALUE);
    modelUpdates = budget(block, "model-updates");
    teacherUpdates = budget(block, "teacher-updates");
    teacherEpisodes = budget(block, "teacher-episodes");
    imitationUpdates = budget(block, "imitation-updates");
    charges =
        new Charges(
            block.number("overflow-weight", 0, 100),
            block.number("conflict-cost", 0, 100_000),
            block.number("hard-brake-cost", 0, 100_000),
            block.number("sign-change-cost", 0, 100_000));
  }

  /** How many dynamics models there are. */
  public int models() {
    return models;
  }

  /** It begins with the second, so that a few traces also have one. */
  boolean isHeldOut(int trace) {
    return trace % heldOutEvery == 1;
  }

  int modelUpdates(int rows) {
    return modelUpdates.orElse((int) Math.ceil(StrictMath.pow(rows, 0.7)));
  }

  int teacherUpdates(int traces) {
    return teacherUpdates.orElse((int) Math.ceil(16 * Math.sqrt(traces)));
  }

  int teacherEpisodes(int traces) {
    return teacherEpisodes.orElse(8 * (int) Math.min(12, Math.ceil(Math.sqrt(traces) / 4.5)));
  }

  int imitationUpdates(int traces) {
    return imitationUpdates.orElse((int) Math.ceil(100 * Math.sqrt(traces)));
  }

  private static OptionalInt budget(Settings block, String key) {
    return block.has(key)
        ? OptionalInt.of(block.integer(key, 1, MAX_UPDATES))
        : OptionalInt.empty();
  }
}
