package org.weft.environment.actor;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.apache.pekko.actor.ActorInitializationException;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ChildFailed;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.StatusBoard;
import org.weft.cluster.status.WorkMeter;
import org.weft.cluster.wire.Dispatchers;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.StepLog;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;

/**
 * Runs tasks one at a time, and keeps a SUMO child between them. If it stops, its submitters give
 * their tasks to other workers.
 */
final class WorkerActor extends AbstractBehavior<ToWorker> {
  private static final Duration HEARTBEAT = Duration.ofMillis(500);

  private final WorkerContext resources = new WorkerContext();
  private final WorkMeter meter = new WorkMeter();
  private final StatusBoard.Notice notice;
  private final LargeMessageSender sender;

  /** The first is running. */
  private final Deque<ToWorker.Run> requests = new ArrayDeque<>();

  private @Nullable ActorRef<?> runner;
  private StepDone progress = StepDone.NONE;

  /** Read by the running task's thread, which cannot be stopped from outside. */
  private volatile boolean abandoned;

  record StepDone(double shareDone, List<StepLog> latest) implements ToWorker.Own {
    static final StepDone NONE = new StepDone(0, List.of());
  }

  record TaskDone(Object result) implements ToWorker.Own {}

  private record Heartbeat() implements ToWorker.Own {}

  private record SubmitterGone(ActorRef<FromWorker> submitter) implements ToWorker.Own {}

  private WorkerActor(ActorContext<ToWorker> context) {
    super(context);
    StatusBoard board = StatusBoard.of(context.getSystem());
    String name = context.getSelf().path().name();
    notice =
        board.show(
            () -> {
              WorkMeter.Reading work = meter.read();
              return new Activity.OfWorker(
                  board.node(), name, work.finished(), work.tasksPerSecond(), work.waitingShare());
            });
    sender = LargeMessageSender.of(context.getSystem());
    // This actor hears of its own stop only after its children's, which a task would hold up.
    context.spawnAnonymous(
        Behaviors.receiveSignal(
            (child, signal) -> {
              abandoned = true;
              return Behaviors.same();
            }));
    context
        .getSystem()
        .receptionist()
        .tell(Receptionist.register(ToWorker.WORKERS, context.getSelf()));
  }

  /** A worker whose teams run at a host on its own node, unless a job places them elsewhere. */
  static Behavior<ToWorker> create() {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(new Heartbeat(), HEARTBEAT);
          return Behaviors.setup(WorkerActor::new);
        });
  }

  @Override
  public Receive<ToWorker> createReceive() {
    return newReceiveBuilder()
        .onMessage(StepDone.class, this::onStepDone)
        .onMessage(ToWorker.Run.class, this::onRun)
        .onMessage(TaskDone.class, this::onTaskDone)
        .onMessage(Heartbeat.class, heartbeat -> onHeartbeat())
        .onMessage(SubmitterGone.class, this::onSubmitterGone)
        .onSignal(Terminated.class, this::onRunnerStopped)
        .onSignal(PostStop.class, stopped -> onStop())
        .build();
  }

  private Behavior<ToWorker> onRun(ToWorker.Run request) {
    getContext().watchWith(request.replyTo(), new SubmitterGone(request.replyTo()));
    requests.add(request);
    return startIfIdle();
  }

  private Behavior<ToWorker> startIfIdle() {
    if (runner == null && !requests.isEmpty()) {
      abandoned = false;
      meter.begin();
      progress = StepDone.NONE;
      runner =
          getContext().spawnAnonymous(runnerOf(requests.getFirst().task()), Dispatchers.LONG_WORK);
      getContext().watch(runner);
    }
    return this;
  }

  /** An episode gets a team of actors. Any other task just runs. */
  private Behavior<?> runnerOf(Task<?> task) {
    ActorRef<ToWorker> self = getContext().getSelf();
    if (task instanceof Job job) {
      return EnvironmentActor.create(job, new EnvironmentActor.Resources(self, resources));
    }
    DoubleConsumer report =
        shareDone -> {
          if (abandoned) {
            throw new CancellationException();
          }
          self.tell(new StepDone(shareDone, List.of()));
        };
    return Behaviors.setup(
        context -> {
          self.tell(new TaskDone(task.run(resources, report)));
          return Behaviors.stopped();
        });
  }

  private Behavior<ToWorker> onStepDone(StepDone step) {
    progress = step;
    return this;
  }

  private Behavior<ToWorker> onHeartbeat() {
    if (runner != null) {
      meter.progress(progress.shareDone());
    }
    StepDone shown = progress;
    for (ToWorker.Run request : requests) {
      reply(request, new TaskEvent.Working(request.id(), shown.shareDone(), shown.latest()));
      shown = StepDone.NONE;
    }
    return this;
  }

  private Behavior<ToWorker> onTaskDone(TaskDone done) {
    reply(requests.getFirst(), new TaskEvent.Finished(requests.getFirst().id(), done.result()));
    return this;
  }

  private Behavior<ToWorker> onRunnerStopped(Terminated stopped) {
    ToWorker.Run request = requests.removeFirst();
    meter.end(!abandoned && !(stopped instanceof ChildFailed));
    if (stopped instanceof ChildFailed failed) {
      Throwable thrown = failed.getCause();
      Throwable cause =
          thrown instanceof ActorInitializationException
              ? Objects.requireNonNullElse(thrown.getCause(), thrown)
              : thrown;
      reply(request, TaskEvent.Failed.of(request.id(), cause));
    }
    runner = null;
    return startIfIdle();
  }

  private void reply(ToWorker.Run request, TaskEvent event) {
    sender.send(request.replyTo(), new FromWorker(getContext().getSelf(), event));
  }

  private Behavior<ToWorker> onSubmitterGone(SubmitterGone gone) {
    ToWorker.Run running = requests.poll();
    requests.removeIf(request -> request.replyTo().equals(gone.submitter()));
    if (running != null) {
      requests.addFirst(running);
      if (runner != null && running.replyTo().equals(gone.submitter())) {
        abandoned = true;
        getContext().stop(runner);
      }
    }
    return this;
  }

  private Behavior<ToWorker> onStop() {
    notice.close();
    resources.close();
    return this;
  }
}
