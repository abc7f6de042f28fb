package org.weft.environment.job;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.Inbox;
import org.weft.cluster.Node;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.Message;
import org.weft.environment.actor.MemberPlacement;
import org.weft.environment.actor.TaskEvent;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.StepLog;
import org.weft.environment.episode.Task;
import org.weft.model.input.BadInputException;

/**
 * Hands tasks to workers in the order in which they were added, and tries a lost one again. Each
 * task's result is passed on exactly once, on the thread that uses the queue.
 */
public final class JobQueue implements AutoCloseable {
  private static final Duration JOIN_TIMEOUT = Duration.ofSeconds(60);
  private static final int MAX_TRIES = 3;

  private final Workers workers;
  private final ProgressListener listener;
  private final Cancellation cancellation;
  private final NavigableMap<Integer, Entry<?>> waiting = new TreeMap<>();
  private final NavigableMap<Integer, Entry<?>> running = new TreeMap<>();
  private final JobNotice notice;
  private Optional<Monitor> monitor = Optional.empty();
  private @Nullable Object newResult;
  private int nextId;
  private boolean interrupted;
  private boolean closed;

  /**
   * Time has passed: a second, if the workers are actors. Deadlines count these, so they do not
   * expire while the submitter is paused.
   */
  public record Tick() implements Message {}

  /** Follows the episodes, as the dashboard does. */
  public interface Monitor extends AutoCloseable {
    /** The newest step of the earliest episode that is running. */
    void step(Job job, StepLog step);

    /** One more episode is complete. */
    void finished(int done, int total, Outcome outcome);

    @Override
    void close();
  }

  private static final class Entry<R> {
    final Supplier<? extends Task<R>> maker;
    final Consumer<R> onResult;
    @Nullable Task<R> task;
    int losses;
    double shareDone;

    Entry(Supplier<? extends Task<R>> maker, Consumer<R> onResult) {
      this.maker = maker;
      this.onResult = onResult;
    }

    Task<R> task() {
      if (task == null) {
        task = maker.get();
      }
      return task;
    }

    @SuppressWarnings("unchecked") // A worker answers an id with the result of that id's task.
    void finish(Object result) {
      onResult.accept((R) result);
    }
  }

  private JobQueue(Workers workers, ProgressListener listener, Cancellation cancellation) {
    this.workers = workers;
    this.listener = listener;
    this.cancellation = cancellation;
    notice = new JobNotice(node());
  }

  /** A queue whose workers are threads, unless the settings name a cluster. */
  public static JobQueue open(
      WorkerSettings settings, ProgressListener listener, Cancellation cancellation) {
    return settings.network().isPresent()
        ? onActors(settings, listener, cancellation)
        : new JobQueue(new ThreadWorkers(settings.count()), listener, cancellation);
  }

  /**
   * A queue whose workers are actors, with a node of its own.
   *
   * @param roles what that node offers besides workers, unless it joins a cluster
   */
  public static JobQueue onActors(
      WorkerSettings settings,
      ProgressListener listener,
      Cancellation cancellation,
      Role... roles) {
    Node node = settings.startNode(roles);
    try {
      cancellation.onRequest(node::interrupt);
      node.awaitJoined(JOIN_TIMEOUT);
      return new JobQueue(
          new ActorWorkers(node, settings.count() > 0, listener::note), listener, cancellation);
    } catch (RuntimeException failed) {
      node.close();
      throw failed;
    }
  }

  /** Its node, if its workers are actors. */
  public Optional<Node> node() {
    return actors().map(ActorWorkers::node);
  }

  /** The inbox whose messages {@link #next} returns, if its workers are actors. */
  public Optional<Inbox> inbox() {
    return actors().map(ActorWorkers::inbox);
  }

  /** Where episodes' coordinators should run now, for {@link Job.Control#hosts}. */
  public Map<Integer, String> hosts() {
    return node().map(MemberPlacement::forExperiments).orElse(Map.of());
  }

  /** Who hears how the work is going. */
  public ProgressListener listener() {
    return listener;
  }

  /** Sets who follows the episodes. It is closed with the queue. */
  public void monitor(Monitor follower) {
    monitor = Optional.of(follower);
  }

