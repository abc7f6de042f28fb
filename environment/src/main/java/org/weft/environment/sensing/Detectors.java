package org.weft.environment.sensing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.weft.model.control.Measurement;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** The readings that controllers get, from the reports of the road's sensors. */
public final class Detectors {
  /** A coordinator that has been unreachable gets at most this many samples. */
  private static final int MAX_UNREAD = 240;

  private final Corridor corridor;
  private final Loops loops;
  private final TrafficEstimator estimator;

  /** By segment, when its last exact reading ended. */
  private final int[] exactS;

  private final Deque<Measurement> unread = new ArrayDeque<>();
  private Measurement lastStep;
  private List<Measurement> lastSamples;

  /** Detectors that have seen nothing yet. */
  public Detectors(Scenario scenario) {
    corridor = scenario.corridor();
    loops = Loops.of(scenario);
    estimator = new TrafficEstimator(scenario, loops);
    exactS = new int[corridor.segments().size()];
    lastStep = Measurement.emptyRoad(corridor, scenario.timing().startS());
    lastSamples = List.of(lastStep);
    unread.add(lastStep);
  }

  /** Takes one control step's reports, made under the applied commands. */
  public void measure(List<SensorReport> reports, double[] applied) {
    List<Measurement> samples = new ArrayList<>();
    for (SensorReport report : reports) {
      Measurement estimate = estimator.estimate(report.loops(), applied);
      samples.add(report.exact().map(exact -> prefer(exact, estimate)).orElse(estimate));
    }
    lastStep = Measurements.merge(samples);
    lastSamples = samples;
    unread.addAll(samples);
    while (unread.size() > MAX_UNREAD) {
      unread.removeFirst();
    }
  }

  /** The road's loops. */
  public Loops loops() {
    return loops;
  }

  /** What the health checks make of a loop now. */
  public LoopState state(int loop) {
    return estimator.state(loop);
  }

  /** By segment, for how long it has had no usable reading. */
  public int[] silentS() {
    int[] silentS = new int[exactS.length];
    Arrays.setAll(silentS, m -> lastStep.timeS() - Math.max(exactS[m], estimator.seenS(m)));
    return silentS;
  }

  /** The last control step as one sample. */
  public Measurement lastStep() {
    return lastStep;
  }

  /** That step's samples, oldest first. */
  public List<Measurement> lastSamples() {
    return lastSamples;
  }

  /** That step's last sample. */
  public Measurement lastSample() {
    return lastSamples.get(lastSamples.size() - 1);
  }

  /** The samples since {@link #markRead}, oldest first. */
  public List<Measurement> unread() {
    return List.copyOf(unread);
  }

  /** Notes that the coordinator has seen every sample so far. */
  public void markRead() {
    unread.clear();
  }

  private Measurement prefer(SensorReport.Exact exact, Measurement estimate) {
    Arrays.setAll(exactS, m -> exact.missing().get(m) ? exactS[m] : estimate.timeS());
    return Measurements.replacing(corridor, exact.traffic(), exact.missing(), estimate);
  }
}
