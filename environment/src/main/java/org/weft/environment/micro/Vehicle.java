package org.weft.environment.micro;

import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.EventCounter;

/** A vehicle's state, and its place in its lane's list. Speeds are m/s. */
final class Vehicle {
  /** The relative speed gain, times seconds, for which a default driver moves inward. */
  static final double GAIN_INWARD_S = 0.2;

  final DriverType type;
  final CarFollowing following;
  final double lengthM;
  final double minGapM;
  final double speedFactor;

  /** Which of {@link LaneSection#limits} it follows. */
  final int compliance;

  final int destination;

  LaneSection section;
  Vehicle leader = this;
  Vehicle follower = this;

  /** Its front, in metres from the mainline's start. */
  double positionM;

  double speed;
  boolean accelerating;

  /** Its desired speed on its section. */
  double desiredSpeed;

  /** Up to this position, it sees no signal, lane end or lower limit. */
  double clearUntilM;

  /** Its desired speed on its section if the sign there were blank. */
  double usualSpeed;

  /** Where the sign starts for which it must ease off first, and its desired speed under it. */
  double signM = Double.POSITIVE_INFINITY;

  double signSpeed;

  /** The speed that signs allowed in the last step, or NaN if none held it back. */
  double ceiling = Double.NaN;

  double standingS;

  /** The first loop of its lane that its rear has not passed, and where that is. */
  @Nullable InductionLoop loop;

  double loopM = Double.POSITIVE_INFINITY;

  /** Its speed, but slow to fall, so that braking does not make a lane's end seem far away. */
  double planningSpeed;

  /** The advantage seen over time in the inner lane, or if negative in the outer one. */
  double speedGainSeen;

  /** How long the outer lane has been free enough to return to. */
  double keepRightSeen;

  /** The time since it last looked at the other lanes. */
  double sinceLookS;

  /** The side to which it then wanted to change, or 0. */
  int preferredSide;

  /** The speed that then kept it behind the inner lane. */
  double passingCap = Double.POSITIVE_INFINITY;

  /** Whether it is on a new section or must soon change lanes, and so looks at the next step. */
  boolean attentive;

  /** Whether it would then soon have had to brake, so as not to pass on the outside. */
  boolean heldBack;

  /** The side to which its route takes it or it is asked to make room: -1 outward, 1 inward. */
  int wantedSide;

  /** Whether another driver waits for it to make room. */
  boolean askedToYield;

  /** The speed that lane changes ask of it in the next step. */
  double advisedSpeed = Double.POSITIVE_INFINITY;

  /** Without advice: 1 to speed up for a lane change, -1 to drop back, or 0. */
  int haste;

  /** What it leaves free at its lane's end, for a vehicle that must cross the other way. */
  double reservedM;

  final EventCounter.History history = new EventCounter.History();

  /** The entry by which it came, and when it was due there. */
  int origin;

  double departS;

  /** The second, as its entrance counts them, in which it wanted to enter. */
  int dueAt;

  /** The seconds that it has waited to enter, and then queued on its ramp. */
  int waitedS;

  Vehicle(
      DriverType type,
      double speedFactor,
      boolean obeysSigns,
      int destination,
      LaneSection section) {
    this.type = type;
    this.speedFactor = speedFactor;
    compliance = obeysSigns ? LaneSection.POSTED : LaneSection.UNSIGNED;
    this.destination = destination;
    this.section = section;
    following = type.following();
    lengthM = type.lengthM();
    minGapM = type.minGapM();
  }

  double desiredSpeedOn(LaneSection lane) {
    return Math.min(type.maxSpeed(), speedFactor * lane.limits[compliance]);
  }

  /** Its desired speed on a section if the sign there were blank. */
  double usualSpeedOn(LaneSection lane) {
    return Math.min(type.maxSpeed(), speedFactor * lane.limits[LaneSection.UNSIGNED]);
  }

  /** Whether its route follows a section's lane into the next section. */
  boolean continuesAfter(LaneSection lane) {
    return lane.routes[destination].end() == LaneRoute.End.CONTINUE;
  }

  void approach(@Nullable InductionLoop next) {
    loop = next;
    loopM = next == null ? Double.POSITIVE_INFINITY : next.positionM;
  }

  double gapTo(Vehicle ahead) {
    return ahead.positionM - ahead.lengthM - positionM - minGapM;
  }

  /** The highest next speed that a leader on any lane would allow. */
  double speedBehind(double gapM, double leaderSpeed) {
    return following.behind(speed, desiredSpeed, gapM, leaderSpeed);
  }

  /** Whether it has seen enough of a gain in the inner lane to move there. */
  boolean wantsInnerLane() {
    return speedGainSeen * type.habits().speedGain() > GAIN_INWARD_S;
  }

  /** The next speed under comfortable braking. */
  double brakingSpeed() {
    return Math.max(0, speed - type.decel() * CarFollowing.STEP_S);
  }

  /** Asks for a speed. Nobody brakes harder than is comfortable for a lane change. */
  void advise(double wanted) {
    if (wanted < advisedSpeed && wanted >= brakingSpeed()) {
      advisedSpeed = wanted;
    }
  }

  /** Forgets what was agreed for one step. */
  void clearAdvice() {
    advisedSpeed = Double.POSITIVE_INFINITY;
    askedToYield = false;
    haste = 0;
    reservedM = 0;
  }
}