  /**
   * Runs a task for each item, and hands over each result as it comes.
   *
   * @throws WorkStoppedException if the user stops it, or a task fails for good
   * @throws BadInputException if a task finds that the input is wrong
   */
  public <S, R> void runAll(
      List<S> items, Function<S, ? extends Task<R>> tasks, BiConsumer<S, R> results) {
    items.forEach(item -> add(() -> tasks.apply(item), result -> results.accept(item, result)));
    while (!waiting.isEmpty() || !running.isEmpty()) {
      next();
      if (isCancelled()) {
        throw new WorkStoppedException(
            items.size() == 1
                ? "interrupted."
                : "interrupted. The finished runs are kept, and the same command goes on.");
      }
      showProgress(items.size() - waiting.size() - running.size(), items.size(), "runs");
    }
  }

  /** Queues a task, which is made only when a worker is free, since it may hold a whole policy. */
  public <R> void add(Supplier<? extends Task<R>> task, Consumer<R> onResult) {
    waiting.put(nextId++, new Entry<>(task, onResult));
    dispatch();
  }

  /**
   * Waits for the next message, acts on it if it is about a task, and returns it. It returns at
   * least once a second.
   */
  public Message next() {
    Message message;
    try {
      message = workers.next();
    } catch (InterruptedException stopped) {
      interrupted = true;
      cancellation.request();
      return new Tick();
    }
    if (message instanceof Workers.Returned returned) {
      runAgain(returned.id(), returned.reason(), returned.reason() + " Its episode runs again.");
    } else if (message instanceof TaskEvent event && running.containsKey(event.id())) {
      onEvent(event, Objects.requireNonNull(running.get(event.id())));
    }
    dispatch();
    return message;
  }

  /** Shows the monitor a step of an episode that the queue's user runs by itself. */
  public void show(Job job, StepLog step) {
    monitor.ifPresent(follower -> follower.step(job, step));
  }

  /** Whether the user has asked to stop. */
  public boolean isCancelled() {
    return cancellation.isRequested();
  }

  /** Tells how many of some things are done, with the running tasks' part. */
  public void showProgress(int done, int total, String things) {
    double partlyDone = running.values().stream().mapToDouble(entry -> entry.shareDone).sum();
    double shareDone = (done + partlyDone) / total;
    String detail = total == 1 ? "" : done + " of " + total + " " + things;
    listener.progress(shareDone, detail);
    notice.update(shareDone, detail, running.size(), waiting.size());
    if (newResult instanceof Outcome outcome) {
      monitor.ifPresent(follower -> follower.finished(done, total, outcome));
    }
    newResult = null;
  }

  /** Abandons what is still running. Closing it again does nothing. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      notice.close();
      monitor.ifPresent(Monitor::close);
      workers.close();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void onEvent(TaskEvent event, Entry<?> entry) {
    if (event instanceof TaskEvent.Working working) {
      entry.shareDone = working.shareDone();
      if (running.firstKey() == event.id() && entry.task() instanceof Job job) {
        monitor.ifPresent(follower -> working.latest().forEach(step -> follower.step(job, step)));
      }
    } else if (event instanceof TaskEvent.Finished finished) {
      running.remove(event.id());
      // The worker goes on while the result is written.
      dispatch();
      newResult = finished.result();
      entry.finish(finished.result());
    } else if (event instanceof TaskEvent.Failed failed && !isCancelled()) {
      if (failed.failure().cause() != Failure.Cause.LOST || ++entry.losses == MAX_TRIES) {
        throw WorkStoppedException.of(failed.failure());
      }
      String cause = failed.failure().message();
      runAgain(event.id(), cause, "An episode was lost, and runs again: " + cause);
    }
  }

  static boolean isLive(Task<?> task) {
    return task instanceof Job job && job.isLive();
  }

  private void runAgain(int id, String cause, String note) {
    Entry<?> entry = Objects.requireNonNull(running.remove(id));
    if (isLive(entry.task())) {
      throw new WorkStoppedException(
          "the road was lost, and a paced or roadside run never starts again. " + cause);
    }
    entry.shareDone = 0;
    waiting.put(id, entry);
    listener.note(note);
  }

  private void dispatch() {
    while (!waiting.isEmpty() && workers.haveRoom() && !isCancelled()) {
      Map.Entry<Integer, Entry<?>> first = waiting.firstEntry();
      if (!workers.tryStart(first.getKey(), first.getValue().task())) {
        return;
      }
      notice.started(first.getValue().task());
      running.put(first.getKey(), first.getValue());
      waiting.pollFirstEntry();
    }
  }

  private Optional<ActorWorkers> actors() {
    return workers instanceof ActorWorkers actors ? Optional.of(actors) : Optional.empty();
  }
}
