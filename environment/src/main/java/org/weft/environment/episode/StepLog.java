package org.weft.environment.episode;

import java.util.List;
import java.util.stream.IntStream;
import org.weft.environment.control.Alarm;
import org.weft.environment.control.CommandLog;
import org.weft.environment.control.ControlLoop;
import org.weft.environment.control.Grounds;
import org.weft.environment.sensing.Measurements;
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
 * @param queueSamples the same at the end of each of its samples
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
    List<double[]> queueSamples,
    double[] risk,
    List<Alarm> alarms,
    List<LoopSample> loops) {
  /** The last of its samples at whose end an entry's queue was longest. */
  public int peakSample(int entry) {
    return IntStream.range(0, queueSamples.size())
        .reduce(
            (best, next) ->
                queueSamples.get(next)[entry] >= queueSamples.get(best)[entry] ? next : best)
        .orElseThrow();
  }

  /** A step, with the traffic of its samples. */
  public static StepLog of(
      int timeS, ControlLoop.Result step, List<Measurement> samples, double[] risk) {
    Measurement traffic = Measurements.merge(samples);
    return new StepLog(
        timeS,
        step.commands(),
        step.grounds(),
        traffic.density(),
        traffic.speed(),
        traffic.flow(),
        traffic.queue(),
        samples.stream().map(Measurement::queue).toList(),
        risk,
        step.alarms(),
        step.loops());
  }
}
