package org.weft.environment.job;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.weft.cluster.Inbox;
import org.weft.cluster.Node;
import org.weft.cluster.PlugInCheck;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.environment.actor.FromWorker;
import org.weft.environment.actor.TaskEvent;
import org.weft.environment.actor.ToWorker;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Task;
import org.weft.model.fault.Fault;

/** Whichever worker actors a node's cluster has. They may come, go and fall silent at any time. */
final class ActorWorkers implements Workers {
  private static final Duration TICK = Duration.ofSeconds(1);
  private static final int SILENT_TICKS = 30;
  private static final int TICKS_BEFORE_NOTICE = 10;

  /** For so long, a worker that was silent gets a task only if there is no other worker. */
  private static final int SUSPENDED_TICKS = 600;

  private final Node node;
  private final boolean hasOwn;
  private final Inbox inbox;
  private final LargeMessageSender sender;
  private final PlugInCheck plugIns;
  private final Consumer<String> notes;
  private final Map<ActorRef<ToWorker>, Assignment> running = new HashMap<>();
  private final Map<ActorRef<ToWorker>, Integer> suspended = new HashMap<>();
  private final Queue<Message> news = new ArrayDeque<>();
  private List<ActorRef<ToWorker>> workers = List.of();
  private int ticksWithoutWorkers;
  private long nextTickNanos = System.nanoTime();

  private static final class Assignment {
    final int id;
    final Task<?> task;
    int silentTicks;

    Assignment(int id, Task<?> task) {
      this.id = id;
      this.task = task;
    }
  }

  ActorWorkers(Node node, boolean hasOwn, Consumer<String> notes) {
    this.node = node;
    this.hasOwn = hasOwn;
    this.notes = notes;
    inbox = new Inbox(node.system());
    inbox.subscribe(ToWorker.WORKERS);
    sender = LargeMessageSender.of(node.system());
    plugIns = new PlugInCheck(node, notes);
  }

  Node node() {
    return node;
  }

  Inbox inbox() {
    return inbox;
  }

  @Override
  public boolean haveRoom() {
    return running.size() < workers.size();
  }

  @Override
  public boolean tryStart(int id, Task<?> task) {
    checkPlugIn(task);
    Predicate<Address> hasSameCode = plugIns.nodesFor(task.getClass(), task.controller());
    // A live road cannot start again, so it is safest in the process that it depends on anyway.
    Predicate<Address> mayRun =
        hasOwn && JobQueue.isLive(task) ? Address::hasLocalScope : hasSameCode;
    List<ActorRef<ToWorker>> able =
        workers.stream().filter(worker -> mayRun.test(worker.path().address())).toList();
    List<ActorRef<ToWorker>> answering =
        able.stream().filter(worker -> !suspended.containsKey(worker)).toList();
    Optional<ActorRef<ToWorker>> idle =
        (answering.isEmpty() ? able : answering)
            .stream().filter(worker -> !running.containsKey(worker)).findFirst();
    idle.ifPresent(
        worker -> {
          running.put(worker, new Assignment(id, task));
          sender.send(worker, new ToWorker.Run(id, task, inbox.address()));
        });
    return idle.isPresent();
  }

  @Override
  public Message next() throws InterruptedException {
    while (news.isEmpty()) {
      boolean tickDue = nextTickNanos - System.nanoTime() <= 0;
      Optional<Message> message = tickDue ? Optional.empty() : inbox.poll(nextTickNanos);
      message.ifPresentOrElse(this::onMessage, this::onTick);
    }
    return news.remove();
  }

  @Override
  public void close() {
    inbox.close();
    node.close();
  }

  private void onMessage(Message message) {
    if (message instanceof FromWorker report) {
      onReport(report.worker(), report.event());
      return;
    }
    if (message instanceof Inbox.Listed listed) {
      // By name first, so that a few tasks spread over the nodes.
      workers =
          listed.listing().getServiceInstances(ToWorker.WORKERS).stream()
              .sorted(Comparator.comparing(worker -> worker.path().name()))
              .toList();
      // A live road's worker may yet come back, and is given up only for its silence.
      takeBackFrom(
          worker ->
              !workers.contains(worker)
                  && !JobQueue.isLive(Objects.requireNonNull(running.get(worker)).task),
          "has gone");
    }
    news.add(message);
  }

  /** A worker that was given up may still report on a task that another has taken over. */
  private void onReport(ActorRef<ToWorker> worker, TaskEvent event) {
    suspended.remove(worker);
    Assignment assignment = running.get(worker);
    if (assignment == null || assignment.id != event.id()) {
      return;
    }
    assignment.silentTicks = 0;
    if (!(event instanceof TaskEvent.Working)) {
      running.remove(worker);
    }
    if (event instanceof TaskEvent.Finished) {
      // A coordinator node may have joined while the task ran.
      checkPlugIn(assignment.task);
    }
    news.add(event);
  }

  private void checkPlugIn(Task<?> task) {
    plugIns.check(
        task.getClass(),
        task.controller(),
        task instanceof Job job && job.control().hosts().containsKey(Fault.COORDINATOR));
  }

  private void onTick() {
    node.checkMembership();
    nextTickNanos = System.nanoTime() + TICK.toNanos();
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
    news.add(new JobQueue.Tick());
  }

  private void takeBackFrom(Predicate<ActorRef<ToWorker>> isLost, String why) {
    for (ActorRef<ToWorker> worker : running.keySet().stream().filter(isLost).toList()) {
      news.add(
          new Returned(
              Objects.requireNonNull(running.remove(worker)).id,
              "A worker at %s %s.".formatted(worker.path().address().hostPort(), why)));
    }
  }
}
