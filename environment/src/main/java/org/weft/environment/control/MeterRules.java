package org.weft.environment.control;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.weft.coordinator.classic.DensityLaw;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.guard.QueueRule;
import org.weft.model.guard.WaitRule;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** What a meter can work out from its own detectors. */
final class MeterRules {
  private final Corridor corridor;
  private final Limits limits;
  private final QueueRule queueRule;
  private final WaitRule waitRule;
  private final int samplesKept;
  private final double targetDensity;
  private final double gain;
  private final double[] meanArrivals;
  private final double[] lastArrivals;

  /** The newest first. */
  private final Deque<Measurement> history = new ArrayDeque<>();

  MeterRules(Scenario scenario, Limits limits) {
    Settings settings = scenario.settings().block("guard");
    this.limits = limits;
    corridor = scenario.corridor();
    meanArrivals = new double[corridor.entryCount()];
    lastArrivals = new double[corridor.entryCount()];
    queueRule = new QueueRule(scenario);
    waitRule = new WaitRule(scenario);
    samplesKept = (int) Math.ceil(waitRule.memoryS() / scenario.timing().sampleS());
    targetDensity = settings.number("fallback.density", 1, 200);
    gain = settings.number("fallback.gain", 0, 1000);
  }

  double alinea(Actuator.Meter meter, double previousRate, Measurement recent) {
    double correction = DensityLaw.correction(gain, targetDensity, density(meter, recent));
    return previousRate + correction / meter.ramp().capacityVehH();
  }

  /** The reading behind {@link #alinea}. */
  String alineaReason(Actuator.Meter meter, Measurement recent) {
    return DensityLaw.reason(
        corridor.segment(meter.segment()), density(meter, recent), targetDensity);
  }

  /** Takes in one control step's samples. */
  void count(List<Measurement> samples) {
    Arrays.setAll(
        lastArrivals,
        entry ->
            samples.stream().mapToDouble(sample -> sample.arrivals()[entry]).average().orElse(0));
    for (int entry = 0; entry < meanArrivals.length; entry++) {
      meanArrivals[entry] += QueueRule.SMOOTHING * (lastArrivals[entry] - meanArrivals[entry]);
    }
    samples.forEach(history::addFirst);
    while (history.size() > samplesKept) {
      history.removeLast();
    }
  }

  /** The lowest rate that keeps a ramp's queue within its storage. */
  double rateForStorage(int actuator, Actuator.Meter meter, double queue) {
    return queueRule.lowestSafeRate(
        meter.ramp(), limits.step(actuator), expectedArrivals(meter.entry()), queue);
  }

  /** The lowest rate, from the wanted one up, that keeps a ramp's wait within its bound. */
  double rateForWait(int actuator, Actuator.Meter meter, double queue, double wanted) {
    int entry = meter.entry();
    WaitRule.Traffic traffic =
        new WaitRule.Traffic(
            queue, seconds -> arrivedWithin(entry, seconds), expectedArrivals(entry));
    return waitRule.raise(wanted, meter.ramp(), limits.step(actuator), traffic);
  }

  private double density(Actuator.Meter meter, Measurement recent) {
    int first = corridor.cell(meter.segment(), 0);
    int lanes = corridor.segment(meter.segment()).lanes();
    return Arrays.stream(recent.density(), first, first + lanes).sum() / lanes;
  }

  private double expectedArrivals(int entry) {
    return Math.max(meanArrivals[entry], lastArrivals[entry]);
  }

  private double arrivedWithin(int entry, double seconds) {
    double vehicles = 0;
    double leftS = seconds;
    for (Measurement sample : history) {
      double countedS = Math.min(leftS, sample.durationS());
      vehicles += sample.arrivals()[entry] * countedS / 3600;
      leftS -= countedS;
    }
    return vehicles;
  }
}
