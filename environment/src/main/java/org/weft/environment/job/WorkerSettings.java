package org.weft.environment.job;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.weft.cluster.NetworkSettings;
import org.weft.cluster.Node;
import org.weft.cluster.NodeSettings;
import org.weft.cluster.Role;

/**
 * Where a command's simulations run.
 *
 * @param workers how many run at once on this machine; by default one per core, or none when
 *     joining
 * @param network the cluster to join or to open, if any
 */
public record WorkerSettings(OptionalInt workers, Optional<NetworkSettings> network) {
  /** Finds what is wrong with them before any folder is made. */
  public void check() {
    NodeSettings.checkWorkers(count(), joins() ? 0 : 1);
    if (network.isPresent()) {
      nodeSettings(network.get());
      network.get().requireOwnAddress();
    }
  }

  /** The same, but by default with a worker of its own even when joining. */
  public WorkerSettings withOwnWorker() {
    return joins() && workers.isEmpty() ? new WorkerSettings(OptionalInt.of(1), network) : this;
  }

  int count() {
    return workers.orElse(joins() ? 0 : Runtime.getRuntime().availableProcessors());
  }

  /** Starts a node, which opens a port only if other nodes are to reach it. */
  Node startNode(Role... rolesUnlessJoining) {
    return network
        .map(given -> Node.start(nodeSettings(given, rolesUnlessJoining)))
        .orElseGet(() -> Node.local(count()));
  }

  private NodeSettings nodeSettings(NetworkSettings given, Role... rolesUnlessJoining) {
    Set<Role> roles = new HashSet<>(joins() ? List.of() : List.of(rolesUnlessJoining));
    if (count() > 0) {
      roles.add(Role.WORKER);
    }
    return given.nodeSettings(roles, count(), List.of());
  }

  private boolean joins() {
    return network.filter(settings -> !settings.join().isEmpty()).isPresent();
  }
}
