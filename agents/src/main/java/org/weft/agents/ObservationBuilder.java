package org.weft.agents;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.agents.network.InputSet;
import org.weft.model.control.Measurement;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;

/** What each agent's own detectors show (Eq. 48), scaled to about 0..1. */
public final class ObservationBuilder {
  private static final int READINGS = InputSet.PAPER.readings();
  private static final double DENSITY_SCALE = 100;
  private static final double FLOW_SCALE = 2000;
  private static final Input QUEUE = new Input("ramp_queue", "ramp storage");

  private final Corridor corridor;
  private final InputSet set;
  private final List<WideReadings> wide;

  /**
   * One of an agent's inputs.
   *
   * @param name what it is
   * @param unit what a value of 1 stands for
   */
  public record Input(String name, String unit) {}

  /** A builder of one set of inputs. */
  public ObservationBuilder(Corridor corridor, InputSet set) {
    this.set = set;
    this.corridor = corridor;
    wide =
        set == InputSet.PAPER
            ? List.of()
            : corridor.actuators().stream().map(each -> new WideReadings(corridor, each)).toList();
  }

  /** The meaning of each of {@link Observation#inputs} in the paper's set. */
  public static List<Input> describe(Actuator actuator) {
    List<Input> inputs = new ArrayList<>();
    if (actuator instanceof Actuator.Sign) {
      Stream.of("approach", "gantry", "bottleneck").forEach(zone -> inputs.addAll(traffic(zone)));
      inputs.add(QUEUE);
    } else {
      inputs.addAll(List.of(QUEUE, new Input("ramp_arrivals", "ramp capacity")));
      Stream.of("merge_lane", "upstream", "bottleneck").forEach(at -> inputs.addAll(traffic(at)));
    }
    return Stream.concat(
            inputs.stream().limit(READINGS),
            Stream.of(
                new Input("baseline", "command range"),
                new Input("previous_command", "command range"),
                new Input("new_baseline", "true")))
        .toList();
  }

  private static List<Input> traffic(String place) {
    return List.of(
        new Input(place + "_density", (int) DENSITY_SCALE + " veh/km/lane"),
        new Input(place + "_speed", "speed limit"),
        new Input(place + "_flow", (int) FLOW_SCALE + " veh/h/lane"));
  }

  /**
   * One agent's readings.
   *
   * @param recent the means over the last control step
   * @param latest its last sample
   * @param applied the commands on the road
   */
  public float[] of(int actuator, Measurement recent, Measurement latest, double[] applied) {
    if (set == InputSet.WIDE) {
      return wide.get(actuator).of(recent, latest, applied);
    }
    float[] values = new float[READINGS];
    Actuator device = corridor.actuators().get(actuator);
    if (device instanceof Actuator.Sign sign) {
      signReadings(values, sign, recent);
    } else if (device instanceof Actuator.Meter meter) {
      meterReadings(values, meter, recent);
    }
    return values;
  }

  /** Its lane in the acceleration zone, under the gantry and in the weave; outermost, the queue. */
  private void signReadings(float[] values, Actuator.Sign sign, Measurement recent) {
    int[] zones = {
      Math.max(sign.segment(), sign.bottleneck() - 1), sign.segment(), sign.bottleneck()
    };
    for (int zone = 0; zone < zones.length; zone++) {
      int lane = Math.max(0, corridor.laneIn(zones[zone], sign.segment(), sign.lane()));
      put(values, 3 * zone, recent, zones[zone], lane, lane + 1);
    }
    Optional<OnRamp> ramp = corridor.segment(sign.bottleneck()).onRamp();
    if (sign.lane() == 0 && ramp.isPresent()) {
      values[9] = queueShare(recent, corridor.entryAt(sign.bottleneck()), ramp.get());
    }
  }

  /**
   * Its queue, its arrivals and the lane that it feeds. The places that the paper pads with zeros
   * hold the mainline before and at the merge, which the meter could not see otherwise.
   */
  private void meterReadings(float[] values, Actuator.Meter meter, Measurement recent) {
    int segment = meter.segment();
    int upstream = Math.max(0, segment - 1);
    values[0] = queueShare(recent, meter.entry(), meter.ramp());
    values[1] = (float) (recent.arrivals()[meter.entry()] / meter.ramp().capacityVehH());
    put(values, 2, recent, segment, 0, 1);
    put(values, 5, recent, upstream, 0, corridor.segment(upstream).lanes());
    put(values, 8, recent, segment, 0, corridor.segment(segment).lanes());
  }

  private static float queueShare(Measurement recent, int entry, OnRamp ramp) {
    return (float) (recent.queue()[entry] / Math.max(1, ramp.storage()));
  }

  /** Density, speed and flow as means over some lanes, as far as there is room. */
  private void put(float[] values, int at, Measurement recent, int segment, int from, int to) {
    double[][] readings = {recent.density(), recent.speed(), recent.flow()};
    double[] scales = {DENSITY_SCALE, corridor.segment(segment).speedLimitKmh(), FLOW_SCALE};
    for (int i = 0; i < readings.length && at + i < values.length; i++) {
      double sum = 0;
      for (int lane = from; lane < to; lane++) {
        sum += readings[i][corridor.cell(segment, lane)];
      }
      values[at + i] = (float) (sum / (to - from) / scales[i]);
    }
  }
}
