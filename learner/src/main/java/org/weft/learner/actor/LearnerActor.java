package org.weft.learner.actor;

import java.time.Duration;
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
import org.weft.learner.dynamics.TraceLearner;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.LearnerSettings;
import org.weft.learner.training.RolloutCollector;
import org.weft.learner.training.UpdateStats;
import org.weft.model.scenario.Scenario;

/**
 * A learner of one training: it updates a policy from rollouts, or runs fits on traces. It writes
 * no files. If it stops, its submitter starts another from the last state that it sent.
 */
public final class LearnerActor extends AbstractBehavior<ToLearner> {
  private static final EntityTypeKey<ToLearner> LEARNERS =
      EntityTypeKey.create(ToLearner.class, "learner");

  /** How long it fits between two answers, which is all that its death can cost. */
  private static final Duration FITTING_TIME = Duration.ofSeconds(2);

  private final ActorRef<FromLearner> submitter;
  private final WorkMeter meter = new WorkMeter();
  private Optional<StatusBoard.Notice> notice = Optional.empty();
  private volatile int learnt;
  private @Nullable RolloutCollector collector;
  private @Nullable TraceLearner fits;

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
        .onMessage(ToLearner.Load.class, load -> attempt(() -> onLoad(load)))
        .onMessage(ToLearner.BeginFits.class, begin -> attempt(() -> onBeginFits(begin)))
        .onMessage(ToLearner.ContinueFits.class, more -> attempt(this::onContinueFits))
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
            roads,
            start.controller(),
            algorithm,
            start.seed(),
            start.episodes(),
            start.warmStart(),
            start.origin());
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
              getContext().getSelf(), running.episodes(), running.policies(), stats));
    }
  }

  private void onLoad(ToLearner.Load load) {
    if (fits == null) {
      fits = new TraceLearner(LearnerSettings.of(Scenario.of(load.settings())).threads());
      showOnBoard(load.controller());
    }
    fits.add(load.files());
    reply(new FromLearner.Loaded(getContext().getSelf()));
  }

  private void onBeginFits(ToLearner.BeginFits begin) {
    Objects.requireNonNull(fits).begin(begin.plan(), begin.parts());
    onContinueFits();
  }

  private void onContinueFits() {
    reply(
        new FromLearner.Fitted(
            getContext().getSelf(), Objects.requireNonNull(fits).advance(FITTING_TIME)));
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
      learnt = collector != null ? collector.episodes() : fits != null ? fits.traces() : 0;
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
