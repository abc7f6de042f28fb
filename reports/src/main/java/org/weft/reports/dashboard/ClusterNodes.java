package org.weft.reports.dashboard;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.ClusterEvent.CurrentClusterState;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.typed.Cluster;
import org.weft.reports.dashboard.DashboardState.Node;

/** The cluster as one node sees it. */
final class ClusterNodes {
  private ClusterNodes() {}

  /** The members, or none if the system is not a cluster's. */
  static List<Node> of(ActorSystem<?> system) {
    if (!system.settings().classicSettings().HasCluster()) {
      return List.of();
    }
    CurrentClusterState state = Cluster.get(system).state();
    return StreamSupport.stream(state.getMembers().spliterator(), false)
        .map(
            member ->
                new Node(
                    member.address().hostPort().replaceFirst("^.*@", ""),
                    roles(member),
                    state.getUnreachable().contains(member)
                        ? "Unreachable"
                        : member.status().toString()))
        .toList();
  }

  /** The roles that name a node's data centre and its plug-ins say nothing here. */
  private static String roles(Member member) {
    return member.getRoles().stream()
        .filter(role -> !role.startsWith("dc-") && !role.startsWith("plug-in:"))
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
