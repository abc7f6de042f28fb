package org.weft.cluster;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.weft.control.StepLog;
import org.weft.protocol.Failure;
import org.weft.protocol.wire.LargeMessageSender;
import org.weft.protocol.work.Job;
import org.weft.protocol.work.Outcome;
import org.weft.protocol.work.ToSubmitter;
import org.weft.protocol.work.ToWorker;

/** Hands jobs to whichever workers the cluster has. Each job finishes exactly once. */
public final class WorkerPool {
  private static final int SILENT_TICKS = 30;
  private static final int TICKS_BEFORE_NOTICE = 10;

  /** For so long, a worker that was silent gets a job only if there is no other worker. */
  private static final int SUSPENDED_TICKS = 600;

  private static final int MAX_LOSSES = 3;

  private final Inbox inbox;
  private final LargeMessageSender sender;
  private final Consumer<String> notes;
  private final PlugInCheck plugIns;
  private final Queue<Job> waiting = new PriorityQueue<>(Comparator.comparingInt(Job::id));
  private final Map<ActorRef<ToWorker>, Assignment> running = new HashMap<>();
  private final Map<Integer, Integer> losses = new HashMap<>();
  private final Map<ActorRef<ToWorker>, Integer> suspended = new HashMap<>();
  private List<ActorRef<ToWorker>> workers = List.of();
  private int ticksWithoutWorkers;

  /** A job and what came of it. */
  public record Done(Job job, Outcome outcome) {}

  private static final class Assignment {
    final Job job;
    int silentTicks;
    double shareDone;

    Assignment(Job job) {
      this.job = job;
    }
  }

  /** A pool that tells the user of each loss through {@code notes}. */
  public WorkerPool(Node node, Inbox inbox, Consumer<String> notes) {
    this.inbox = inbox;
    this.notes = notes;
    plugIns = new PlugInCheck(node, notes);
    sender = LargeMessageSender.of(node.system());
  }

  /** Queues a job. Lower ids go first. */
  public void add(Job job) {
    waiting.add(job);
    dispatch();
  }

  /** The newest step of the earliest running job, if a message holds it. */
  public Optional<StepLog> stepToShow(ToSubmitter message) {
    return message instanceof ToSubmitter.Working working
            && running.values().stream().noneMatch(other -> other.job.id() < working.job())
        ? working.latest().stream().findFirst()
        : Optional.empty();
  }

  /** How much of the running jobs is done, in jobs. */
  public double partlyDone() {
    return running.values().stream().mapToDouble(assignment -> assignment.shareDone).sum();
  }

  /**
   * Takes a message from the inbox, and returns the job that it completes, if any.
   *
   * @throws RuntimeException if a job has failed for good
   */
  public Optional<Done> handle(ToSubmitter message) {
    Optional<Done> done = Optional.empty();
    if (message instanceof ToSubmitter.FromWorker report) {
      done = onReport(report);
    } else if (message instanceof Inbox.Workers listed) {
      // By name first, so that a few jobs spread over the nodes.
      workers = listed.reachable().stream().sorted(Comparator.comparing(WorkerPool::name)).toList();
      takeBackFrom(worker -> !workers.contains(worker), "has gone");
    } else if (message instanceof Inbox.Tick) {
      onTick();
    }
    dispatch();
    return done;
  }

  private Optional<Done> onReport(ToSubmitter.FromWorker report) {
    suspended.remove(report.worker());
    Assignment assignment = running.get(report.worker());
    if (assignment == null || assignment.job.id() != report.job()) {
      return Optional.empty();
    }
    if (report instanceof ToSubmitter.Working working) {
      assignment.silentTicks = 0;
      assignment.shareDone = working.shareDone();
      return Optional.empty();
    }
    running.remove(report.worker());
    if (report instanceof ToSubmitter.Finished finished) {
      // A coordinator node may have joined while the job ran.
      plugIns.check(assignment.job);
      losses.remove(report.job());
      return Optional.of(new Done(assignment.job, finished.outcome()));
    }
    Failure failure = ((ToSubmitter.Failed) report).failure();
    if (failure.cause() != Failure.Cause.LOST
        || losses.merge(report.job(), 1, Integer::sum) >= MAX_LOSSES) {
      throw WorkStoppedException.of(failure);
    }
    notes.accept("An episode was lost, and runs again: " + failure.message());
    waiting.add(assignment.job);
    return Optional.empty();
  }

  private void onTick() {
    suspended.replaceAll((worker, ticksLeft) -> ticksLeft - 1);
    suspended.values().removeIf(ticksLeft -> ticksLeft <= 0);
    running.forEach(
        (worker, assignment) -> {
          if (++assignment.silentTicks > SILENT_TICKS) {
            suspended.put(worker, SUSPENDED_TICKS);
          }
        });
    takeBackFrom(
        worker -> Objects.requireNonNull(running.get(worker)).silentTicks > SILENT_TICKS,
        "is silent");
    ticksWithoutWorkers = workers.isEmpty() ? ticksWithoutWorkers + 1 : 0;
    if (ticksWithoutWorkers == TICKS_BEFORE_NOTICE) {
      notes.accept("Waiting for a worker. Start one with \"weft node\", or give --workers.");
    }
  }

  private void takeBackFrom(Predicate<ActorRef<ToWorker>> isLost, String why) {
    for (ActorRef<ToWorker> worker : running.keySet().stream().filter(isLost).toList()) {
      waiting.add(Objects.requireNonNull(running.remove(worker)).job);
      notes.accept(
          "A worker at %s %s. Its episode runs again."
              .formatted(worker.path().address().hostPort(), why));
    }
  }

  private void dispatch() {
    while (!waiting.isEmpty() && running.size() < workers.size()) {
      Job job = waiting.element();
      plugIns.check(job);
      Optional<ActorRef<ToWorker>> worker = idleWorkerFor(job);
      if (worker.isEmpty()) {
        return;
      }
      running.put(worker.get(), new Assignment(waiting.remove()));
      sender.send(worker.get(), new ToWorker.Run(job, inbox.address()));
    }
  }

  private Optional<ActorRef<ToWorker>> idleWorkerFor(Job job) {
    Predicate<Address> hasSameCode = plugIns.nodesFor(job);
    List<ActorRef<ToWorker>> able =
        workers.stream().filter(worker -> hasSameCode.test(worker.path().address())).toList();
    List<ActorRef<ToWorker>> answering =
        able.stream().filter(worker -> !suspended.containsKey(worker)).toList();
    return (answering.isEmpty() ? able : answering)
        .stream().filter(worker -> !running.containsKey(worker)).findFirst();
  }

  private static String name(ActorRef<ToWorker> worker) {
    return worker.path().name();
  }
}
