package org.weft.cluster;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.typed.Cluster;

/**
 * The cluster as one node sees it at one moment.
 *
 * @param self this node
 * @param members all members but those that are down or exiting
 * @param unreachable those of them that miss their heartbeats
 */
record MembershipView(Member self, List<Member> members, List<Member> unreachable) {
  static MembershipView of(Cluster cluster) {
    ClusterEvent.CurrentClusterState state = cluster.state();
    Set<MemberStatus> gone = Set.of(MemberStatus.down(), MemberStatus.exiting());
    List<Member> members =
        StreamSupport.stream(state.getMembers().spliterator(), false)
            .filter(member -> !gone.contains(member.status()))
            .toList();
    return new MembershipView(
        cluster.selfMember(),
        members,
        members.stream().filter(state.getUnreachable()::contains).toList());
  }

  boolean isUp() {
    return self.status().equals(MemberStatus.up()) && members.contains(self);
  }

  List<Member> reachable() {
    return members.stream().filter(member -> !unreachable.contains(member)).toList();
  }

  /** The members that are up and reachable. */
  Stream<Member> up() {
    return reachable().stream().filter(member -> member.status().equals(MemberStatus.up()));
  }

  boolean reachesOthers() {
    return reachable().stream().anyMatch(member -> !member.equals(self));
  }

  Member oldest() {
    Optional<Member> oldest = members.stream().min(Member.ageOrdering());
    return oldest.orElse(self);
  }

  boolean hasMemberAt(Endpoint endpoint) {
    return members.stream().map(Endpoint::of).anyMatch(endpoint::equals);
  }
}
