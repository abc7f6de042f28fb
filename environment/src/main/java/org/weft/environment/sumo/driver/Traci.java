package org.weft.environment.sumo.driver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Drives the {@code sumo} program over TraCI, with a new process for each simulation. */
public final class Traci implements SumoDriver {
  // Each domain's command that gets a variable.
  private static final int INDUCTION_LOOP = 0xa0;
  private static final int TRAFFIC_LIGHT = 0xa2;
  private static final int LANE = 0xa3;
  private static final int VEHICLE = 0xa4;
  private static final int SIMULATION = 0xab;

  // Variables, named as in TraCI's documentation.
  private static final int ID_COUNT = 0x01;
  private static final int LAST_STEP_VEHICLE_ID_LIST = 0x12;
  private static final int TL_PHASE_INDEX = 0x22;
  private static final int VAR_SPEED = 0x40;
  private static final int VAR_MAXSPEED = 0x41;
  private static final int VAR_LENGTH = 0x44;
  private static final int VAR_VEHICLECLASS = 0x49;
  private static final int VAR_TYPE = 0x4f;
  private static final int VAR_ROAD_ID = 0x50;
  private static final int VAR_LANE_ID = 0x51;
  private static final int VAR_EDGES = 0x54;
  private static final int VAR_LANEPOSITION = 0x56;
  private static final int VAR_SPEED_FACTOR = 0x5e;
  private static final int VAR_CO2EMISSION = 0x60;
  private static final int VAR_FUELCONSUMPTION = 0x65;
  private static final int VAR_STOP_STARTING_VEHICLES_IDS = 0x69;
  private static final int VAR_DEPARTED_VEHICLES_IDS = 0x74;
  private static final int VAR_TELEPORT_STARTING_VEHICLES_IDS = 0x76;
  private static final int VAR_TELEPORT_ENDING_VEHICLES_IDS = 0x78;
  private static final int VAR_ARRIVED_VEHICLES_IDS = 0x7a;
  private static final int VAR_COLLIDING_VEHICLES_IDS = 0x81;
  private static final int VAR_PENDING_VEHICLES = 0x94;
  private static final int VAR_STOPSTATE = 0xb5;
  private static final int VAR_ALLOWED_SPEED = 0xb7;

  private final String program;
  private @Nullable TraciServer server;

  /** Takes the path of the {@code sumo} program. */
  public Traci(String program) {
    this.program = program;
  }

  @Override
  public void load(List<String> arguments) {
    server = TraciServer.start(program, arguments);
  }

  @Override
  public void step() {
    connection().step();
  }

  @Override
  public void close() {
    Objects.requireNonNull(server).stop();
    server = null;
  }

  @Override
  public List<String> departed() {
    return connection().get(SIMULATION, VAR_DEPARTED_VEHICLES_IDS, "").texts();
  }

  @Override
  public List<String> arrived() {
    return connection().get(SIMULATION, VAR_ARRIVED_VEHICLES_IDS, "").texts();
  }

  @Override
  public List<String> startedTeleports() {
    return connection().get(SIMULATION, VAR_TELEPORT_STARTING_VEHICLES_IDS, "").texts();
  }

  @Override
  public List<String> endedTeleports() {
    return connection().get(SIMULATION, VAR_TELEPORT_ENDING_VEHICLES_IDS, "").texts();
  }

  @Override
  public List<String> startedStops() {
    return connection().get(SIMULATION, VAR_STOP_STARTING_VEHICLES_IDS, "").texts();
  }

  @Override
  public List<String> colliding() {
    return connection().get(SIMULATION, VAR_COLLIDING_VEHICLES_IDS, "").texts();
  }

  @Override
  public List<String> waiting(int skipped) {
    return connection().get(SIMULATION, VAR_PENDING_VEHICLES, "").texts().stream()
        .skip(skipped)
        .toList();
  }

  @Override
  public int vehicleCount() {
    return connection().get(VEHICLE, ID_COUNT, "").integer();
  }

  @Override
  public List<String> vehiclesOn(String lane) {
    return connection().get(LANE, LAST_STEP_VEHICLE_ID_LIST, lane).texts();
  }

  @Override
  public double fuelRate(List<String> lanes) {
    return Arrays.stream(connection().numbers(LANE, VAR_FUELCONSUMPTION, lanes)).sum();
  }

  @Override
  public double co2Rate(List<String> lanes) {
    return Arrays.stream(connection().numbers(LANE, VAR_CO2EMISSION, lanes)).sum();
  }

  @Override
  public double speedLimit(String lane) {
    return connection().get(LANE, VAR_MAXSPEED, lane).number();
  }

  @Override
  public void setSpeedLimit(String lane, double speed) {
    connection().setNumber(LANE, VAR_MAXSPEED, lane, speed);
  }

  @Override
  public List<String> vehiclesOver(String loop) {
    return connection().get(INDUCTION_LOOP, LAST_STEP_VEHICLE_ID_LIST, loop).texts();
  }

  @Override
  public void setPhase(String signal, int phase) {
    connection().setInteger(TRAFFIC_LIGHT, TL_PHASE_INDEX, signal, phase);
  }

  @Override
  public double speed(String vehicle) {
    return connection().get(VEHICLE, VAR_SPEED, vehicle).number();
  }

  @Override
  public double[] speeds(List<String> vehicles) {
    return connection().numbers(VEHICLE, VAR_SPEED, vehicles);
  }

  @Override
  public double[] positions(List<String> vehicles) {
    return connection().numbers(VEHICLE, VAR_LANEPOSITION, vehicles);
  }

  @Override
  public List<String> route(String vehicle) {
    return connection().get(VEHICLE, VAR_EDGES, vehicle).texts();
  }

  @Override
  public double desiredSpeed(String vehicle) {
    return connection().get(VEHICLE, VAR_ALLOWED_SPEED, vehicle).number();
  }

  @Override
  public double position(String vehicle) {
    return connection().get(VEHICLE, VAR_LANEPOSITION, vehicle).number();
  }

  @Override
  public double length(String vehicle) {
    return connection().get(VEHICLE, VAR_LENGTH, vehicle).number();
  }

  @Override
  public String type(String vehicle) {
    return connection().get(VEHICLE, VAR_TYPE, vehicle).text();
  }

  @Override
  public String vehicleClass(String vehicle) {
    return connection().get(VEHICLE, VAR_VEHICLECLASS, vehicle).text();
  }

  @Override
  public String edge(String vehicle) {
    return connection().get(VEHICLE, VAR_ROAD_ID, vehicle).text();
  }

  @Override
  public String lane(String vehicle) {
    return connection().get(VEHICLE, VAR_LANE_ID, vehicle).text();
  }

  @Override
  public boolean isStopped(String vehicle) {
    return connection().get(VEHICLE, VAR_STOPSTATE, vehicle).integer() != 0;
  }

  @Override
  public double speedFactor(String vehicle) {
    return connection().get(VEHICLE, VAR_SPEED_FACTOR, vehicle).number();
  }

  @Override
  public void setSpeedFactor(String vehicle, double factor) {
    connection().setNumber(VEHICLE, VAR_SPEED_FACTOR, vehicle, factor);
  }

  @Override
  public double topSpeed(String vehicle) {
    return connection().get(VEHICLE, VAR_MAXSPEED, vehicle).number();
  }

  @Override
  public void setTopSpeed(String vehicle, double speed) {
    connection().setNumber(VEHICLE, VAR_MAXSPEED, vehicle, speed);
  }

  private TraciConnection connection() {
    return Objects.requireNonNull(server).connection();
  }
}
