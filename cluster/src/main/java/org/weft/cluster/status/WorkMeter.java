package org.weft.cluster.status;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleSupplier;

/**
 * How fast someone has worked over the last minute, and how long it waited. Any thread may use it.
 */
public final class WorkMeter {
  private static final double WINDOW_S = 60;
  private static final double SAMPLE_S = 1;

  private final DoubleSupplier clockS;
  private final Deque<Totals> samples = new ArrayDeque<>();
  private Totals now;
  private boolean busy;
  private long finished;

  private record Totals(double timeS, double busyS, double tasks) {}

  /**
   * The rates over the last minute, or since the work began if that is later.
   *
   * @param finished all the tasks that were ever finished
   * @param tasksPerSecond with the finished part of a running task
   * @param waitingShare the share of the time without a task
   */
  public record Reading(long finished, double tasksPerSecond, double waitingShare) {}

  /** A meter on the machine's clock. */
  public WorkMeter() {
    this(() -> System.nanoTime() / 1e9);
  }

  WorkMeter(DoubleSupplier clockS) {
    this.clockS = clockS;
    now = new Totals(clockS.getAsDouble(), 0, 0);
    samples.add(now);
  }

  /** A task begins. The wait before the first, or after an idle minute, belongs to no job. */
  public synchronized void begin() {
    advance(now.tasks());
    if (now.busyS() == samples.getFirst().busyS()
        && (finished == 0 || now.timeS() - samples.getFirst().timeS() >= WINDOW_S)) {
      samples.clear();
      samples.add(now);
    }
    busy = true;
  }

  /** The running task has come so far, from 0 to 1. */
  public synchronized void progress(double shareDone) {
    advance(finished + shareDone);
  }

  /** The running task is over, and is either finished or given up. */
  public synchronized void end(boolean isFinished) {
    finished += isFinished ? 1 : 0;
    advance((double) finished);
    busy = false;
  }

  /** The rates now. */
  public synchronized Reading read() {
    advance(now.tasks());
    Totals first = samples.getFirst();
    double spanS = now.timeS() - first.timeS();
    return spanS > 0
        ? new Reading(
            finished,
            Math.max(0, now.tasks() - first.tasks()) / spanS,
            Math.max(0, 1 - (now.busyS() - first.busyS()) / spanS))
        : new Reading(finished, 0, busy ? 0 : 1);
  }

  private void advance(double tasks) {
    double timeS = clockS.getAsDouble();
    double startS = timeS - WINDOW_S;
    if (now.timeS() < startS) {
      samples.add(at(startS, now.tasks()));
    }
    now = at(timeS, tasks);
    if (timeS - samples.getLast().timeS() >= SAMPLE_S) {
      samples.add(now);
    }
    Totals first = samples.removeFirst();
    while (!samples.isEmpty() && samples.getFirst().timeS() <= startS) {
      first = samples.removeFirst();
    }
    samples.addFirst(first);
  }

  private Totals at(double timeS, double tasks) {
    return new Totals(timeS, now.busyS() + (busy ? timeS - now.timeS() : 0), tasks);
  }
}
