package org.weft.learner.actor;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.cluster.sharding.typed.ShardingEnvelope;
import org.jspecify.annotations.Nullable;
import org.weft.agents.network.Rollout;
import org.weft.cluster.Inbox;
import org.weft.cluster.Node;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.cluster.wire.Dispatchers;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.environment.job.JobQueue;
import org.weft.learner.training.LearnerSnapshot;

/**
 * A submitter's connection to its learner. It keeps the last snapshot and every rollout since, so
 * that whatever is lost, a new learner reaches the same weights without an episode being run again.
 */
public final class LearnerLink implements AutoCloseable {
  /** Seconds in which the learner answers pings, and so is idle, while an update is due. */
  private static final int IDLE_TICKS = 20;

  private static final int TICKS_TO_OPEN = 20;

  private final Node node;
  private final Inbox inbox;
  private final LargeMessageSender sender;
  private final Consumer<String> notes;
  private final Function<ActorRef<FromLearner>, ToLearner.Start> start;
  private final SortedMap<Integer, ToLearner.Gather> unsaved = new TreeMap<>();
  private @Nullable LearnerSnapshot snapshot;
  private @Nullable ActorRef<ToLearner> learner;
  private String name = "";
  private boolean started;
  private boolean answeredSinceTick;
  private int stalledTicks;
  private boolean learnerNodesSilent;

  /** Opens a learner, which gets the {@code start} for this link's address. */
  public LearnerLink(JobQueue queue, Function<ActorRef<FromLearner>, ToLearner.Start> start) {
    node = queue.node().orElseThrow();
    inbox = queue.inbox().orElseThrow();
    this.start = start;
    notes = queue.listener()::note;
    sender = LargeMessageSender.of(node.system());
    open();
  }

  /** Sends the learner an episode's rollout, with the index of its road. */
  public void gather(int road, Rollout rollout) {
    ToLearner.Gather message = new ToLearner.Gather(road, rollout);
    unsaved.put(rollout.episode(), message);
    tell(message);
  }

  /** Asks for a snapshot. */
  public void save() {
    tell(new ToLearner.Save());
  }

  /** Makes a snapshot the point to fall back to. */
  public void keep(LearnerSnapshot saved) {
    snapshot = saved;
    unsaved.headMap(saved.episodes()).clear();
  }

  /**
   * Takes a message from the queue, and returns it if it is from the current learner.
   *
   * @param answerDue whether the learner has all that it needs for its next answer
   * @throws RuntimeException if the learner refuses to go on
   */
  public Optional<FromLearner> handle(Message message, boolean answerDue) {
    if (message instanceof JobQueue.Tick) {
      onTick(answerDue || !started);
    } else if (message instanceof Inbox.Stopped stopped) {
      if (stopped.actor().equals(learner)) {
        replace("is gone");
      }
    } else if (message instanceof FromLearner.Alive alive) {
      onAlive(alive.learner());
    } else if (message instanceof FromLearner reply && reply.learner().equals(learner)) {
      stalledTicks = reply instanceof FromLearner.Saved ? stalledTicks : 0;
      if (reply instanceof FromLearner.Refused refused) {
        throw WorkStoppedException.of(refused.failure());
      }
      if (reply instanceof FromLearner.Started) {
        started = true;
        unsaved.values().forEach(this::tell);
      }
      return Optional.of(reply);
    }
    return Optional.empty();
  }

  /** Stops the learner. */
  @Override
  public void close() {
    if (learner != null) {
      learner.tell(new ToLearner.Close());
    }
  }

  private void onAlive(ActorRef<ToLearner> answering) {
    if (learner == null && answering.path().name().equals(name)) {
      learner = answering;
      stalledTicks = 0;
      inbox.watch(answering);
      ToLearner.Start first = start.apply(inbox.address());
      sender.send(answering, snapshot == null ? first : first.from(snapshot));
      if (answering.path().address().hasGlobalScope()) {
        notes.accept("The learner runs at " + answering.path().address().hostPort() + ".");
      }
    }
    answeredSinceTick |= answering.equals(learner);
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
    close();
    open();
  }

  private void open() {
    learner = null;
    started = false;
    stalledTicks = 0;
    name = UUID.randomUUID().toString();
    ToLearner.Open request = new ToLearner.Open(inbox.address());
    if (hasLearnerNode() && !learnerNodesSilent) {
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

  private boolean hasLearnerNode() {
    return node.clusterRoles().contains(Role.LEARNER.clusterName());
  }

  private void tell(ToLearner message) {
    if (started && learner != null) {
      sender.send(learner, message);
    }
  }
}
