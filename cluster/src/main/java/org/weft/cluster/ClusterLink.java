package org.weft.cluster;

import java.util.List;
import java.util.Optional;

/** How a node belongs to its cluster: as a member, or as a roadside box. */
sealed interface ClusterLink extends AutoCloseable permits Membership, CentreLink {
  /** What a health check should see. */
  NodeStatus status();

  /** Whether the cluster has accepted this node. */
  boolean isUp();

  /** Why this node can never belong to the cluster, once that is known. */
  Optional<String> refusal();

  /** The nodes to be joined. */
  List<Endpoint> seeds();

  /** The addresses of the reachable nodes that this one knows, itself included. */
  List<String> nodes();

  /** Takes its leave. */
  @Override
  void close();
}
