package org.weft.experiments;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.weft.cluster.Endpoint;
import org.weft.cluster.NetworkSettings;
import org.weft.cluster.Node;
import org.weft.cluster.NodeSettings;
import org.weft.cluster.Role;
import org.weft.model.input.BadInputException;

/**
 * Where an experiment's episodes run, and how they are watched.
 *
 * @param workers episodes at once on this machine; by default one per core, or none when joining
 * @param network the cluster to join or to open, if any
 * @param dashboardPort the dashboard's port, if there is to be one; 0 picks a free port
 * @param pace simulated seconds per real second, if a single run is to be held back
 * @param roadsideCommand the main class and arguments that start a roadside node, if a single run
 *     is to start one for each gantry and meter; otherwise empty
 */
public record Execution(
    OptionalInt workers,
    Optional<NetworkSettings> network,
    OptionalInt dashboardPort,
    OptionalDouble pace,
    List<String> roadsideCommand) {
  /** The most workers on one machine. */
  public static final int MAX_WORKERS = 1024;

  /** Finds what is wrong with it before any folder is made. */
  void check() {
    ExperimentSpec.checkRange("--workers", workerCount(), joins() ? 0 : 1, MAX_WORKERS);
    ExperimentSpec.checkRange("--dashboard-port", dashboardPort.orElse(0), 0, 65_535);
    if (!(pace.orElse(1) >= 0.01 && Double.isFinite(pace.orElse(1)))) {
      throw new BadInputException(
          "--pace " + pace.orElseThrow(), "give a factor of at least 0.01, such as 60.");
    }
    if (listens()) {
      nodeSettings(false);
      networkOrLoopback().requireOwnAddress();
    }
  }

  /** Whether it needs an actor system, which takes seconds to start. */
  boolean needsNode() {
    return listens() || dashboardPort.isPresent() || pace.isPresent();
  }

  /** Starts its node, which opens a port only if other nodes are to reach it. */
  Node startNode(boolean trains) {
    return listens() ? Node.start(nodeSettings(trains)) : Node.local(workerCount());
  }

  int workerCount() {
    return workers.orElse(joins() ? 0 : Runtime.getRuntime().availableProcessors());
  }

  NetworkSettings networkOrLoopback() {
    return network.orElseGet(
        () ->
            new NetworkSettings(List.of(), Endpoint.LOOPBACK.toString(), Optional.empty(), false));
  }

  private boolean listens() {
    return network.isPresent() || !roadsideCommand.isEmpty();
  }

  private NodeSettings nodeSettings(boolean trains) {
    Set<Role> roles = new HashSet<>();
    if (workerCount() > 0) {
      roles.add(Role.WORKER);
    }
    if (trains && !joins()) {
      roles.add(Role.LEARNER);
    }
    return networkOrLoopback().nodeSettings(roles, workerCount(), List.of());
  }

  private boolean joins() {
    return network.filter(settings -> !settings.join().isEmpty()).isPresent();
  }
}
