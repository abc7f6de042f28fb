package org.weft.roads.calibration;

import java.util.List;
import org.hipparchus.stat.descriptive.moment.Mean;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * Traffic at the actuators while they act, as means over five-minute bins.
 *
 * @param speedUnderLimitKmh the speed under signs in the lower half of their range
 * @param flowUnderLimitVehH the flow under them
 * @param queueAtMeterVeh the queue at meters that are not fully open
 * @param speedAtMeterKmh the speed of the segments that those meters feed
 */
record ControlResponse(
    double speedUnderLimitKmh,
    double flowUnderLimitVehH,
    double queueAtMeterVeh,
    double speedAtMeterKmh) {

  static ControlResponse of(Scenario scenario, List<ModelledWindow> runs) {
    Corridor corridor = scenario.corridor();
    Limits limits = Limits.of(scenario);
    Mean speed = new Mean();
    Mean flow = new Mean();
    Mean queue = new Mean();
    Mean speedAtMeter = new Mean();
    for (ModelledWindow run : runs) {
      BinnedTraffic trace = run.modelled();
      for (int bin = 0; bin < trace.bins(); bin++) {
        for (int a = 0; a < limits.size(); a++) {
          double highest = highestCommand(run.window().samplesOf(bin), a);
          Actuator actuator = corridor.actuators().get(a);
          if (actuator instanceof Actuator.Meter meter && highest < limits.max(a)) {
            add(queue, trace.queue()[bin][meter.entry()]);
            add(speedAtMeter, trace.segmentSpeed(corridor, bin, meter.segment()));
          } else if (actuator instanceof Actuator.Sign sign
              && highest < (limits.min(a) + limits.max(a)) / 2) {
            add(speed, trace.speed()[bin][corridor.cell(sign.segment(), sign.lane())]);
            add(flow, trace.flow()[bin][corridor.cell(sign.segment(), sign.lane())]);
          }
        }
      }
    }
    return new ControlResponse(
        speed.getResult(), flow.getResult(), queue.getResult(), speedAtMeter.getResult());
  }

  private static double highestCommand(List<RecordedSample> samples, int actuator) {
    return samples.stream().mapToDouble(sample -> sample.commands()[actuator]).max().orElseThrow();
  }

  private static void add(Mean mean, double value) {
    if (Double.isFinite(value)) {
      mean.increment(value);
    }
  }
}
