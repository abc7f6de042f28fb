package org.weft.environment.micro;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.plant.Plant;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.traffic.Arrivals;
import org.weft.environment.traffic.MeterTiming;
import org.weft.environment.traffic.Places;
import org.weft.environment.traffic.Randomisation;
import org.weft.environment.traffic.RoadPlan;
import org.weft.environment.traffic.TripLog;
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
 * arrivals as SUMO. An imported road keeps its lanes and drivers, and its demand table gives the
 * arrivals.
 */
public final class MicroPlant implements Plant {

  private final Scenario scenario;
  private final HeadwayFit fit;
  private final Population population;
  private final MicroRoad road;
  private final MicroTraffic traffic;
  private final MicroSensors sensors;
  private final TrafficElsewhere elsewhere;
  private final TripLog log;
  private final List<Entrance> entrances = new ArrayList<>();
  private final Deque<Arrivals.Trip> trips;

  private final MicroLoops loops;
  private LoopSample loopSample = LoopSample.blank(0, 0, 0);
  private double @Nullable [] shown;
  private int timeS;

  /**
   * An empty road at the scenario's start.
   *
   * @param randomised whether the seed also draws the demand's level and the drivers' attributes,
   *     for training
   */
  public MicroPlant(Scenario scenario, long seed, boolean randomised) {
    this(scenario, MicroSetup.of(scenario), seed, randomised);
  }

  MicroPlant(Scenario scenario, MicroSetup setup, long seed, boolean randomised) {
    this.scenario = scenario;
    fit = setup.fit();

    Corridor corridor = scenario.corridor();
    Settings settings = scenario.settings();
    SplittableRandom random = new SplittableRandom(seed).split();
    Randomisation draws = new Randomisation(scenario, random.split());
    DriverType.Variation variation =
        randomised ? DriverType.Variation.draw(draws) : DriverType.Variation.NONE;
    population = new Population(setup.plan(), fit, variation, random.split());
    road = new MicroRoad(corridor, setup.plan(), population);
    log = new Places(corridor).tripLog();
    loops = new MicroLoops(Loops.of(scenario), road);
    // Waiting for an incident to clear is no deadlock.
    int blockedS =
        scenario.incidents().stream().mapToInt(each -> each.endS() - each.startS()).sum();
    traffic =
        new MicroTraffic(
            road, log, settings.seconds("sumo.teleport-after") + blockedS, random.split());

    double yellowS = settings.duration("sumo.yellow").toMillis() / 1000.0;
    for (int entry = 0; entry < corridor.entryCount(); entry++) {
      Optional<OnRamp> ramp =
          entry == 0 ? Optional.empty() : corridor.segment(corridor.entrySegment(entry)).onRamp();
      MeterTiming meter =
          ramp.filter(OnRamp::metered)
              .map(metered -> new MeterTiming(metered.capacityVehH(), CarFollowing.STEP_S, yellowS))
              .orElse(null);
      RoadPlan.Departure departure = setup.plan().entries().get(entry).departure();
      entrances.add(new Entrance(road.entries.get(entry), departure, meter));
    }
    Demand demand = scenario.arrivingDemand(seed);
    elsewhere = new TrafficElsewhere(scenario, demand, setup.plan().rows(), log);
    sensors = new MicroSensors(settings.block("sumo"), road, traffic, entrances, elsewhere, log);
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
      if (!Arrays.equals(commands, shown) || MicroRoad.changesAt(scenario.incidents(), timeS)) {
        shown = commands.clone();
        road.setLimits(commands, scenario.incidents(), timeS);
        traffic.readRoad();
      }
      step(timeS);
      step(timeS + CarFollowing.STEP_S);
      elsewhere.advance(timeS);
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
    return Optional.of(log.totals());
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(fit.warnings());
  }

  @Override
  public Map<String, String> versions() {
    return Map.copyOf(fit.versions());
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
      Vehicle vehicle = population.vehicleOf(trip, road.entries.get(trip.entry()).get(0));
      if (!road.plan.rows().isEmpty() && trip.destination() == scenario.corridor().exitCount()) {
        vehicle.arrivalSpeed =
            road.plan.rows().get(scenario.historicalDemand().rowAt(trip.departS())).arrivalMs();
      }
      log.begin(trip.entry(), 1);
      entrances.get(trip.entry()).add(vehicle);
    }
    for (Entrance entrance : entrances) {
      for (Vehicle next = entrance.admit(); next != null; next = entrance.admit()) {
        traffic.add(next, nowS);
      }
    }
  }
}
