package org.weft.environment.control;

import java.util.List;
import org.weft.model.control.Measurement;

/**
 * One control step: its commands, and the traffic that followed.
 *
 * @param timeS when it began
 * @param commands by actuator
 * @param density mean veh/km by cell
 * @param speed space-mean km/h by cell
 * @param flow mean veh/h by cell
 * @param queue vehicles by entry at its end
 * @param risk mean risk by watched segment
 */
public record StepLog(
    int timeS,
    List<CommandLog> commands,
    double[] density,
    double[] speed,
    double[] flow,
    double[] queue,
    double[] risk) {
  static StepLog of(int timeS, List<CommandLog> commands, Measurement traffic, double[] risk) {
    return new StepLog(
        timeS, commands, traffic.density(), traffic.speed(), traffic.flow(), traffic.queue(), risk);
  }
}
