package org.weft.learner.actor;

import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.sharding.typed.ShardingEnvelope;
import org.apache.pekko.cluster.typed.Cluster;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.Inbox;
import org.weft.cluster.Node;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.cluster.wire.Dispatchers;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.environment.job.JobQueue;

/**
 * A submitter's connection to one learner. It opens a new learner whenever that one dies or loses a
 * message, and its owner then sends all that the new one needs.
 */
final class LearnerLink implements AutoCloseable {
  /** Seconds in which the learner answers pings, and so is idle, while an answer is due. */
  private static final int IDLE_TICKS = 20;

  private static final int TICKS_TO_OPEN = 20;

  private final Node node;
  private final Inbox inbox;
  private final LargeMessageSender sender;
  private final Consumer<String> notes;
  private @Nullable ActorRef<ToLearner> learner;
  private String name = "";
  private boolean answeredSinceTick;
  private int stalledTicks;
  private boolean learnerNodesSilent;

  /** Opens a learner. */
  LearnerLink(JobQueue queue) {
    node = queue.node().orElseThrow();
    inbox = queue.inbox().orElseThrow();
    notes = queue.listener()::note;
    sender = LargeMessageSender.of(node.system());
    open();
  }

  /** How many learner nodes a queue's cluster has. */
  static int learnerNodes(JobQueue queue) {
    Node node = queue.node().orElseThrow();
    if (!node.clusterRoles().contains(Role.LEARNER.clusterName())) {
      return 0;
    }
    return (int)
        StreamSupport.stream(Cluster.get(node.system()).state().getMembers().spliterator(), false)
            .filter(member -> member.status().equals(MemberStatus.up()))
            .filter(member -> member.hasRole(Role.LEARNER.clusterName()))
            .count();
  }

  /** The node of its learner, unless it is waiting for one. */
  Optional<Address> host() {
    return Optional.ofNullable(learner).map(open -> open.path().address());
  }

  /** Tells the user where its learner runs, if that is another process. */
  void announce() {
    host()
        .filter(Address::hasGlobalScope)
        .ifPresent(address -> notes.accept("The learner runs at " + address.hostPort() + "."));
  }

  /** Sends a message, unless it is waiting for a learner. */
  void tell(ToLearner message) {
    if (learner != null) {
      sender.send(learner, message);
    }
  }

  /**
   * Takes a message from the queue, and returns it if it is news from the current learner. {@link
   * FromLearner.Alive} is returned once for each learner, which then knows nothing yet.
   *
   * @param answerDue whether the learner has all that it needs for its next answer
   * @throws RuntimeException if the learner refuses to go on
   */
  Optional<FromLearner> handle(Message message, boolean answerDue) {
    if (message instanceof JobQueue.Tick) {
      onTick(answerDue);
    } else if (message instanceof Inbox.Stopped stopped) {
      if (stopped.actor().equals(learner)) {
        replace("is gone");
      }
    } else if (message instanceof FromLearner.Alive alive) {
      return onAlive(alive);
    } else if (message instanceof FromLearner reply && reply.learner().equals(learner)) {
      stalledTicks = reply instanceof FromLearner.Saved ? stalledTicks : 0;
      if (reply instanceof FromLearner.Refused refused) {
        throw WorkStoppedException.of(refused.failure());
      }
      return Optional.of(reply);
    }
    return Optional.empty();
  }

  /**
   * Gives up its learner for a new one, which sharding puts on the node that has had the fewest.
   */
  void reopen() {
    close();
    open();
  }

  /** Stops the learner. */
  @Override
  public void close() {
    if (learner != null) {
      learner.tell(new ToLearner.Close());
    }
  }

  private Optional<FromLearner> onAlive(FromLearner.Alive alive) {
    boolean isNew = learner == null && alive.learner().path().name().equals(name);
    if (isNew) {
      learner = alive.learner();
      stalledTicks = 0;
      inbox.watch(alive.learner());
    }
    answeredSinceTick |= alive.learner().equals(learner);
    return isNew ? Optional.of(alive) : Optional.empty();
  }

  /** A learner that is silent is in an update, or dead, which the cluster will report. */
  private void onTick(boolean answerDue) {
    if (learner == null) {
      if (++stalledTicks > TICKS_TO_OPEN) {
        learnerNodesSilent = true;
        open();
      }
      return;
    }
    stalledTicks = answerDue ? stalledTicks + (answeredSinceTick ? 1 : 0) : 0;
    answeredSinceTick = false;
    if (stalledTicks > IDLE_TICKS) {
      replace("has lost a message");
    } else {
      learner.tell(new ToLearner.Ping());
    }
  }

  private void replace(String why) {
    notes.accept("The learner " + why + ". A new one goes on from the last checkpoint.");
    reopen();
  }

  private void open() {
    learner = null;
    stalledTicks = 0;
    name = UUID.randomUUID().toString();
    ToLearner.Open request = new ToLearner.Open(inbox.address());
    if (node.clusterRoles().contains(Role.LEARNER.clusterName()) && !learnerNodesSilent) {
      LearnerActor.shardOver(node.system()).tell(new ShardingEnvelope<>(name, request));
    } else {
      String reason =
          learnerNodesSilent ? "No learner node answers" : "The cluster has no learner node";
      if (!node.isLocal()) {
        notes.accept(reason + ", so this process learns.");
      }
      node.system().systemActorOf(LearnerActor.create(), name, Dispatchers.LONG_WORK).tell(request);
    }
  }
}
