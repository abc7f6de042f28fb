package org.weft.environment.actor;

import java.time.Duration;
import java.util.List;
import org.apache.pekko.actor.NoSerializationVerificationNeeded;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.weft.cluster.Inbox;
import org.weft.cluster.wire.Dispatchers;
import org.weft.environment.episode.Episode;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.StepLog;
import org.weft.environment.episode.WorkerContext;
import org.weft.model.scenario.Scenario;

/**
 * The road's place in the cluster. It steps one {@link Episode} at its job's pace, sends the
 * observations to the agents' actors and applies their commands. If it stops, the episode is lost.
 */
final class EnvironmentActor extends AbstractBehavior<EnvironmentActor.NextStep> {
  private final TimerScheduler<NextStep> timers;
  private final ActorRef<ToWorker> worker;
  private final ActorTransport transport;
  private final Episode episode;
  private final double pace;
  private final int startS;
  private final long startNanos;

  record NextStep() implements NoSerializationVerificationNeeded {}

  /** What a worker shares with each of its episodes. */
  record Resources(ActorRef<ToWorker> worker, WorkerContext context) {}

  private EnvironmentActor(
      ActorContext<NextStep> context, TimerScheduler<NextStep> timers, Job job, Resources shared) {
    super(context);
    this.timers = timers;
    worker = shared.worker();
    Scenario scenario = shared.context().scenarios().open(job.scenario());
    transport =
        new ActorTransport(context.getSystem(), new Inbox(context), job, scenario, job.isLive());
    try {
      episode = new Episode(job, scenario, shared.context().plants(), transport);
    } catch (RuntimeException failed) {
      transport.close();
      throw failed;
    }
    pace = job.pace();
    startS = episode.timeS();
    startNanos = System.nanoTime();
    context.getSelf().tell(new NextStep());
  }

  /**
   * Spawn it on {@link Dispatchers#LONG_WORK}, since a step blocks on the plant and the team. It
   * fails with whatever they throw.
   */
  static Behavior<NextStep> create(Job job, Resources shared) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new EnvironmentActor(context, timers, job, shared)));
  }

  @Override
  public Receive<NextStep> createReceive() {
    return newReceiveBuilder()
        .onMessage(NextStep.class, next -> onNextStep())
        .onSignal(PostStop.class, stopped -> onStop())
        .build();
  }

  private Behavior<NextStep> onNextStep() {
    if (episode.isOver()) {
      transport.close();
      worker.tell(new WorkerActor.TaskDone(episode.finish()));
      return Behaviors.stopped();
    }
    StepLog step = episode.step().log();
    worker.tell(new WorkerActor.StepDone(episode.shareDone(), List.of(step)));
    long dueNanos = pace > 0 ? (long) ((episode.timeS() - startS) * 1e9 / pace) : 0;
    long restNanos = dueNanos - (System.nanoTime() - startNanos);
    if (restNanos > 0) {
      timers.startSingleTimer(new NextStep(), Duration.ofNanos(restNanos));
    } else {
      getContext().getSelf().tell(new NextStep());
    }
    return this;
  }

  private Behavior<NextStep> onStop() {
    transport.close();
    episode.close();
    return this;
  }
}
