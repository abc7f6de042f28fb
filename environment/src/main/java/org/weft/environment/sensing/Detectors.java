package org.weft.environment.sensing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.weft.model.control.Measurement;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;

/** The readings that controllers get: the true traffic after detector faults and checks. */
public final class Detectors {
  /** A coordinator that has been unreachable gets at most this many samples. */
  private static final int MAX_UNREAD = 240;

  private final DetectorFaults faults;
  private final ReadingCheck check;
  private final Deque<Measurement> unread = new ArrayDeque<>();
  private Measurement lastStep;
  private List<Measurement> lastSamples;

  /** The detectors of an empty road. */
  public Detectors(Scenario scenario, List<Fault> faults, long seed) {
    this.faults = new DetectorFaults(scenario, faults, seed);
    check = new ReadingCheck(scenario);
    lastStep = Measurement.emptyRoad(scenario.corridor(), scenario.timing().startS());
    lastSamples = List.of(lastStep);
    unread.add(lastStep);
  }

  /** Measures one control step's samples, taken under the applied commands. */
  public void measure(List<Measurement> truth, double[] applied) {
    List<Measurement> checked = new ArrayList<>();
    truth.forEach(sample -> checked.add(check.check(faults.report(sample), applied)));
    lastStep = Measurements.merge(checked);
    lastSamples = checked;
    unread.addAll(checked);
    while (unread.size() > MAX_UNREAD) {
      unread.removeFirst();
    }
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
}
