package org.weft.environment.episode;

import java.util.function.DoubleConsumer;
import org.weft.environment.plant.PlantLostException;
import org.weft.model.input.BadInputException;

/**
 * Work for one worker, such as an episode. It may run on another machine, so it is a record that
 * holds all that it needs, and it writes no results. Its module's {@link
 * org.weft.cluster.wire.MessageSet} lists it and the type of its result.
 *
 * @param <R> what comes of it
 */
public interface Task<R> {
  /**
   * Does the work on the caller's thread.
   *
   * @param progress is told the share that is done, from 0 to 1. It throws to abandon the work
   * @throws PlantLostException if SUMO dies, so that another try may succeed
   * @throws BadInputException if a setting or a file is wrong
   */
  R run(WorkerContext worker, DoubleConsumer progress);

  /** The controller that it runs, for which the worker must have the same code. Empty for none. */
  default String controller() {
    return "";
  }
}
