package org.weft.cluster;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Join;
import org.apache.pekko.cluster.typed.JoinSeedNodes;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.wire.ClusterAnnouncement;

/**
 * Joins or founds a cluster, and notices a second one.
 *
 * <p>A first node that restarts knows no other address. So every member announces its cluster to
 * its {@code --join} addresses once a second, and a first node listens for that before it founds a
 * cluster. If two clusters exist all the same, the announcements decide whose nodes move.
 */
final class Discovery {
  private static final String ACTOR = "weft-discovery";

  /** Long enough for a survivor to connect again, and for its announcement to arrive. */
  private static final int CHECKS_BEFORE_FOUNDING = 6;

  private final ActorSystem<?> system;
  private final Cluster cluster;
  private final Set<Endpoint> contacts = new LinkedHashSet<>();
  private final boolean mayFound;
  private boolean joined;
  private int quietChecks;
  private @Nullable Endpoint moveTo;

  Discovery(ActorSystem<?> system, boolean mayFound) {
    this.system = system;
    this.mayFound = mayFound;
    cluster = Cluster.get(system);
  }

  /** Starts to listen for announcements, and asks these nodes to let this one join. */
  void start(Collection<Endpoint> seeds) {
    system.systemActorOf(
        Behaviors.<ClusterAnnouncement>receiveMessage(
            announcement -> {
              onAnnouncement(announcement);
              return Behaviors.same();
            }),
        ACTOR,
        Props.empty());
    join(seeds);
  }

  /** Starts a new cluster. */
  synchronized void found() {
    joined = true;
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
  }

  /** Call it once a second. */
  synchronized void check(MembershipView view, Collection<Endpoint> recipients) {
    joined |= !view.members().isEmpty();
    if (view.isUp()) {
      recipients.forEach(recipient -> send(recipient, announcementOf(view)));
    } else if (!joined && mayFound && ++quietChecks >= CHECKS_BEFORE_FOUNDING) {
      found();
    }
  }

  /** A member of another cluster, which this node should leave its own for. */
  synchronized Optional<Endpoint> moveTo() {
    return Optional.ofNullable(moveTo);
  }

  private synchronized void onAnnouncement(ClusterAnnouncement theirs) {
    MembershipView view = MembershipView.of(cluster);
    Endpoint sender = Endpoint.parse("an announcement from", theirs.sender());
    if (!VersionCheck.agreesWith(theirs.modules().stream()) || view.hasMemberAt(sender)) {
      return;
    }
    if (!joined && view.members().isEmpty()) {
      quietChecks = 0;
      join(List.of(sender));
    } else if (view.isUp() && moveTo == null) {
      ClusterAnnouncement ours = announcementOf(view);
      if (ours.shouldMoveTo(theirs)) {
        moveTo = sender;
        view.reachable().forEach(member -> send(Endpoint.of(member), theirs));
      } else if (theirs.shouldMoveTo(ours)) {
        send(sender, ours);
      }
    }
  }

  private synchronized void join(Collection<Endpoint> seeds) {
    if (contacts.addAll(seeds)) {
      cluster.manager().tell(new JoinSeedNodes(contacts.stream().map(Endpoint::address).toList()));
    }
  }

  private static ClusterAnnouncement announcementOf(MembershipView view) {
    return new ClusterAnnouncement(
        Endpoint.of(view.self()).toString(),
        view.members().stream().flatMap(VersionCheck::modulesOf).distinct().toList(),
        Endpoint.of(view.oldest()).toString(),
        view.reachable().size(),
        !view.reachable().stream().allMatch(member -> member.hasRole(NodeService.ROLE)));
  }

  /** Only a selection reaches an address whose last process Pekko has quarantined. */
  private void send(Endpoint recipient, ClusterAnnouncement announcement) {
    system
        .classicSystem()
        .actorSelection(recipient.address() + "/system/" + ACTOR)
        .tell(announcement, ActorRef.noSender());
  }
}
