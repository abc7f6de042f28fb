package org.eclipse.sumo.libsumo;

import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code liblibsumojni} that Weft calls. The library's symbols fix every name. A
 * {@code long} is a native object, and the unused owner beside it is how SWIG keeps a proxy alive.
 */
final class libsumoJNI {
  private libsumoJNI() {}

  static native long new_StringVector__SWIG_0();

  static native void delete_StringVector(long vector);

  static native void StringVector_doAdd__SWIG_0(long vector, @Nullable Object owner, String text);

  static native int StringVector_doSize(long vector, @Nullable Object owner);

  static native String StringVector_doGet(long vector, @Nullable Object owner, int index);

  static native void Simulation_load(long arguments, @Nullable Object owner);

  static native void Simulation_step__SWIG_1();

  static native void Simulation_close__SWIG_1();

  static native int Simulation_getDepartedNumber();

  static native long Simulation_getDepartedIDList();

  static native int Simulation_getArrivedNumber();

  static native long Simulation_getArrivedIDList();

  static native int Simulation_getStartingTeleportNumber();

  static native long Simulation_getStartingTeleportIDList();

  static native int Simulation_getEndingTeleportNumber();

  static native long Simulation_getEndingTeleportIDList();

  static native int Simulation_getStopStartingVehiclesNumber();

  static native long Simulation_getStopStartingVehiclesIDList();

  static native int Simulation_getCollidingVehiclesNumber();

  static native long Simulation_getCollidingVehiclesIDList();

  static native long Simulation_getPendingVehicles();

  static native long Lane_getLastStepVehicleIDs(String lane);

  static native double Lane_getFuelConsumption(String lane);

  static native double Lane_getCO2Emission(String lane);

  static native double Lane_getMaxSpeed(String lane);

  static native void Lane_setMaxSpeed(String lane, double speed);

  static native int InductionLoop_getLastStepVehicleNumber(String loop);

  static native long InductionLoop_getLastStepVehicleIDs(String loop);

  static native void TrafficLight_setPhase(String signal, int phase);

  static native long Vehicle_getRoute(String vehicle);

  static native int Vehicle_getIDCount();

  static native double Vehicle_getSpeed(String vehicle);

  static native double Vehicle_getAllowedSpeed(String vehicle);

  static native double Vehicle_getLanePosition(String vehicle);

  static native double Vehicle_getLength(String vehicle);

  static native String Vehicle_getTypeID(String vehicle);

  static native String Vehicle_getRoadID(String vehicle);

  static native String Vehicle_getLaneID(String vehicle);

  static native String Vehicle_getVehicleClass(String vehicle);

  static native int Vehicle_getStopState(String vehicle);

  static native double Vehicle_getSpeedFactor(String vehicle);

  static native void Vehicle_setSpeedFactor(String vehicle, double factor);

  static native double Vehicle_getMaxSpeed(String vehicle);

  static native void Vehicle_setMaxSpeed(String vehicle, double speed);
}
