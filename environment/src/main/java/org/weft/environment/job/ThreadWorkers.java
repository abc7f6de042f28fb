package org.weft.environment.job;

import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.weft.cluster.wire.Message;
import org.weft.environment.actor.TaskEvent;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;

/**
 * Workers that are threads of this process. They need no actor system, which takes seconds to
 * start.
 */
final class ThreadWorkers implements Workers {
  /** How soon a cancellation is noticed. */
  private static final Duration POLL = Duration.ofMillis(200);

  /** A task stops after its current control step, unless its SUMO hangs. */
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(15);

  private final ExecutorService threads;
  private final BlockingQueue<TaskEvent> events = new LinkedBlockingQueue<>();
  private final Deque<WorkerContext> idle = new ConcurrentLinkedDeque<>();

  /** The share done of each running task, which is reported only when there is no other news. */
  private final Map<Integer, Double> shares = new ConcurrentHashMap<>();

  /** Twice the threads, so that none waits while the submitter writes a result. */
  private int room;

  private volatile boolean closed;

  ThreadWorkers(int count) {
    room = 2 * count;
    threads = Executors.newFixedThreadPool(count, ThreadWorkers::daemon);
  }

  @Override
  public boolean haveRoom() {
    return room > 0;
  }

  @Override
  public boolean tryStart(int id, Task<?> task) {
    room--;
    threads.execute(() -> events.add(run(id, task)));
    return true;
  }

  @Override
  public Message next() throws InterruptedException {
    TaskEvent event = events.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
    if (event == null) {
      shares.forEach((id, share) -> events.add(new TaskEvent.Working(id, share, List.of())));
      return new JobQueue.Tick();
    }
    room += event instanceof TaskEvent.Working ? 0 : 1;
    return event;
  }

  @Override
  public void close() {
    closed = true;
    threads.shutdown();
    try {
      threads.awaitTermination(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
    idle.forEach(WorkerContext::close);
  }

  private TaskEvent run(int id, Task<?> task) {
    WorkerContext worker = Objects.requireNonNullElseGet(idle.poll(), WorkerContext::new);
    try {
      report(id, 0);
      return new TaskEvent.Finished(id, task.run(worker, share -> report(id, share)));
    } catch (RuntimeException | Error thrown) {
      return TaskEvent.Failed.of(id, thrown);
    } finally {
      shares.remove(id);
      idle.push(worker);
    }
  }

  private void report(int id, double shareDone) {
    if (closed) {
      throw new CancellationException();
    }
    shares.put(id, shareDone);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "worker");
    thread.setDaemon(true);
    return thread;
  }
}
