package org.weft.environment.control;

import org.weft.environment.sensing.SensorReport;

/** The road as control knows it, whether it is simulated or real. */
public interface Road {
  /** Runs one sample under some commands, given by actuator, and tells what the sensors saw. */
  SensorReport advance(double[] commands);

  /** By actuator, whether the device reports that it cannot move at a time. */
  boolean[] stuckAt(int timeS);
}
