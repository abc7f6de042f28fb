package org.weft.environment.micro;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.weft.environment.plant.Plant;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.traffic.Arrivals;
import org.weft.environment.traffic.MeterTiming;
import org.weft.environment.traffic.Randomisation;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.demand.Demand;
import org.weft.model.input.Settings;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.scenario.Scenario;

/**
 * Weft's own microscopic simulation as the road. On a generated road, a seed gives it the same
 * arrivals as SUMO. It takes an imported road's corridor and demand table, and not its SUMO files.
 */
public final class MicroPlant implements Plant {
  private static final double LOWEST_SPEED_FACTOR = 0.2;
  private static final double HIGHEST_SPEED_FACTOR = 2;

  private final Scenario scenario;
  private final DriverType automated;
  private final DriverType human;
  private final MicroRoad road;
  private final MicroTraffic traffic;
  private final MicroSensors sensors;
  private final List<Entrance> entrances = new ArrayList<>();
  private final Deque<Arrivals.Trip> trips;
  private final SplittableRandom speedFactors;
  private final MicroLoops loops;
  private LoopSample loopSample = LoopSample.blank(0, 0, 0);
  private int timeS;

  /**
   * An empty road at the scenario's start.
   *
   * @param randomised whether the seed also draws the demand's level and the drivers' attributes,
   *     for training
   */
  public MicroPlant(Scenario scenario, long seed, boolean randomised) {
    this.scenario = scenario;

    Corridor corridor = scenario.corridor();
    Settings settings = scenario.settings();
    SplittableRandom random = new SplittableRandom(seed).split();
    Randomisation draws = new Randomisation(scenario, random.split());
    DriverType.Variation variation =
        randomised ? DriverType.Variation.draw(draws) : DriverType.Variation.NONE;
    automated = DriverType.read(settings.block("fleet.cav"), variation);
    human = DriverType.read(settings.block("fleet.hdv"), variation);
    road = new MicroRoad(corridor, automated.spacingM() > human.spacingM() ? automated : human);
    loops = new MicroLoops(Loops.of(scenario), road);
    // Waiting for an incident to clear is no deadlock.
    int blockedS =
        scenario.incidents().stream().mapToInt(each -> each.endS() - each.startS()).sum();
    traffic =
        new MicroTraffic(road, settings.seconds("sumo.teleport-after") + blockedS, random.split());
    speedFactors = random.split();
    double yellowS = settings.duration("sumo.yellow").toMillis() / 1000.0;
    for (int entry = 0; entry < corridor.entryCount(); entry++) {
      Optional<OnRamp> ramp =
          entry == 0 ? Optional.empty() : corridor.segment(corridor.entrySegment(entry)).onRamp();
      MeterTiming meter =
          ramp.filter(OnRamp::metered)
              .map(metered -> new MeterTiming(metered.capacityVehH(), CarFollowing.STEP_S, yellowS))
              .orElse(null);
      entrances.add(new Entrance(road.entries[entry], meter));
    }
    sensors = new MicroSensors(settings.block("sumo"), road, traffic, entrances);
    Demand demand = scenario.arrivingDemand(seed);
    trips =
        new ArrayDeque<>(
            Arrivals.draw(
                scenario, randomised ? draws.vary(demand) : demand, CarFollowing.STEP_S, seed));
    timeS = scenario.timing().startS();
  }

  @Override
  public Measurement advance(double[] commands) {
    for (int a = 0; a < commands.length; a++) {
      if (scenario.corridor().actuators().get(a) instanceof Actuator.Meter meter) {
        entrances.get(meter.entry()).setRate(commands[a]);
      }
    }
    int sampleS = scenario.timing().sampleS();
    for (int second = 0; second < sampleS; second++) {
      if (second == 0 || MicroRoad.changesAt(scenario.incidents(), timeS)) {
        road.setLimits(commands, scenario.incidents(), timeS);
        traffic.readRoad();
      }
      step(timeS);
      step(timeS + CarFollowing.STEP_S);
      sensors.readSecond();
      timeS++;
    }
    loopSample = loops.take(timeS, sampleS);
    return sensors.take(timeS, sampleS);
  }

  @Override
  public LoopSample loops() {
    return loopSample;
  }

  @Override
  public Tally tally() {
    return sensors.tally();
  }

  @Override
  public Optional<TripTotals> trips() {
    return Optional.of(traffic.trips.totals());
  }

  @Override
  public List<String> warnings() {
    List<String> ignored = new ArrayList<>();
    for (String type : List.of("fleet.cav", "fleet.hdv")) {
      DriverType.ignored(scenario.settings().block(type))
          .forEach(key -> ignored.add(type + "." + key));
    }
    return ignored.isEmpty()
        ? List.of()
        : List.of(
            "The micro plant ignores %s. Use --plant sumo for those drivers."
                .formatted(String.join(", ", ignored)));
  }

  @Override
  public void close() {}

  /** The least room between any vehicle's front and its leader's rear. */
  double shortestGapM() {
    return IntStream.range(0, traffic.count())
        .mapToObj(traffic::get)
        .mapToDouble(vehicle -> vehicle.gapTo(vehicle.leader) + vehicle.minGapM)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void step(double nowS) {
    entrances.forEach(Entrance::switchSignal);
    traffic.step(nowS);
    while (!trips.isEmpty() && trips.element().departS() <= nowS) {
      Arrivals.Trip trip = trips.remove();
      Vehicle vehicle = vehicleOf(trip);
      vehicle.origin = trip.entry();
      vehicle.departS = trip.departS();
      traffic.trips.begin(trip.entry(), 1);
      entrances.get(trip.entry()).add(vehicle);
    }
    for (Entrance entrance : entrances) {
      for (Vehicle next = entrance.admit(); next != null; next = entrance.admit()) {
        traffic.add(next);
      }
    }
  }

  private Vehicle vehicleOf(Arrivals.Trip trip) {
    DriverType type = trip.driver() == Arrivals.Driver.AUTOMATED ? automated : human;
    double drawn = type.speedFactor() + type.speedDeviation() * speedFactors.nextGaussian();
    return new Vehicle(
        type,
        Math.max(LOWEST_SPEED_FACTOR, Math.min(HIGHEST_SPEED_FACTOR, drawn)),
        trip.driver() != Arrivals.Driver.NON_COMPLIANT,
        trip.destination(),
        road.entries[trip.entry()][0]);
  }
}
