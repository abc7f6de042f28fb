package org.weft.api.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.weft.cluster.NetworkSettings;
import org.weft.environment.job.WorkerSettings;
import org.weft.model.input.BadInputException;

/**
 * Where an experiment's episodes run, and how they are watched.
 *
 * @param workers episodes at once on this machine; by default one per core, or none when joining
 * @param network the cluster to join or to open, if any
 * @param dashboard feeds the live page, if there is to be one
 * @param pace simulated seconds per real second, if a single run is to be held back
 * @param roadsideCommand the main class and arguments that start a roadside node, if a single run
 *     is to start one for each gantry and meter; otherwise empty
 */
public record Execution(
    OptionalInt workers,
    Optional<NetworkSettings> network,
    DashboardFeed dashboard,
    OptionalDouble pace,
    List<String> roadsideCommand) {
  /** Finds what is wrong with it before any folder is made. */
  void check() {
    workerSettings().check();
    ExperimentSpec.checkRange("--dashboard-port", dashboard.port().orElse(0), 0, 65_535);
    if (!(pace.orElse(1) >= 0.01 && Double.isFinite(pace.orElse(1)))) {
      throw new BadInputException(
          "--pace " + pace.orElseThrow(), "give a factor of at least 0.01, such as 60.");
    }
  }

  /**
   * Roadside nodes need a port to join, even without a cluster. A live road stays in this process.
   */
  WorkerSettings workerSettings() {
    if (!roadsideCommand.isEmpty()) {
      return new WorkerSettings(workers, Optional.of(network.orElse(NetworkSettings.DEFAULT)))
          .withOwnWorker();
    }
    WorkerSettings given = new WorkerSettings(workers, network);
    return pace.isPresent() ? given.withOwnWorker() : given;
  }
}
