package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.demand.Demand;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.TrafficState;

/**
 * One simulated run to calibrate on.
 *
 * @param seed the seed of its traffic and of its commands
 * @param programme what its signs and meters do
 */
public record CalibrationRun(long seed, Programme programme) {
  /** What signs and meters do in a run. */
  public enum Programme {
    /** Nothing, which shows the breakdown. */
    NO_CONTROL,
    /**
     * Random commands that change every few minutes, which show how traffic responds to a change.
     */
    VARIED_COMMANDS,
    /** One pattern of limits throughout, which shows what it does to the bottleneck's capacity. */
    STEADY_LIMITS,
    /** Every gantry's outer lane at the lowest limit throughout. It is in no {@link #series}. */
    SLOW_OUTER_LANE
  }

  private static final List<Programme> ROTATION =
      List.of(
          Programme.STEADY_LIMITS,
          Programme.NO_CONTROL,
          Programme.VARIED_COMMANDS,
          Programme.STEADY_LIMITS);

  /** Consecutive seeds, which take the programmes in turn where there is anything to command. */
  static List<CalibrationRun> series(Scenario scenario, long firstSeed, int count) {
    boolean hasActuators = !scenario.corridor().actuators().isEmpty();
    return LongStream.range(firstSeed, firstSeed + count)
        .mapToObj(
            seed ->
                new CalibrationRun(
                    seed,
                    hasActuators
                        ? ROTATION.get(Math.floorMod(seed, ROTATION.size()))
                        : Programme.NO_CONTROL))
        .toList();
  }

  /**
   * Records the run.
   *
   * @param plant runs one sample under the commands that it is given, from an empty road
   */
  Recording record(Scenario scenario, Function<double[], Measurement> plant) {
    Timing timing = scenario.timing();
    Demand demand = scenario.arrivingDemand(seed);
    RandomCommands randomCommands = new RandomCommands(scenario, this);
    double[] commands = Limits.of(scenario).open();
    Measurement latest = Measurement.emptyRoad(scenario.corridor(), timing.startS());
    TrafficState start = TrafficState.of(latest);
    List<RecordedSample> samples = new ArrayList<>();
    for (int timeS = timing.startS(); timeS < timing.endS(); timeS += timing.sampleS()) {
      if (programme != Programme.NO_CONTROL && (timeS - timing.startS()) % timing.stepS() == 0) {
        commands = randomCommands.next(latest, commands);
      }
      latest = plant.apply(commands);
      double[] shares = Boundary.of(scenario.corridor(), demand, timeS).exitShares();
      samples.add(
          new RecordedSample(
              commands,
              new Boundary(latest.arrivals(), shares),
              new RecordedSample.Observation(latest.density(), latest.flow()),
              TrafficState.of(latest)));
    }
    return new Recording(name(), timing.startS(), timing.sampleS(), start, List.copyOf(samples));
  }

  /** What the report calls it. */
  private String name() {
    return "seed " + seed + ", " + Settings.nameOf(programme).replace('-', ' ');
  }
}
