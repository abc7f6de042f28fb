package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weft.environment.sumo.Sumo;
import org.weft.model.scenario.Timing;

/** Shares the runs of a calibration or a risk fit among several SUMO processes. */
final class ParallelSumoRuns {
  private ParallelSumoRuns() {}

  /** Simulates one run, and calls {@code onSample} as each sample passes. */
  @FunctionalInterface
  interface Simulation<R, T> {
    T run(Sumo sumo, R run, Runnable onSample);
  }

  /** Each run's result, in order. It shows its progress, and throws what a run throws. */
  static <R, T> List<T> simulate(
      List<R> runs, int workers, Timing timing, Simulation<R, T> simulation) {
    return simulate(runs, workers, run -> timing, simulation);
  }

  /** The same, for runs that differ in length. */
  static <R, T> List<T> simulate(
      List<R> runs, int workers, Function<R, Timing> timings, Simulation<R, T> simulation) {
    List<Sumo> all = Stream.generate(Sumo::new).limit(Math.min(workers, runs.size())).toList();
    BlockingQueue<Sumo> idle = new LinkedBlockingQueue<>(all);
    ExecutorService threads = Executors.newFixedThreadPool(workers);
    double totalS =
        runs.stream().map(timings).mapToDouble(each -> each.endS() - each.startS()).sum();
    AtomicLong doneS = new AtomicLong();
    try (Progress progress = new Progress("Simulating")) {
      List<Future<T>> started = new ArrayList<>();
      for (R run : runs) {
        int sampleS = timings.apply(run).sampleS();
        Runnable onSample = () -> progress.show(doneS.addAndGet(sampleS) / totalS, "");
        started.add(
            threads.submit(
                () -> {
                  Sumo sumo = idle.take();
                  try {
                    return simulation.run(sumo, run, onSample);
                  } finally {
                    idle.add(sumo);
                  }
                }));
      }
      List<T> results = new ArrayList<>();
      for (Future<T> result : started) {
        results.add(result.get());
      }
      return results;
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(stopped);
    } finally {
      threads.shutdownNow();
      all.forEach(Sumo::close);
    }
  }
}
