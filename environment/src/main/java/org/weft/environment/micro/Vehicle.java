package org.weft.environment.micro;

import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.Arrivals;
import org.weft.environment.traffic.EventCounter;

/** A vehicle's state, and its place in its lane's list. Speeds are m/s. */
final class Vehicle {
  /** The relative speed gain, times seconds, for which a default driver moves inward. */
  static final double GAIN_INWARD_S = 0.2;

  /** Advice that holds nobody back. It is finite, so that it can be weighted. */
  static final double NO_ADVICE = 1e3;

  // The fields that every step reads come first, so that they share cache lines.

  /** Its front, in metres from the mainline's start. */
  double positionM;

  double speed;
  final double lengthM;
  final double minGapM;

  /** The speed that it gained in the last step. */
  double gained;

  /** Its desired speed on its section if the sign there were blank. */
  double usualSpeed;

  /** Up to this position, it sees no signal, lane end, exit, lower limit or sign. */
  double clearUntilM;

  /** Where its section ends or its next loop lies, whichever is nearer. */
  double eventM;

  /** The speed that lane changes ask of it in the next step. */
  double advisedSpeed = NO_ADVICE;

  /** The speed that it keeps to in the next step, however uncooperative, to let a driver in. */
  double yieldingSpeed = NO_ADVICE;

  /** The speed that kept it behind the inner lane when it last looked at the other lanes. */
  double passingCap = NO_ADVICE;

  /** Its desired speed on its section. */
  double desiredSpeed;

  final double speedFactor;

  /** What the vehicle and the limit for its class allow. */
  private double topSpeed;

  /** Its speed, but slow to fall, so that braking does not make a lane's end seem far away. */
  double planningSpeed;

  /** The advantage seen over time in the inner lane, or if negative in the outer one. */
  double speedGainSeen;

  /** How long the outer lane has been free enough to return to. */
  double keepRightSeen;

  /** When it last looked at the other lanes. */
  double lookedAtS;

  /** The time that a metre takes at its desired speed, without signs or incidents. */
  double freePace;

  /** The speed to which it slows for the end of the mainline. */
  double arrivalSpeed = Double.POSITIVE_INFINITY;

  /** Where the sign starts for which it must ease off first, and its desired speed under it. */
  double signM = Double.POSITIVE_INFINITY;

  double signSpeed;

  /** The speed that signs allowed in the last step, or NaN if none held it back. */
  double ceiling = Double.NaN;

  /** Up to this position, it need not brake for a signal, a lane end, an exit or a lower limit. */
  double roadClearUntilM;

  /** Since when it has stood, and for how much of that time it could have moved off. */
  double stoodAtS;

  double startingS;

  /** Without advice: 1 to speed up for a lane change, -1 to drop back, or 0. */
  int haste;

  /** The side to which it wanted to change when it last looked, or 0. */
  int preferredSide;

  /** The side to which its route takes it: -1 outward, 1 inward. */
  int wantedSide;

  /** The side to which another driver waits for it to make room, or 0. */
  int askedSide;

  /** Which of {@link LaneSection#limits} it follows. */
  final int compliance;

  final int origin;
  final int destination;

  /** Its index in {@link LaneSection#drivers}. */
  final int kind;

  /** The second, as its entrance counts them, in which it wanted to enter. */
  int dueAt;

  /** The seconds that it has waited to enter, and then queued on its ramp. */
  int waitedS;

  /** Whether it is on a new section or must soon change lanes, and so looks at the next step. */
  boolean attentive;

  boolean standing;

  DriverType type;
  CarFollowing following;
  LaneSection section;
  Vehicle leader = this;
  Vehicle follower = this;

  /** The first loop of its lane that its rear has not passed. */
  @Nullable InductionLoop loop;

  final EventCounter.History history = new EventCounter.History();

  /** When it wanted to enter. */
  final double departS;

  Vehicle(Arrivals.Trip trip, int kind, DriverType type, double speedFactor, LaneSection section) {

    this.kind = kind;
    this.type = type;
    this.speedFactor = speedFactor;
    this.section = section;
    compliance =
        trip.driver() == Arrivals.Driver.NON_COMPLIANT ? LaneSection.UNSIGNED : LaneSection.POSTED;
    origin = trip.entry();
    departS = trip.departS();
    destination = trip.destination();
    following = type.following();
    lengthM = type.lengthM();
    minGapM = type.minGapM();
    topSpeed = Math.min(type.maxSpeed(), speedFactor * type.classLimit());
  }

  /** Puts it on a section, where it drives as its kind does there. */
  void enter(LaneSection next) {
    section = next;
    section.occupiedM += spacingM();
    type = next.drivers.get(kind);
    following = type.following();
    topSpeed = Math.min(type.maxSpeed(), speedFactor * type.classLimit());
    freePace = 1 / Math.min(topSpeed, speedFactor * next.ownLimit);
    approach(loop);
    Driving.readRoad(this);
  }

  void leaveSection() {
    section.occupiedM -= spacingM();
  }

  void approach(@Nullable InductionLoop next) {
    loop = next;
    eventM = next == null ? section.endM : Math.min(section.endM, next.positionM);
  }

  LaneRoute route() {
    return section.routes[destination];
  }

  /** For how long it has been at rest. */
  double stoodS(double timeS) {
    return standing ? timeS - stoodAtS : 0;
  }

  double spacingM() {
    return lengthM + minGapM;
  }

  double rearM() {
    return positionM - lengthM;
  }

  double desiredSpeedOn(LaneSection lane) {
    return withinTopSpeed(speedFactor * lane.limits[compliance]);
  }

  /** Its desired speed on a section if the sign there were blank. */
  double usualSpeedOn(LaneSection lane) {
    return withinTopSpeed(speedFactor * lane.limits[LaneSection.UNSIGNED]);
  }

  /** Whether its route follows a section's lane into the next section. */
  boolean continuesAfter(LaneSection lane) {
    return lane.routes[destination].end() == LaneRoute.End.CONTINUE;
  }

  double gapTo(Vehicle ahead) {
    return ahead.rearM() - positionM - minGapM;
  }

  /** The highest next speed that a leader on any lane would allow. */
  double speedBehind(double gapM, double leaderSpeed) {
    return following.keeping(speed, desiredSpeed, gapM, leaderSpeed);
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
    advisedSpeed = NO_ADVICE;
    yieldingSpeed = NO_ADVICE;
    askedSide = 0;
    haste = 0;
  }

  private double withinTopSpeed(double wanted) {
    return wanted < topSpeed ? wanted : topSpeed;
  }
}
