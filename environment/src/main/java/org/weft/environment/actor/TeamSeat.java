package org.weft.environment.actor;

import java.time.Duration;
import java.util.Optional;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.weft.agents.MemberSpec;
import org.weft.agents.SpawnMember;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.cluster.Endpoint;

/** What the road knows of one member of its team, whichever actor fills that place at the time. */
final class TeamSeat {
  final int member;
  final boolean isRoadside;
  private final MemberSpec spec;
  private final Duration deadline;

  @Nullable ActorRef<SpawnMember> host;
  @Nullable ActorRef<ToMember> actor;

  /** Where its last actor ran. A query of the cluster's status reads it from another thread. */
  volatile @Nullable Address node;

  /** Whether it has missed a deadline, and has not been heard since. */
  boolean overdue;

  /**
   * Whether its box's machine did not answer either, which tells a lost link from a dead process.
   */
  boolean boxIsSilent;

  boolean heardThisStep;
  long bytesReceived;
  long bytesSent;
  private boolean wanted;
  private int incarnation;

  TeamSeat(int member, MemberSpec spec, Duration deadline) {
    this.member = member;
    this.spec = spec;
    this.deadline = deadline;
    isRoadside = spec instanceof MemberSpec.AtRoadside;
  }

  /** Nobody reports the death of a box, so an overdue agent there is asked for again. */
  boolean needsActor() {
    return actor == null || (isRoadside && overdue);
  }

  /** The request that asks a host for its actor. */
  SpawnMember askAt(ActorRef<SpawnMember> newHost, ActorRef<ToEnvironment> replyTo) {
    overdue &= newHost.equals(host);
    host = newHost;
    wanted = true;
    return new SpawnMember(member, incarnation, spec, replyTo);
  }

  /** Takes an actor in place of any other, unless the member is to stay down. */
  void take(ActorRef<ToMember> spawned) {
    // A host that answers says nothing for an agent that has missed its deadline.
    overdue &= actor != null;
    heardThisStep = true;
    if (!wanted) {
      spawned.tell(new ToMember.Stop());
      return;
    }
    if (actor != null && !actor.equals(spawned)) {
      actor.tell(new ToMember.Stop());
    }
    actor = spawned;
    node = spawned.path().address();
  }

  /** Stops its actor. The next one starts with empty memory. */
  void vacate() {
    if (actor != null) {
      actor.tell(new ToMember.Stop());
    }
    actor = null;
    wanted = false;
    incarnation++;
  }

  void heard() {
    overdue = false;
    boxIsSilent = false;
    heardThisStep = true;
  }

  /** Whether an answer or an actor may still come. */
  boolean isWanted() {
    return wanted;
  }

  /** How long to wait for it. After one missed deadline that is zero, until it is heard again. */
  long patienceNanos() {
    return overdue ? 0 : deadline.toNanos();
  }

  /** The port of its last actor's node, if that is another node. */
  Optional<Endpoint> remoteNode() {
    return Optional.ofNullable(node).filter(Address::hasGlobalScope).map(Endpoint::of);
  }

  /** Its last node as {@code agents.csv} names it. */
  String nodeName() {
    return Optional.ofNullable(node)
        .map(last -> last.hasLocalScope() ? "local" : last.hostPort())
        .orElse("");
  }
}
