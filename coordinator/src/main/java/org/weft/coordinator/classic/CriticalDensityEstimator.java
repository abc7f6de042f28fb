package org.weft.coordinator.classic;

import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * Estimates one segment's critical density as its capacity over its free-flow speed, the apex of a
 * triangular fundamental diagram. Flows and densities are for one lane.
 *
 * <p>The capacity starts from an assumed value. Any higher flow raises it, and a breakdown sets it
 * to the highest flow of the minutes before. A breakdown at a far lower flow counts only once the
 * queue has discharged at nearly that flow for some minutes, as it does not at an incident.
 */
final class CriticalDensityEstimator {
  /** The time constant of the smoothed flow and density. */
  private static final double SMOOTHING_S = 120;

  /** The time constant with which the recent highest flow returns to the present flow. */
  private static final double PEAK_MEMORY_S = 1800;

  /** Below this share of the critical density, a sample measures the free-flow speed. */
  private static final double LIGHT_TRAFFIC = 0.7;

  /** Shares of the free-flow speed below which congestion starts, and above which it ends. */
  private static final double BREAKDOWN_SPEED = 0.6;

  private static final double RECOVERY_SPEED = 0.8;

  /**
   * A breakdown below this share of the assumed capacity may be an incident, and must prove itself.
   */
  private static final double DOUBTFUL_CAPACITY = 0.6;

  /** Below this share, a slow stream is a few slow vehicles and no breakdown. */
  private static final double LOWEST_CAPACITY = 0.15;

  /**
   * An overloaded bottleneck goes on to discharge this share of its flow. A blocked one does not.
   */
  private static final double LOWEST_DISCHARGE = 0.75;

  /**
   * A breakdown far below a flow that the segment has carried had another cause than its capacity.
   */
  private static final double PROVEN_SHARE = 0.85;

  /** How long a doubtful breakdown must keep up that discharge. */
  private static final double PROOF_S = 240;

  /** The weight of the speed limit in the free-flow speed: 10 veh/km for 30 s. */
  private static final double PRIOR_WEIGHT = 300;

  private final double assumedCapacity;
  private double capacity;
  private boolean hasBrokenDown;
  private boolean congested;
  private double density;
  private double flow;
  private double recentHighestFlow;
  private double highestFlow;

  /** The flow before a doubtful breakdown that is still going on, or 0. */
  private double doubtfulCapacity;

  private double congestedS;
  private double lightFlowSum;
  private double lightDensitySum;

  CriticalDensityEstimator(double assumedCapacity, double speedLimitKmh) {
    this.assumedCapacity = assumedCapacity;
    capacity = assumedCapacity;
    lightDensitySum = PRIOR_WEIGHT;
    lightFlowSum = PRIOR_WEIGHT * speedLimitKmh;
  }

  static CriticalDensityEstimator of(Scenario scenario, int index) {
    Corridor corridor = scenario.corridor();
    Segment segment = corridor.segment(index);
    double laneCapacity = scenario.settings().number("critical-density.capacity", 100, 5000);
    return new CriticalDensityEstimator(
        laneCapacity * throughLanes(corridor, index) / segment.lanes(), segment.speedLimitKmh());
  }

  /** The lanes of a segment that neither begin nor end with it. */
  static int throughLanes(Corridor corridor, int segment) {
    int before = corridor.segment(Math.max(0, segment - 1)).lanes();
    int after = corridor.segment(Math.min(corridor.segments().size() - 1, segment + 1)).lanes();
    return Math.min(corridor.segment(segment).lanes(), Math.min(before, after));
  }

  /**
   * Takes in one sample.
   *
   * @param queueDownstream whether the next segment is congested, so that a queue here says nothing
   *     about this one's capacity
   */
  void observe(int durationS, double sampleDensity, double sampleFlow, boolean queueDownstream) {
    double weight = 1 - Math.exp(-durationS / SMOOTHING_S);
    density += weight * (sampleDensity - density);
    flow += weight * (sampleFlow - flow);
    recentHighestFlow =
        flow + Math.max(0, recentHighestFlow - flow) * Math.exp(-durationS / PEAK_MEMORY_S);

    double slow = (congested ? RECOVERY_SPEED : BREAKDOWN_SPEED) * freeFlowSpeed();
    boolean wasCongested = congested;
    congested = flow < slow * density;
    congestedS = congested ? congestedS + durationS : 0;
    if (!congested || queueDownstream) {
      doubtfulCapacity = 0;
    } else if (!wasCongested && recentHighestFlow >= DOUBTFUL_CAPACITY * assumedCapacity) {
      recordBreakdown(recentHighestFlow);
    } else if (!wasCongested && recentHighestFlow >= LOWEST_CAPACITY * assumedCapacity) {
      doubtfulCapacity = recentHighestFlow;
    } else if (doubtfulCapacity > 0 && congestedS >= PROOF_S) {
      if (flow >= LOWEST_DISCHARGE * doubtfulCapacity) {
        recordBreakdown(doubtfulCapacity);
      }
      doubtfulCapacity = 0;
    }
    highestFlow = Math.max(highestFlow, flow);
    capacity = Math.max(capacity, Math.max(flow, PROVEN_SHARE * highestFlow));
    if (!congested && sampleDensity < LIGHT_TRAFFIC * criticalDensity()) {
      lightFlowSum += durationS * sampleFlow;
      lightDensitySum += durationS * sampleDensity;
    }
  }

  double criticalDensity() {
    return capacity / freeFlowSpeed();
  }

  boolean isCongested() {
    return congested;
  }

  private double freeFlowSpeed() {
    return lightFlowSum / lightDensitySum;
  }

  private void recordBreakdown(double flowBefore) {
    // Breakdown is a matter of chance, so later ones are averaged with the estimate so far.
    capacity = hasBrokenDown ? (capacity + flowBefore) / 2 : flowBefore;
    hasBrokenDown = true;
  }
}
