package org.weft.environment.macro;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.weft.environment.plant.Plant;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.sensing.Measurements;
import org.weft.environment.traffic.Places;
import org.weft.environment.traffic.Randomisation;
import org.weft.environment.traffic.TripLog;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.demand.Demand;
import org.weft.model.input.Settings;
import org.weft.model.loop.LoopSample;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Incident;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.SampleMeans;
import org.weft.model.traffic.TrafficModel;

/** A macroscopic model as the road. A seed gives every controller the same traffic. */
public final class MacroPlant implements Plant {
  private final Corridor corridor;
  private final TrafficModel model;
  private final Demand demand;
  private final List<Incident> incidents;
  private final SplittableRandom random;
  private final boolean poissonArrivals;
  private final double capacityNoise;
  private final int sampleS;
  private final List<FluidQueue> queues;
  private final MacroLoops loops;
  private final TripLog trips;
  private final OriginMix origins;
  private LoopSample loopSample;
  private int timeS;
  private double demanded;
  private double arrived;

  /**
   * An empty road at the scenario's start.
   *
   * @param randomised whether the seed also draws the demand's level and the model's parameters,
   *     for pre-training
   */
  public MacroPlant(Scenario scenario, ModelKind kind, long seed, boolean randomised) {
    Settings settings = scenario.settings().block("traffic-model.plant");
    corridor = scenario.corridor();
    random = new SplittableRandom(seed);
    Randomisation draws = new Randomisation(scenario, random.split());
    Grid grid = Grid.of(scenario, kind);
    Parameters parameters = Parameters.of(scenario, grid);
    Demand arriving = scenario.arrivingDemand(seed);
    model = new TrafficModel(grid, randomised ? draws.vary(parameters) : parameters);
    demand = randomised ? draws.vary(arriving) : arriving;
    incidents = scenario.incidents();
    poissonArrivals = settings.flag("poisson-arrivals");
    capacityNoise = settings.number("capacity-noise", 0, 1);
    sampleS = scenario.timing().sampleS();
    timeS = scenario.timing().startS();
    queues = corridor.entryIds().stream().map(entry -> new FluidQueue()).toList();
    loops = new MacroLoops(scenario, seed);
    trips = new Places(corridor).tripLog();
    origins = new OriginMix(corridor, trips);
    loopSample = LoopSample.blank(timeS, 0, 0);
  }

  @Override
  public Measurement advance(double[] commands) {
    double hours = sampleS / 3600.0;
    Boundary expected = Boundary.of(corridor, demand, timeS + sampleS / 2.0);
    double[] arrivals =
        Arrays.stream(expected.arrivals())
            .map(mean -> poissonArrivals ? poisson(mean * hours) / hours : mean)
            .toArray();
    model.setCommands(commands);
    if (!incidents.isEmpty()) {
      model.setBlockedLanes(blockedCells(timeS + sampleS / 2.0)::get);
    }
    SampleMeans means =
        model.advance(new Boundary(arrivals, expected.exitShares()), this::capacityFactor);
    timeS += sampleS;

    double[] exitFlow = array(corridor.exitCount(), means::exitFlow);
    demanded += hours * Arrays.stream(arrivals).sum();
    arrived += hours * (means.endFlow() + Arrays.stream(exitFlow).sum());

    for (int entry = 0; entry < arrivals.length; entry++) {
      queues.get(entry).add(sampleS, hours * arrivals[entry], model.queue(entry));
      trips.begin(entry, hours * arrivals[entry]);
      trips.hold(entry, sampleS * means.queue(entry));
    }
    double[] density = array(corridor.cellCount(), means::density);
    double[] speed = array(corridor.cellCount(), means::speed);
    double[] flow = array(corridor.cellCount(), means::flow);
    Measurement traffic =
        new Measurement(
            timeS,
            sampleS,
            density,
            speed,
            flow,
            array(corridor.entryCount(), model::queue),
            arrivals,
            array(corridor.entryCount(), means::entryFlow),
            exitFlow,
            Measurements.thirdsOf(corridor, density, speed, flow),
            hours * means.vehicles());
    loopSample = loops.sample(traffic);
    origins.add(traffic, m -> model.vehiclesDelayed(means, m));
    return traffic;
  }

  @Override
  public LoopSample loops() {
    return loopSample;
  }

  @Override
  public Tally tally() {
    double waiting = Arrays.stream(array(corridor.entryCount(), model::queue)).sum();
    List<String> entries = corridor.entryIds();
    return new Tally(
        demanded,
        arrived,
        model.vehiclesOnRoad(),
        waiting,
        Tally.NOT_MEASURED,
        Tally.NOT_MEASURED,
        Tally.NOT_MEASURED,
        Tally.NOT_MEASURED,
        List.of(),
        IntStream.range(0, entries.size())
            .mapToObj(e -> queues.get(e).waits(entries.get(e)))
            .toList());
  }

  @Override
  public Optional<TripTotals> trips() {
    return Optional.of(trips.totals());
  }

  @Override
  public void close() {}

  private BitSet blockedCells(double atS) {
    BitSet blocked = new BitSet();
    for (Incident incident : incidents) {
      if (incident.isActiveAt(atS)) {
        incident.lanes().forEach(lane -> blocked.set(corridor.cell(incident.segment(), lane)));
      }
    }
    return blocked;
  }

  /** How well a merge works depends on which vehicles happen to meet in it. */
  private double capacityFactor(int segment) {
    return capacityNoise > 0 && corridor.segment(segment).onRamp().isPresent()
        ? Math.exp(capacityNoise * random.nextGaussian())
        : 1;
  }

  private int poisson(double mean) {
    int count = 0;
    for (double gaps = random.nextExponential(); gaps < mean; gaps += random.nextExponential()) {
      count++;
    }
    return count;
  }

  private static double[] array(int size, IntToDoubleFunction value) {
    double[] array = new double[size];
    Arrays.setAll(array, value);
    return array;
  }
}
