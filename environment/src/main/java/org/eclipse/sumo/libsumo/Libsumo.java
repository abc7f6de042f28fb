package org.eclipse.sumo.libsumo;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.weft.environment.sumo.driver.SumoDriver;

/** Drives the one simulation inside this process. It frees every native object that it gets. */
public final class Libsumo implements SumoDriver {
  /** Links the native library, given by its absolute path. */
  public Libsumo(String library) {
    System.load(library);
  }

  /** The symbols that the native library must export. */
  public static List<String> symbols() {
    return Arrays.stream(libsumoJNI.class.getDeclaredMethods())
        .filter(method -> Modifier.isNative(method.getModifiers()))
        .map(Method::getName)
        .map(name -> "libsumoJNI_" + name.replace("_", "_1"))
        .sorted()
        .toList();
  }

  @Override
  public void load(List<String> arguments) {
    long vector = libsumoJNI.new_StringVector__SWIG_0();
    try {
      for (String argument : arguments) {
        libsumoJNI.StringVector_doAdd__SWIG_0(vector, null, argument);
      }
      libsumoJNI.Simulation_load(vector, null);
    } finally {
      libsumoJNI.delete_StringVector(vector);
    }
  }

  @Override
  public void step() {
    libsumoJNI.Simulation_step__SWIG_1();
  }

  @Override
  public void close() {
    libsumoJNI.Simulation_close__SWIG_1();
  }

  @Override
  public List<String> departed() {
    return libsumoJNI.Simulation_getDepartedNumber() == 0
        ? List.of()
        : take(libsumoJNI.Simulation_getDepartedIDList());
  }

  @Override
  public List<String> arrived() {
    return libsumoJNI.Simulation_getArrivedNumber() == 0
        ? List.of()
        : take(libsumoJNI.Simulation_getArrivedIDList());
  }

  @Override
  public List<String> startedTeleports() {
    return libsumoJNI.Simulation_getStartingTeleportNumber() == 0
        ? List.of()
        : take(libsumoJNI.Simulation_getStartingTeleportIDList());
  }

  @Override
  public List<String> endedTeleports() {
    return libsumoJNI.Simulation_getEndingTeleportNumber() == 0
        ? List.of()
        : take(libsumoJNI.Simulation_getEndingTeleportIDList());
  }

  @Override
  public List<String> startedStops() {
    return libsumoJNI.Simulation_getStopStartingVehiclesNumber() == 0
        ? List.of()
        : take(libsumoJNI.Simulation_getStopStartingVehiclesIDList());
  }

  @Override
  public List<String> colliding() {
    return libsumoJNI.Simulation_getCollidingVehiclesNumber() == 0
        ? List.of()
        : take(libsumoJNI.Simulation_getCollidingVehiclesIDList());
  }

  @Override
  public List<String> waiting(int skipped) {
    return take(libsumoJNI.Simulation_getPendingVehicles(), skipped);
  }

  @Override
  public int vehicleCount() {
    return libsumoJNI.Vehicle_getIDCount();
  }

  @Override
  public List<String> vehiclesOn(String lane) {
    return take(libsumoJNI.Lane_getLastStepVehicleIDs(lane));
  }

  @Override
  public double fuelRate(List<String> lanes) {
    return Arrays.stream(each(lanes, libsumoJNI::Lane_getFuelConsumption)).sum();
  }

  @Override
  public double co2Rate(List<String> lanes) {
    return Arrays.stream(each(lanes, libsumoJNI::Lane_getCO2Emission)).sum();
  }

  @Override
  public double speedLimit(String lane) {
    return libsumoJNI.Lane_getMaxSpeed(lane);
  }

  @Override
  public void setSpeedLimit(String lane, double speed) {
    libsumoJNI.Lane_setMaxSpeed(lane, speed);
  }

  @Override
  public List<String> vehiclesOver(String loop) {
    return libsumoJNI.InductionLoop_getLastStepVehicleNumber(loop) == 0
        ? List.of()
        : take(libsumoJNI.InductionLoop_getLastStepVehicleIDs(loop));
  }

  @Override
  public void setPhase(String signal, int phase) {
    libsumoJNI.TrafficLight_setPhase(signal, phase);
  }

  @Override
  public double speed(String vehicle) {
    return libsumoJNI.Vehicle_getSpeed(vehicle);
  }

  @Override
  public double[] speeds(List<String> vehicles) {
    return each(vehicles, libsumoJNI::Vehicle_getSpeed);
  }

  @Override
  public double[] positions(List<String> vehicles) {
    return each(vehicles, libsumoJNI::Vehicle_getLanePosition);
  }

  @Override
  public List<String> route(String vehicle) {
    return take(libsumoJNI.Vehicle_getRoute(vehicle));
  }

  @Override
  public double desiredSpeed(String vehicle) {
    return libsumoJNI.Vehicle_getAllowedSpeed(vehicle);
  }

  @Override
  public double position(String vehicle) {
    return libsumoJNI.Vehicle_getLanePosition(vehicle);
  }

  @Override
  public double length(String vehicle) {
    return libsumoJNI.Vehicle_getLength(vehicle);
  }

  @Override
  public String type(String vehicle) {
    return libsumoJNI.Vehicle_getTypeID(vehicle);
  }

  @Override
  public String vehicleClass(String vehicle) {
    return libsumoJNI.Vehicle_getVehicleClass(vehicle);
  }

  @Override
  public String edge(String vehicle) {
    return libsumoJNI.Vehicle_getRoadID(vehicle);
  }

  @Override
  public String lane(String vehicle) {
    return libsumoJNI.Vehicle_getLaneID(vehicle);
  }

  @Override
  public boolean isStopped(String vehicle) {
    return libsumoJNI.Vehicle_getStopState(vehicle) != 0;
  }

  @Override
  public double speedFactor(String vehicle) {
    return libsumoJNI.Vehicle_getSpeedFactor(vehicle);
  }

  @Override
  public void setSpeedFactor(String vehicle, double factor) {
    libsumoJNI.Vehicle_setSpeedFactor(vehicle, factor);
  }

  @Override
  public double topSpeed(String vehicle) {
    return libsumoJNI.Vehicle_getMaxSpeed(vehicle);
  }

  @Override
  public void setTopSpeed(String vehicle, double speed) {
    libsumoJNI.Vehicle_setMaxSpeed(vehicle, speed);
  }

  private static double[] each(List<String> ids, ToDoubleFunction<String> getter) {
    double[] values = new double[ids.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = getter.applyAsDouble(ids.get(i));
    }
    return values;
  }

  private static List<String> take(long vector) {
    return take(vector, 0);
  }

  private static List<String> take(long vector, int skipped) {
    String[] texts =
        new String[Math.max(0, libsumoJNI.StringVector_doSize(vector, null) - skipped)];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = libsumoJNI.StringVector_doGet(vector, null, skipped + i);
    }
    libsumoJNI.delete_StringVector(vector);
    return Arrays.asList(texts);
  }
}
