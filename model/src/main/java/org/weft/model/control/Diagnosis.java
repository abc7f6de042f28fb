package org.weft.model.control;

import java.util.Comparator;
import java.util.List;
import org.weft.model.road.Corridor;

/**
 * Where a road's delay is and who bears it, in one run or as the mean of several. A figure that was
 * not measured is NaN.
 *
 * @param bottlenecks those that broke down or have a notable share of the delay, the worst first
 * @param otherDelayVehH the rest of the delay on the road
 * @param waitingToEnterVehH the time spent waiting to enter, which belongs to no bottleneck
 * @param origins one for each entry, and then {@link Tally.EntryWait#ELSEWHERE} if vehicles used
 *     none
 * @param meanTravelS the mean time of the finished trips, with their wait to enter
 * @param p95TravelS the time that 95% of them did not exceed
 * @param fuelKg the fuel burnt by all vehicles on the road
 * @param co2Kg the carbon dioxide that they gave off
 */
public record Diagnosis(
    List<Bottleneck> bottlenecks,
    double otherDelayVehH,
    double waitingToEnterVehH,
    List<Origin> origins,
    double meanTravelS,
    double p95TravelS,
    double fuelKg,
    double co2Kg) {
  /** That of a plant that measures none of this. */
  public static final Diagnosis NONE =
      new Diagnosis(
          List.of(),
          Double.NaN,
          Double.NaN,
          List.of(),
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN);

  private static final String RAMPS = "all ramps";

  /** What makes a segment a bottleneck. */
  public enum Cause {
    /** Blocked lanes. */
    INCIDENT,
    /** An on-ramp and an off-ramp. */
    WEAVE,
    /** An on-ramp. */
    MERGE,
    /** Fewer lanes than before it. */
    LANE_DROP,
    /** A lower speed limit than before it. */
    LOWER_LIMIT,
    /** An off-ramp. */
    EXIT,
    /** Nothing that the scenario shows. */
    UNKNOWN
  }

  /**
   * A segment at which queues start.
   *
   * @param segment its id
   * @param cause what makes it one
   * @param delayVehH the delay in it, in its queues, on its ramp and under its signs
   * @param breakdown when and how it broke down
   * @param reach the devices that can hold traffic back from it
   */
  public record Bottleneck(
      String segment, Cause cause, double delayVehH, Breakdown breakdown, Reach reach) {}

  /**
   * A queue that lasted. Its figures cover only the runs that had one.
   *
   * @param share the share of the runs that had one, which for one run is 0 or 1
   * @param timeS when it began, from midnight
   * @param durationS for how long the bottleneck held a queue from then on
   * @param flowBeforeVehH the flow in the five minutes before it
   * @param flowAfterVehH the flow while it held the queue
   */
  public record Breakdown(
      double share, double timeS, double durationS, double flowBeforeVehH, double flowAfterVehH) {
    /** That of a bottleneck that kept flowing. */
    public static final Breakdown NEVER =
        new Breakdown(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * The devices at a bottleneck or near enough upstream, the nearest first.
   *
   * @param meters the ids of the metered ramps
   * @param gantries the ids of the segments that have signs
   * @param rampForMeter if there is no device, the ramp on which a meter would reach it, or empty
   * @param segmentForGantry likewise, the segment for a gantry
   */
  public record Reach(
      List<String> meters, List<String> gantries, String rampForMeter, String segmentForGantry) {
    /** Whether there is any device. */
    public boolean hasDevice() {
      return !meters.isEmpty() || !gantries.isEmpty();
    }
  }

  /**
   * The vehicles of one entry, over their whole trips.
   *
   * @param entry its id
   * @param vehicles those whose time to depart has come
   * @param delayVehH their delay anywhere, with their wait to enter
   * @param meanTravelS the mean time of their finished trips
   * @param longestWaitS the longest that one waited in the entry's queue, in any run
   * @param overflowVeh the most by which a ramp's queue exceeded its storage, in any run
   */
  public record Origin(
      String entry,
      double vehicles,
      double delayVehH,
      double meanTravelS,
      double longestWaitS,
      double overflowVeh) {
    /** Whether it is an on-ramp. */
    public boolean isRamp() {
      return !entry.equals(Corridor.MAIN_ENTRY) && !entry.equals(Tally.EntryWait.ELSEWHERE);
    }

    /** The mean delay of one of its vehicles. */
    public double delayEachS() {
      return 3600 * delayVehH / vehicles;
    }
  }

  /** Copies the lists, and sorts the bottlenecks. */
  public Diagnosis {
    bottlenecks =
        bottlenecks.stream()
            .sorted(Comparator.comparingDouble(Bottleneck::delayVehH).reversed())
            .toList();
    origins = List.copyOf(origins);
  }

  /** The mean of some runs on one road. A wait or an overflow is that of the worst run. */
  public static Diagnosis mean(List<Diagnosis> runs) {
    return DiagnosisMean.of(runs);
  }

  /** The share of the delay on the road that some of it makes up, from 0 to 1. */
  public double shareOf(double delayVehH) {
    double all = otherDelayVehH + bottlenecks.stream().mapToDouble(Bottleneck::delayVehH).sum();
    return all == 0 ? 0 : delayVehH / all;
  }

  /** The vehicles that came along the mainline. */
  public Origin mainline() {
    return origins.isEmpty() ? blank(Corridor.MAIN_ENTRY) : origins.get(0);
  }

  /** Those of all on-ramps, with the worst ramp's wait and overflow. It has no travel time. */
  public Origin ramps() {
    List<Origin> ramps = origins.stream().filter(Origin::isRamp).toList();
    return origins.isEmpty()
        ? blank(RAMPS)
        : new Origin(
            RAMPS,
            ramps.stream().mapToDouble(Origin::vehicles).sum(),
            ramps.stream().mapToDouble(Origin::delayVehH).sum(),
            Double.NaN,
            ramps.stream().mapToDouble(Origin::longestWaitS).reduce(0, Math::max),
            ramps.stream().mapToDouble(Origin::overflowVeh).reduce(0, Math::max));
  }

  private static Origin blank(String entry) {
    return new Origin(entry, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }
}
