package org.weft.coordinator.classic;

import java.util.Arrays;
import java.util.List;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.input.Settings;
import org.weft.model.output.Decimals;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * HERO, the heuristic ramp-metering coordination of Papamichail and Papageorgiou.
 *
 * <p>A ramp whose queue grows at a dense bottleneck becomes a master. While its cluster's queues
 * stay long, it recruits the next meter upstream at each step. A recruit holds a minimum queue, so
 * that all ramps of the cluster fill the same share of their storage. An instance that takes over
 * in mid-run starts without clusters.
 */
final class HeroController implements Controller {
  private final Corridor corridor;
  private final Limits limits;
  private final DetectorReader detectors;
  private final AlineaLaw alinea;
  private final List<Actuator.Meter> meters;
  private final int[] actuatorOfMeter;
  private final Thresholds activation;
  private final Thresholds release;
  private final int maxRecruits;
  private final double reachM;
  private final double queueGainPerH;

  /** By meter, how many meters directly upstream it has recruited. */
  private final int[] recruits;

  private final String[] reasons;

  /**
   * The master's queue and density above which a cluster forms, or stays.
   *
   * @param queue a share of the storage
   * @param density a share of ALINEA's set-point
   */
  private record Thresholds(double queue, double density) {}

  HeroController(Scenario scenario) {
    Settings settings = scenario.settings().block("hero");
    corridor = scenario.corridor();
    limits = Limits.of(scenario);
    detectors = new DetectorReader(scenario);
    alinea = AlineaLaw.alone(scenario);
    meters =
        corridor.actuators().stream()
            .filter(Actuator.Meter.class::isInstance)
            .map(Actuator.Meter.class::cast)
            .toList();
    actuatorOfMeter = meters.stream().mapToInt(corridor.actuators()::indexOf).toArray();
    activation =
        new Thresholds(
            settings.number("activate-queue", 0, 1), settings.number("activate-density", 0, 2));
    release =
        new Thresholds(
            settings.number("release-queue", 0, activation.queue()),
            settings.number("release-density", 0, activation.density()));
    maxRecruits = settings.integer("max-recruits", 0, 100);
    reachM = settings.number("reach", 0, 100_000);
    queueGainPerH = settings.number("queue-gain", 0, 1) * 3600 / scenario.timing().stepS();
    recruits = new int[meters.size()];
    reasons = new String[limits.size()];
  }

  @Override
  public double[] decide(Situation situation) {
    TrafficReadings readings = detectors.read(situation);
    double[] commands = limits.open();
    Arrays.fill(reasons, "");
    // Downstream first: a recruit cannot be a master too.
    int master = meters.size() - 1;
    while (master >= 0) {
      recruits[master] = countRecruits(master, readings);
      int first = master - recruits[master];
      double fill = fill(first, master, readings);
      for (int recruit = first; recruit < master; recruit++) {
        recruits[recruit] = 0;
        commands[actuatorOfMeter[recruit]] = rateForQueue(meters.get(recruit), fill, readings);
        reasons[actuatorOfMeter[recruit]] = recruitsReason(recruit, master, fill, readings);
      }
      master = first - 1;
    }
    for (int a = 0; a < commands.length; a++) {
      double applied = situation.applied()[a];
      reasons[a] = alinea.reason(a, readings, applied, commands[a], reasons[a]);
      if (corridor.actuators().get(a) instanceof Actuator.Meter meter) {
        commands[a] = limits.clip(a, alinea.rate(meter, readings, applied, commands[a]));
      }
    }
    return commands;
  }

  @Override
  public String reason(int actuator) {
    return reasons[actuator];
  }

  private String recruitsReason(int recruit, int master, double fill, TrafficReadings readings) {
    Actuator.Meter meter = meters.get(recruit);
    return "it helps "
        + meters.get(master).id()
        + ", which is "
        + Decimals.none(100 * fill(master, master, readings))
        + "% full, by steering its own queue from "
        + Decimals.none(readings.queue(meter.entry()))
        + " to "
        + Decimals.none(fill * meter.ramp().storage())
        + " vehicles";
  }

  private int countRecruits(int master, TrafficReadings readings) {
    Actuator.Meter meter = meters.get(master);
    int count = recruits[master];
    Thresholds thresholds = count == 0 ? activation : release;
    boolean needsHelp =
        fill(master, master, readings) > thresholds.queue()
            && readings.density(meter.segment())
                > thresholds.density() * alinea.setPoint(meter, readings);
    if (!needsHelp) {
      return 0;
    }
    int next = master - count - 1;
    boolean grows =
        count < maxRecruits
            && next >= 0
            && distanceM(meters.get(next), meter) <= reachM
            && fill(master - count, master, readings) > activation.queue();
    return grows ? count + 1 : count;
  }

  /** The share of their joint storage that some successive meters' queues fill. */
  private double fill(int first, int last, TrafficReadings readings) {
    List<Actuator.Meter> cluster = meters.subList(first, last + 1);
    return cluster.stream().mapToDouble(meter -> readings.queue(meter.entry())).sum()
        / cluster.stream().mapToInt(meter -> meter.ramp().storage()).sum();
  }

  /** Minimum-queue control: r = d − K_w·(w_min − w). */
  private double rateForQueue(Actuator.Meter meter, double fill, TrafficReadings readings) {
    double missing = fill * meter.ramp().storage() - readings.queue(meter.entry());
    double flow = readings.arrivals(meter.entry()) - queueGainPerH * missing;
    return flow / meter.ramp().capacityVehH();
  }

  private double distanceM(Actuator.Meter upstream, Actuator.Meter downstream) {
    return corridor.segments().subList(upstream.segment(), downstream.segment()).stream()
        .mapToDouble(Segment::lengthM)
        .sum();
  }
}
