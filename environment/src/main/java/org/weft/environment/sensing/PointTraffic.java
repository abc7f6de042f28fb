package org.weft.environment.sensing;

import org.weft.model.loop.LoopSample;

/** The density and flow at one loop of the mainline. */
final class PointTraffic {
  /** Up to this occupancy traffic flows freely, and from the next on it is jammed. */
  private static final double FREE_PERCENT = 10;

  private static final double JAMMED_PERCENT = 18;

  /** The first guess at the effective length counts as so many vehicles, of at most so many. */
  private static final double PRIOR_VEHICLES = 5;

  private static final double REMEMBERED_VEHICLES = 500;

  /** Where no loop measures it, free traffic is taken to keep to this share of the limit. */
  private static final double FREE_SPEED_SHARE = 0.95;

  private static final double JAM_DENSITY = 130;

  /** A standing queue may have a gap over the loop, and then looks like an empty road. */
  private static final double QUEUE_DENSITY = 60;

  private static final int LONGEST_GAP_S = 90;

  private final int index;
  private final double limitKmh;
  private double lengthM;
  private double vehiclesSeen = PRIOR_VEHICLES;
  private double density;
  private double flow;
  private int emptyS;

  PointTraffic(int index, double limitKmh, double effectiveLengthM) {
    this.index = index;
    this.limitKmh = limitKmh;
    lengthM = effectiveLengthM;
  }

  /**
   * Takes a sound sample. Flow over time-mean speed is the better density in free flow, where it
   * does not depend on the vehicles' lengths. In a jam it is far too low, and occupancy takes over.
   *
   * @param underSign whether a lowered limit may be slowing free traffic
   */
  void take(LoopSample sample, boolean underSign) {
    double count = sample.count()[index];
    double occupancy = sample.occupancy()[index];
    double speed = sample.speed()[index];
    flow = count * 3600 / sample.durationS();
    emptyS = count == 0 && occupancy == 0 ? emptyS + sample.durationS() : 0;
    if (emptyS > 0 && emptyS <= LONGEST_GAP_S && density >= QUEUE_DENSITY) {
      return;
    }
    boolean hasSpeed = count > 0 && speed > 0;
    if (count > 0 && occupancy > 0 && occupancy <= FREE_PERCENT) {
      if (hasSpeed ? speed > limitKmh / 2 : !underSign) {
        learnLength(
            count, 10 * occupancy * (hasSpeed ? speed : FREE_SPEED_SHARE * limitKmh) / flow);
      }
    }
    double occupied = Math.min(JAM_DENSITY, 10 * occupancy / lengthM);
    double jammed =
        Math.max(0, Math.min(1, (occupancy - FREE_PERCENT) / (JAMMED_PERCENT - FREE_PERCENT)));
    density =
        hasSpeed
            ? jammed * occupied + (1 - jammed) * Math.min(JAM_DENSITY, flow / speed)
            : Math.max(occupied, flow / (1.2 * limitKmh));
  }

  double density() {
    return density;
  }

  double flow() {
    return flow;
  }

  private void learnLength(double count, double measuredM) {
    vehiclesSeen = Math.min(REMEMBERED_VEHICLES, vehiclesSeen + count);
    lengthM += Math.min(1, count / vehiclesSeen) * (Math.max(3, Math.min(20, measuredM)) - lengthM);
  }
}
