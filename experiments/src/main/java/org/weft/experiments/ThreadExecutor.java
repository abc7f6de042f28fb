package org.weft.experiments;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.DirectRunner;
import org.weft.environment.plant.PlantLostException;
import org.weft.protocol.Failure;
import org.weft.protocol.work.Job;
import org.weft.protocol.work.Outcome;

/** Runs episodes on a thread for each worker, with no actor system. */
final class ThreadExecutor implements RunExecutor {
  private static final int MAX_TRIES = 3;
  private static final Duration POLL = Duration.ofMillis(200);

  /** A worker stops after its current control step, unless its SUMO hangs. */
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(15);

  private final int workers;
  private final ProgressListener listener;
  private final Cancellation cancellation;

  private sealed interface Event {}

  private record Finished(int id, Outcome outcome) implements Event {}

  private record Retried(String reason) implements Event {}

  private record Failed(Throwable cause) implements Event {}

  ThreadExecutor(int workers, ProgressListener listener, Cancellation cancellation) {
    this.workers = workers;
    this.listener = listener;
    this.cancellation = cancellation;
  }

  @Override
  public <S extends Submission> void submit(List<S> runs, BiConsumer<S, Outcome> results) {
    Batch batch = new Batch(runs);
    List<Thread> threads =
        IntStream.range(0, batch.sharesDone.length())
            .mapToObj(worker -> new Thread(() -> batch.work(worker), "worker-" + worker))
            .toList();
    for (Thread thread : threads) {
      thread.setDaemon(true);
      thread.start();
    }
    boolean interrupted = false;
    try {
      collect(batch, finished -> results.accept(runs.get(finished.id()), finished.outcome()));
    } catch (InterruptedException stopped) {
      interrupted = true;
      throw RunExecutor.interrupted(runs);
    } finally {
      batch.stopped = true;
      awaitEnd(threads);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() {}

  private void collect(Batch batch, Consumer<Finished> results) throws InterruptedException {
    int done = 0;
    while (done < batch.runs.size()) {
      Event event = batch.events.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
      if (event instanceof Finished finished) {
        results.accept(finished);
        done++;
      } else if (cancellation.isRequested()) {
        throw RunExecutor.interrupted(batch.runs);
      } else if (event instanceof Retried retried) {
        listener.note("An episode was lost, and runs again: " + retried.reason());
      } else if (event instanceof Failed failed) {
        throw rethrown(failed.cause());
      }
      RunExecutor.showProgress(listener, done, batch.partlyDone(), batch.runs.size());
    }
  }

  private static RuntimeException rethrown(Throwable cause) {
    return cause instanceof PlantLostException
        ? new WorkStoppedException(String.valueOf(cause.getMessage()))
        : WorkStoppedException.of(Failure.of(cause));
  }

  /** Waits for the workers to close their SUMO children. */
  private static void awaitEnd(List<Thread> threads) {
    long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }

  /** What the workers of one call share. */
  private final class Batch {
    final List<? extends Submission> runs;
    final AtomicInteger next = new AtomicInteger();
    final AtomicReferenceArray<Double> sharesDone;

    /** Bounded, so that quick runs on a model wait for their files to be written. */
    final BlockingQueue<Event> events = new ArrayBlockingQueue<>(workers);

    volatile boolean stopped;

    Batch(List<? extends Submission> runs) {
      this.runs = runs;
      Double[] zeros = new Double[Math.min(workers, runs.size())];
      Arrays.fill(zeros, 0.0);
      sharesDone = new AtomicReferenceArray<>(zeros);
    }

    double partlyDone() {
      return IntStream.range(0, sharesDone.length()).mapToDouble(sharesDone::get).sum();
    }

    void work(int worker) {
      try (DirectRunner runner = new DirectRunner()) {
        for (int id = next.getAndIncrement(); id < runs.size(); id = next.getAndIncrement()) {
          Outcome outcome = runWithRetries(runner, runs.get(id).toJob(id, Map.of(), 0), worker);
          sharesDone.set(worker, 0.0);
          send(new Finished(id, outcome));
        }
      } catch (RuntimeException | Error failure) {
        send(new Failed(failure));
      }
    }

    private Outcome runWithRetries(DirectRunner runner, Job job, int worker) {
      for (int tries = 1; ; tries++) {
        checkNotStopped();
        try {
          return runner.run(
              job,
              (shareDone, step) -> {
                checkNotStopped();
                sharesDone.set(worker, shareDone);
              });
        } catch (PlantLostException lost) {
          if (tries == MAX_TRIES) {
            throw lost;
          }
          send(new Retried(String.valueOf(lost.getMessage())));
        }
      }
    }

    private void checkNotStopped() {
      if (stopped || cancellation.isRequested()) {
        throw new CancellationException();
      }
    }

    private void send(Event event) {
      try {
        boolean sent = false;
        while (!sent && !stopped) {
          sent = events.offer(event, POLL.toMillis(), TimeUnit.MILLISECONDS);
        }
      } catch (InterruptedException unexpected) {
        cancellation.request();
      }
    }
  }
}
