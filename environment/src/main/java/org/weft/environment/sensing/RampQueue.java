package org.weft.environment.sensing;

import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.OnRamp;

/**
 * One on-ramp's queue and arrivals, from the vehicles that its two loops count in and out. The
 * demand table and the meter's rate stand in for a loop that has failed.
 */
final class RampQueue {
  /** Above this occupancy a queue stands on a loop, as IRIS has it. */
  private static final double COVERED_PERCENT = 25;

  /** A rolling queue has gaps, so a covered loop is free again only below this. */
  private static final double UNCOVERED_PERCENT = 18;

  /** A lower occupancy shows a queue too, if each vehicle takes this long to pass. */
  private static final double SLOW_VEHICLE_S = 0.65;

  /** A queue that covers its loop has these vehicles behind that. */
  private static final double VEHICLES_BEHIND = 3;

  /** Arrivals that nobody counts are taken to be high, so that a meter opens until it sees them. */
  private static final double UNSEEN_MARGIN = 1.08;

  /** A rolling queue reaches the queue loop with about this share of the storage. */
  private static final double ROLLING_FILL = 0.6;

  /** A meter that passes less than this share of what it may has run out of vehicles. */
  private static final double STARVED_SHARE = 0.7;

  private static final double ARRIVAL_MEMORY_S = 600;

  /** Keeps the ratio of two small flows near 1. */
  private static final double SMALL_VEH_H = 100;

  private final OnRamp ramp;
  private final int queueLoop;
  private final int passageLoop;
  private final double travelS;

  /** The vehicles between the two loops, and those thought to wait before the first. */
  private double between;

  private double beyond;
  private boolean covered;
  private int starvedSamples = 1;
  private double meanCountedVehH;
  private double meanUsualVehH;
  private double recentVehH;

  /** What one sample shows: the vehicles that queue, and the veh/h that came and that joined. */
  record Estimate(double queue, double arrivalsVehH, double flowVehH) {}

  RampQueue(OnRamp ramp, int segment, Loops loops) {
    this.ramp = ramp;
    queueLoop = loops.onRamp(segment, Loop.Kind.QUEUE);
    passageLoop = loops.onRamp(segment, Loop.Kind.PASSAGE);
    travelS = loops.travelS(ramp);
  }

  /** Takes the next sample, under a metering rate and with the demand table's arrivals. */
  Estimate take(LoopSample sample, LoopHealth health, double rate, double usualVehH) {
    double hours = sample.durationS() / 3600.0;
    double allowed = rate * ramp.capacityVehH() * hours;
    double expected =
        hours
            * Math.max(
                0,
                (usualVehH + SMALL_VEH_H)
                        * (meanCountedVehH + SMALL_VEH_H)
                        / (meanUsualVehH + SMALL_VEH_H)
                    - SMALL_VEH_H);
    boolean countsIn = health.isSound(queueLoop);
    boolean countsOut = health.isSound(passageLoop);
    boolean starved = countsOut && isStarved(sample, allowed);
    covered = countsIn && isCovered(sample);
    starvedSamples = starved && !covered ? starvedSamples + 1 : 0;

    double in =
        countsIn
            ? sample.count()[queueLoop]
            : starvedSamples > 1 ? sample.count()[passageLoop] : expected;
    double moving = countsIn ? movingVehicles(in / hours, sample.durationS()) : 0;
    double out =
        countsOut
            ? sample.count()[passageLoop]
            : Math.min(allowed, Math.max(0, between + in - moving));
    double most = (countsIn ? 1.2 : 3) * ramp.storage();
    between =
        Math.max(
            covered ? ROLLING_FILL / 2 * ramp.storage() : 0, Math.min(most, between + in - out));
    if (starvedSamples > 1) {
      // No queue is left, so whatever the counts have drifted by is forgotten.
      between = (between + moving) / 2;
    }

    // A covered loop counts what the meter lets through, and no longer what arrives.
    double beyondBefore = beyond;
    beyond = covered ? Math.max(VEHICLES_BEHIND, beyond + UNSEEN_MARGIN * expected - in) : 0;
    if (!covered && (countsIn || starvedSamples > 1)) {
      double weight = Math.min(1, sample.durationS() / ARRIVAL_MEMORY_S);
      meanCountedVehH += weight * (in / hours - meanCountedVehH);
      meanUsualVehH += weight * (usualVehH - meanUsualVehH);
    }
    double arrived = covered ? in + beyond - beyondBefore : in;
    return new Estimate(queuing(moving) + beyond, Math.max(0, arrived) / hours, out / hours);
  }

  private boolean isStarved(LoopSample sample, double allowed) {
    double count = sample.count()[passageLoop];
    // A standing ramp may have a gap over the loop, but does not come to that from free flow.
    boolean isFree =
        sample.occupancy()[passageLoop] < UNCOVERED_PERCENT && (count > 0 || starvedSamples > 0);
    return isFree && count < STARVED_SHARE * allowed - 1;
  }

  private boolean isCovered(LoopSample sample) {
    double occupancy = sample.occupancy()[queueLoop];
    boolean standsInGap =
        covered && sample.count()[queueLoop] == 0 && between >= ROLLING_FILL * ramp.storage();
    boolean isSlow =
        occupancy / 100 * sample.durationS() > SLOW_VEHICLE_S * sample.count()[queueLoop];
    return standsInGap || occupancy > (covered || isSlow ? UNCOVERED_PERCENT : COVERED_PERCENT);
  }

  /** The vehicles that would be between the loops if there were no queue. */
  private double movingVehicles(double inVehH, int durationS) {
    recentVehH += Math.min(1, durationS / travelS) * (inVehH - recentVehH);
    return recentVehH * travelS / 3600;
  }

  /** The longer the queue, the less of the ramp is left for vehicles that are still driving up. */
  private double queuing(double moving) {
    double full = ROLLING_FILL * ramp.storage();
    if (covered || between >= full) {
      return between;
    }
    return starvedSamples > 1 || between <= moving
        ? 0
        : full * (between - moving) / (full - moving);
  }
}
