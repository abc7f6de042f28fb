package org.weft.cluster.wire;

import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.NodeReport;

/** What a member's desk takes from anybody who has the cluster's certificates. */
public sealed interface ToDesk extends Message {
  /** A roadside box is there. It says so every second. */
  record Greeting(NodeReport box, ActorRef<Welcome> replyTo) implements ToDesk {}

  /** The roadside box at an address is stopping. */
  record Farewell(String box) implements ToDesk {}

  /** Asks what the member knows. */
  record Query(ActorRef<Knowledge> replyTo) implements ToDesk {}

  /** The desk's own clock. */
  record DeskTick() implements ToDesk, Message.Local {}

  /**
   * The answer to a greeting.
   *
   * @param sender the {@code HOST:PORT} of the member that answers
   * @param members those of all members that are up and reachable
   * @param modules the roles that list the builds of their modules
   */
  record Welcome(String sender, List<String> members, List<String> modules) implements Message {}

  /**
   * The answer to a query.
   *
   * @param self the member that answers
   * @param members every member, as that one sees it
   * @param boxes the roadside boxes that greet it, or did so lately
   * @param activities what it is doing
   */
  record Knowledge(
      NodeReport self, List<SeenMember> members, List<SeenBox> boxes, List<Activity> activities)
      implements Message {}

  /** A member's address and cluster roles, and whether it answers its heartbeats. */
  record SeenMember(String address, List<String> roles, boolean reachable) {}

  /** A box's last greeting, and whether that is recent. */
  record SeenBox(NodeReport report, boolean reachable) {}
}
