package org.weft.roads.work;

import java.util.function.DoubleConsumer;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.model.input.BadInputException;

/** Asks a worker for its version of SUMO. The submitter may have another, or none. */
public record SumoVersion() implements Task<String> {
  @Override
  public String run(WorkerContext worker, DoubleConsumer progress) {
    return SumoInstallation.find().version();
  }

  /**
   * Keeps a command's results to one version of SUMO.
   *
   * @throws BadInputException if this worker has another
   */
  public static void require(String version) {
    String own = SumoInstallation.find().version();
    if (!own.equals(version)) {
      throw new BadInputException(
          "SUMO",
          "is %s on one worker and %s on another. Use one version on every worker."
              .formatted(version, own));
    }
  }
}
