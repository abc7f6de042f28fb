package org.weft.environment.macro;

import java.util.ArrayDeque;
import java.util.Deque;
import org.weft.model.control.Tally.EntryWait;

/** Finds the waits in a queue of fractions of vehicles, which leave in the order that they came. */
final class FluidQueue {

  /** Less than this is the model's rounding, and no vehicle. */
  private static final double LEAST_VEH = 1e-6;

  /** What came during one sample, at an even rate, after {@code beforeVeh} had come. */
  private record Batch(double startS, double durationS, double beforeVeh, double sizeVeh) {}

  private final Deque<Batch> batches = new ArrayDeque<>();
  private double nowS;
  private double cameVeh;
  private double queueVeh;
  private double waitedVehS;
  private double longestS;

  /** Adds a sample, with the vehicles that came during it and the queue at its end. */
  void add(double durationS, double sizeVeh, double endQueueVeh) {
    batches.add(new Batch(nowS, durationS, cameVeh, sizeVeh));
    nowS += durationS;
    cameVeh += sizeVeh;
    waitedVehS += durationS * (queueVeh + endQueueVeh) / 2;
    queueVeh = endQueueVeh;

    double leftVeh = cameVeh - queueVeh;
    while (!batches.isEmpty()
        && batches.element().beforeVeh() + batches.element().sizeVeh() < leftVeh + LEAST_VEH) {
      batches.remove();
    }
    Batch first = batches.peek();
    if (first != null) {
      double shareLeft = Math.max(0, leftVeh - first.beforeVeh()) / first.sizeVeh();
      longestS = Math.max(longestS, nowS - first.startS() - shareLeft * first.durationS());
    }
  }

  EntryWait waits(String entry) {
    return new EntryWait(entry, longestS, waitedVehS / 3600);
  }
}
