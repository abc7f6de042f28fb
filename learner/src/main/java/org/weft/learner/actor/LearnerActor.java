package org.weft.learner.actor;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.cluster.sharding.typed.ShardingEnvelope;
import org.apache.pekko.cluster.sharding.typed.javadsl.ClusterSharding;
import org.apache.pekko.cluster.sharding.typed.javadsl.Entity;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityTypeKey;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.Role;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.StatusBoard;
import org.weft.cluster.status.WorkMeter;
import org.weft.cluster.wire.Dispatchers;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.RolloutCollector;
import org.weft.learner.training.UpdateStats;
import org.weft.model.scenario.Scenario;

/**
 * The learner of one training run. It writes no files. If it stops, its submitter starts another
 * from the last snapshot, and sends the rollouts since then again.
 */
public final class LearnerActor extends AbstractBehavior<ToLearner> {
  private static final EntityTypeKey<ToLearner> LEARNERS =
      EntityTypeKey.create(ToLearner.class, "learner");

  private final ActorRef<FromLearner> submitter;
  private final WorkMeter meter = new WorkMeter();
  private Optional<StatusBoard.Notice> notice = Optional.empty();
  private volatile int learnt;
  private @Nullable RolloutCollector collector;

  private LearnerActor(ActorContext<ToLearner> context, ActorRef<FromLearner> submitter) {
    super(context);
    this.submitter = submitter;
    context.watchWith(submitter, new ToLearner.Close());
    submitter.tell(new FromLearner.Alive(context.getSelf()));
  }

  /** The shard region of the learners. A node with the role hosts them; others get a proxy. */
  public static ActorRef<ShardingEnvelope<ToLearner>> shardOver(ActorSystem<?> system) {
    return ClusterSharding.get(system)
        .init(
            Entity.of(LEARNERS, entity -> create())
                .withRole(Role.LEARNER.clusterName())
                .withEntityProps(Dispatchers.LONG_WORK));
  }

  /** A learner that waits to be opened. Spawn it on {@link Dispatchers#LONG_WORK}. */
  public static Behavior<ToLearner> create() {
    return Behaviors.receive(
        (context, first) ->
            first instanceof ToLearner.Open open
                ? new LearnerActor(context, open.replyTo())
                : Behaviors.stopped());
  }

  @Override
  public Receive<ToLearner> createReceive() {
    return newReceiveBuilder()
        .onMessage(ToLearner.Gather.class, gather -> attempt(() -> onGather(gather)))
        .onMessage(ToLearner.Start.class, start -> attempt(() -> onStart(start)))
        .onMessage(ToLearner.Save.class, save -> attempt(this::onSave))
        .onMessage(ToLearner.Ping.class, ping -> attempt(this::onPing))
        .onMessage(ToLearner.Close.class, close -> Behaviors.stopped())
        .onSignal(
            PostStop.class, stopped -> attempt(() -> notice.ifPresent(StatusBoard.Notice::close)))
        .build();
  }

  private void onStart(ToLearner.Start start) {
    List<Scenario> roads = start.roads().stream().map(Scenario::of).toList();
    Algorithm algorithm = Algorithm.valueOf(start.algorithm());
    collector =
        new RolloutCollector(
            roads, start.controller(), algorithm, start.seed(), start.episodes(), start.origin());
    showOnBoard(start.controller());
    reply(
        new FromLearner.Started(
            getContext().getSelf(),
            collector.policies(),
            collector.previousPolicies(),
            collector.snapshot()));
  }

  private void showOnBoard(String controller) {
    StatusBoard board = StatusBoard.of(getContext().getSystem());
    notice =
        Optional.of(
            board.show(
                () ->
                    new Activity.OfLearner(
                        board.node(), controller, learnt, meter.read().waitingShare())));
  }

  private void onGather(ToLearner.Gather gather) {
    RolloutCollector running = Objects.requireNonNull(collector);
    running.add(gather.road(), gather.rollout());
    while (running.canUpdate()) {
      UpdateStats stats = running.update();
      reply(
          new FromLearner.Updated(
              getContext().getSelf(),
              running.episodes(),
              running.policies(),
              stats.entropy(),
              stats.kl(),
              stats.valueLoss()));
    }
  }

  private void onSave() {
    reply(
        new FromLearner.Saved(
            getContext().getSelf(), Objects.requireNonNull(collector).snapshot()));
  }

  private void onPing() {
    reply(new FromLearner.Alive(getContext().getSelf()));
  }

  /** A learner that just stopped would be replaced, and its successor would fail the same way. */
  private Behavior<ToLearner> attempt(Runnable work) {
    meter.begin();
    try {
      work.run();
      learnt = collector == null ? 0 : collector.episodes();
    } catch (RuntimeException | LinkageError thrown) {
      reply(new FromLearner.Refused(getContext().getSelf(), Failure.of(thrown)));
    }
    meter.end(true);
    return this;
  }

  private void reply(FromLearner news) {
    LargeMessageSender.of(getContext().getSystem()).send(submitter, news);
  }
}
