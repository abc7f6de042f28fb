package org.weft.environment.sumo.driver;

import java.util.List;

/**
 * Drives one SUMO simulation at a time, in metres and seconds.
 *
 * <p>A command that SUMO refuses throws {@link IllegalArgumentException} or {@link UnknownError}. A
 * lost connection throws {@link java.io.UncheckedIOException}.
 */
public interface SumoDriver {
  /** Starts a simulation with the arguments of the {@code sumo} program. */
  void load(List<String> arguments);

  /** Runs one step. */
  void step();

  /** Ends the simulation, so that another can be loaded. */
  void close();

  /** The vehicles that entered in the last step. */
  List<String> departed();

  /** The vehicles that left in the last step. */
  List<String> arrived();

  /** The vehicles that began a teleport in the last step. */
  List<String> startedTeleports();

  /** The vehicles that ended a teleport in the last step. */
  List<String> endedTeleports();

  /** The vehicles that reached a scheduled stop in the last step. */
  List<String> startedStops();

  /** The vehicles that collided in the last step, two for each collision. */
  List<String> colliding();

  /** The vehicles that are due and could not enter yet, oldest first, without the first few. */
  List<String> waiting(int skipped);

  /** How many vehicles are on a lane or parked. Teleporting ones are left out. */
  int vehicleCount();

  /** The vehicles on a lane, upstream first. */
  List<String> vehiclesOn(String lane);

  /** The fuel that the vehicles on some lanes burn, in mg/s. */
  double fuelRate(List<String> lanes);

  /** The carbon dioxide that they give off, in mg/s. */
  double co2Rate(List<String> lanes);

  /** A lane's speed limit. */
  double speedLimit(String lane);

  /** Sets a lane's speed limit. */
  void setSpeedLimit(String lane, double speed);

  /** The vehicles that touched an induction loop in the last step. */
  List<String> vehiclesOver(String loop);

  /** Switches a signal to a phase of its program. */
  void setPhase(String signal, int phase);

  /** A vehicle's speed. */
  double speed(String vehicle);

  /** The speeds of some vehicles. */
  double[] speeds(List<String> vehicles);

  /** The {@link #position}s of some vehicles. */
  double[] positions(List<String> vehicles);

  /** The edges of a vehicle's route, from its start. */
  List<String> route(String vehicle);

  /** The speed that a driver aims for on the current lane. */
  double desiredSpeed(String vehicle);

  /** Where a vehicle's front is on its lane. */
  double position(String vehicle);

  /** A vehicle's length. */
  double length(String vehicle);

  /** The id of a vehicle's type. */
  String type(String vehicle);

  /** A vehicle's class, such as {@code truck}. */
  String vehicleClass(String vehicle);

  /** The edge that a vehicle is on. */
  String edge(String vehicle);

  /** The lane that a vehicle is on; empty while it is parked or teleports. */
  String lane(String vehicle);

  /** Whether a vehicle is at a scheduled stop. */
  boolean isStopped(String vehicle);

  /** The multiple of the speed limit that a driver aims for. */
  double speedFactor(String vehicle);

  /** Changes a driver's {@link #speedFactor}. */
  void setSpeedFactor(String vehicle, double factor);

  /** The speed that a vehicle never exceeds. */
  double topSpeed(String vehicle);

  /** Changes a vehicle's {@link #topSpeed}. */
  void setTopSpeed(String vehicle, double speed);
}
