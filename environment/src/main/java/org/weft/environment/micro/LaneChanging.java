package org.weft.environment.micro;

/** Lets drivers change lanes where they want to and a gap is safe, and ask for a gap where not. */
final class LaneChanging {
  static final int OUTWARD = -1;
  static final int INWARD = 1;

  /**
   * Weighing the lanes is most of the work, so a driver with no urgent need does it this seldom.
   */
  static final double LOOK_EVERY_S = 1.5;

  private final MicroRoad road;
  private final LaneChoice choice = new LaneChoice();

  LaneChanging(MicroRoad road) {
    this.road = road;
  }

  /** Lets every driver change lanes once. The vehicles run from the road's end to its start. */
  void step(Vehicle[] vehicles, int count, double timeS) {
    beginPass();
    boolean allLook = timeS % LOOK_EVERY_S == 0;
    for (int i = 0; i < count; i++) {
      Vehicle vehicle = vehicles[i];
      if (vehicle.section.lastWaiting != null) {
        GapSeeking.letIn(vehicle);
      }
      if (allLook || vehicle.attentive || vehicle.askedSide != 0) {
        look(vehicle, timeS);
      } else if (vehicle.preferredSide != 0) {
        takeAwaitedGap(vehicle);
      }
      ContinuousLane lane = vehicle.section.lane;
      lane.nearestAhead = vehicle;
      lane.occupiedAheadM += vehicle.spacingM();
    }
  }

  /** Puts a vehicle behind a leader in another lane. */
  static void change(Vehicle vehicle, LaneSection target, Vehicle leader) {
    ContinuousLane.remove(vehicle);
    ContinuousLane.insertBehind(leader, vehicle);
    vehicle.leaveSection();
    vehicle.enter(target);
    InductionLoop.watch(vehicle);
    vehicle.speedGainSeen = 0;
    vehicle.keepRightSeen = 0;
    vehicle.planningSpeed = 0;
    vehicle.wantedSide = 0;
    vehicle.preferredSide = 0;
    vehicle.passingCap = Vehicle.NO_ADVICE;
    vehicle.clearAdvice();
  }

  private void beginPass() {
    for (ContinuousLane lane : road.lanes) {
      lane.nearestAhead = lane.front;
      lane.occupiedAheadM = 0;
    }
    for (int i = road.sections.size() - 1; i >= 0; i--) {
      LaneSection section = road.sections.get(i);
      LaneSection next = section.next;
      section.occupiedBeyondM = next == null ? 0 : next.occupiedM + next.occupiedBeyondM;
      if (section.lastWaiting != null) {
        section.firstWaiting = null;
        section.lastWaiting = null;
      }
    }
  }

  private static void takeAwaitedGap(Vehicle vehicle) {
    LaneSection target = vehicle.preferredSide < 0 ? vehicle.section.outer : vehicle.section.inner;
    if (target != null && !target.closed) {
      Vehicle leader = target.lane.nearestAhead;
      if (!tooClose(vehicle, leader, vehicle) && !tooClose(leader.follower, vehicle, vehicle)) {
        change(vehicle, target, leader);
      }
    }
  }

  private void look(Vehicle vehicle, double timeS) {
    vehicle.attentive = false;
    vehicle.wantedSide = 0;
    vehicle.preferredSide = 0;
    vehicle.passingCap = Vehicle.NO_ADVICE;
    choice.begin(vehicle, timeS);
    LaneSection section = vehicle.section;
    LaneSection outer = section.outer;
    if (outer != null && (!outer.closed || section.closed)) {
      LaneChoice.Motive motive = choice.outward(vehicle, outer);
      if (motive != LaneChoice.Motive.NONE && tryChange(vehicle, outer, OUTWARD, motive, timeS)) {
        return;
      }
    }
    LaneSection inner = section.inner;
    if (inner != null && (!inner.closed || section.closed)) {
      LaneChoice.Motive motive = choice.inward(vehicle, inner);
      if (motive != LaneChoice.Motive.NONE) {
        tryChange(vehicle, inner, INWARD, motive, timeS);
      }
    }
  }

  private static boolean tryChange(
      Vehicle vehicle, LaneSection target, int side, LaneChoice.Motive motive, double timeS) {
    vehicle.preferredSide = side;
    Vehicle leader = target.lane.nearestAhead;
    boolean leaderBlocks = tooClose(vehicle, leader, vehicle);
    boolean followerBlocks = tooClose(leader.follower, vehicle, vehicle);
    if (!leaderBlocks && !followerBlocks) {
      change(vehicle, target, leader);
      return true;
    }
    switch (motive) {
      case COURTESY -> {
        vehicle.haste = leaderBlocks ? -1 : 1;
        GapSeeking.waitFor(vehicle, target);
      }
      case EARLY_ROUTE -> {
        vehicle.haste = 1;
        vehicle.wantedSide = side;
      }
      case URGENT_ROUTE -> {
        vehicle.haste = 1;
        vehicle.wantedSide = side;
        if (Deadlocks.swap(vehicle, leader, timeS)) {
          return true;
        }
        Deadlocks.stopTrafficFor(vehicle, leader.follower, timeS);
        new GapSeeking(vehicle, side, leader).adaptSpeeds(leaderBlocks, followerBlocks);
        GapSeeking.waitFor(vehicle, target);
      }
      default -> {}
    }
    return false;
  }

  private static boolean tooClose(Vehicle follower, Vehicle leader, Vehicle changer) {
    return follower.gapTo(leader) * changer.type.habits().assertive()
        < follower.following.safeGap(follower.speed, leader.speed);
  }
}
