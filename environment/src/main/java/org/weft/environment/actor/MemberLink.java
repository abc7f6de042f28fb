package org.weft.environment.actor;

import java.time.Duration;
import java.util.Optional;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.weft.agents.SpawnMember;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Transport;

/** The environment's connection to one member's actor. */
final class MemberLink {
  private final SpawnMember spawn;
  private final Duration deadline;
  private final LargeMessageSender sender;
  private final boolean countsBytes;
  private @Nullable ActorRef<SpawnMember> host;
  private @Nullable ActorRef<ToMember> actor;
  private boolean wanted;
  private boolean overdue;
  private String node = "";
  private long bytesReceived;
  private long bytesSent;

  MemberLink(SpawnMember spawn, Duration deadline, LargeMessageSender sender, boolean countsBytes) {
    this.spawn = spawn;
    this.deadline = deadline;
    this.sender = sender;
    this.countsBytes = countsBytes;
  }

  Optional<ActorRef<ToMember>> actor() {
    return Optional.ofNullable(actor);
  }

  /** How long to wait for it. After one missed deadline that is zero, until it is heard again. */
  long patienceNanos() {
    return overdue ? 0 : deadline.toNanos();
  }

  void missedDeadline() {
    overdue = true;
  }

  void spawnAt(ActorRef<SpawnMember> newHost) {
    overdue &= newHost.equals(host);
    host = newHost;
    wanted = true;
    count(spawn);
    sender.send(newHost, spawn);
  }

  /** Takes a new actor, unless an earlier request has given one or the member is to stay down. */
  void onSpawned(ActorRef<ToMember> spawned) {
    overdue = false;
    if (actor != null || !wanted) {
      spawned.tell(new ToMember.Stop());
      return;
    }
    actor = spawned;
    node = spawned.path().address().hasLocalScope() ? "local" : spawned.path().address().hostPort();
  }

  void onAnswered(ToEnvironment.Answered answered) {
    overdue = false;
    bytesSent += countsBytes ? sender.sizeOf(answered) : 0;
  }

  /** Returns whether the actor that stopped was the present one. */
  boolean onStopped(ActorRef<?> stopped) {
    boolean present = stopped.equals(actor);
    actor = present ? null : actor;
    return present;
  }

  void stop() {
    actor().ifPresent(running -> running.tell(new ToMember.Stop()));
    actor = null;
    wanted = false;
  }

  void send(ToMember request) {
    ActorRef<ToMember> recipient = actor;
    if (recipient != null) {
      count(request);
      sender.send(recipient, request);
    }
  }

  /** Counts a message to the member. */
  void count(Message message) {
    bytesReceived += countsBytes ? sender.sizeOf(message) : 0;
  }

  Transport.Traffic traffic() {
    return new Transport.Traffic(node, bytesReceived, bytesSent);
  }
}
