package org.weft.environment.episode;

import java.util.List;
import org.weft.environment.control.Alarm;
import org.weft.environment.control.CommandLog;
import org.weft.environment.control.ControlLoop;
import org.weft.environment.control.Grounds;
import org.weft.model.control.Measurement;
import org.weft.model.loop.LoopSample;

/**
 * One control step: its commands, and the traffic that followed.
 *
 * @param timeS when it began
 * @param commands by actuator
 * @param grounds what they rested on
 * @param density mean veh/km by cell
 * @param speed space-mean km/h by cell
 * @param flow mean veh/h by cell
 * @param queue vehicles by entry at its end
 * @param risk mean risk by watched segment
 * @param alarms those that stood when it began
 * @param loops what the loops reported in each of its samples
 */
public record StepLog(
    int timeS,
    List<CommandLog> commands,
    Grounds grounds,
    double[] density,
    double[] speed,
    double[] flow,
    double[] queue,
    double[] risk,
    List<Alarm> alarms,
    List<LoopSample> loops) {
  static StepLog of(int timeS, ControlLoop.Result step, Measurement traffic, double[] risk) {
    return new StepLog(
        timeS,
        step.commands(),
        step.grounds(),
        traffic.density(),
        traffic.speed(),
        traffic.flow(),
        traffic.queue(),
        risk,
        step.alarms(),
        step.loops());
  }
}
