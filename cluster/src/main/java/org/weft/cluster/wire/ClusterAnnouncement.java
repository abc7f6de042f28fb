package org.weft.cluster.wire;

import java.util.List;

/**
 * Tells a node that may be outside the sender's cluster that this cluster exists.
 *
 * @param sender the {@code HOST:PORT} of a member
 * @param modules the roles that list the builds of its members' modules
 * @param oldest the {@code HOST:PORT} of its oldest member
 * @param members how many members it has
 * @param hasJob whether one of them has submitted work
 */
public record ClusterAnnouncement(
    String sender, List<String> modules, String oldest, int members, boolean hasJob)
    implements Message {

  /**
   * Whether this cluster's nodes should move to another. A cluster with a job never does. Of two
   * clusters, at most one moves.
   */
  public boolean shouldMoveTo(ClusterAnnouncement other) {
    if (hasJob || other.hasJob) {
      return !hasJob;
    }
    return members == other.members ? other.oldest.compareTo(oldest) < 0 : members < other.members;
  }
}
