package org.weft.environment.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.traffic.Places;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Diagnosis.Bottleneck;
import org.weft.model.control.Diagnosis.Breakdown;
import org.weft.model.control.Diagnosis.Cause;
import org.weft.model.control.Diagnosis.Origin;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.control.Tally.EntryWait;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** Follows an episode's true traffic, and makes its {@link Diagnosis}. */
public final class RoadDiagnoser {
  /** A bottleneck that never broke down is listed from this share of the delay on the road. */
  private static final double NOTABLE_SHARE = 0.02;

  private final Corridor corridor;
  private final Places places;
  private final QueueHeads heads;
  private final List<FlowHistory> flows = new ArrayList<>();

  /**
   * By segment, the delay that belongs to it, and the samples of its queue that had an incident.
   */
  private final double[] delayS;

  private final int[] blockedSamples;
  private TripTotals trips;

  /** Starts on the empty road. */
  public RoadDiagnoser(Scenario scenario) {
    corridor = scenario.corridor();
    places = new Places(corridor);
    heads = new QueueHeads(corridor, scenario.incidents());
    Timing timing = scenario.timing();
    double filledS = timing.startS();
    for (Segment segment : corridor.segments()) {
      filledS += 3.6 * segment.lengthM() / segment.speedLimitKmh();
      flows.add(new FlowHistory(timing.startS(), timing.sampleS(), filledS));
    }
    delayS = new double[flows.size()];
    blockedSamples = new int[flows.size()];
    trips = places.tripLog().totals();
  }

  /** Adds a control step: its samples, their commands, and the plant's totals at its end. */
  public void add(List<Measurement> samples, double[] commands, TripTotals totals) {
    for (Measurement sample : samples) {
      QueueHeads.Heads found = heads.find(sample, commands);
      for (int m = 0; m < flows.size(); m++) {
        if (found.owners()[m] != QueueHeads.NONE) {
          delayS[found.owners()[m]] += (lostS(totals, m) - lostS(trips, m)) / samples.size();
        }
        double flowVehH = 0;
        for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
          flowVehH += sample.flow()[c];
        }
        flows.get(m).add(flowVehH, found.holdsQueue()[m]);
        if (found.holdsQueue()[m] && heads.isBlocked(m, QueueHeads.middleS(sample))) {
          blockedSamples[m]++;
        }
      }
    }
    trips = totals;
  }

  /** The diagnosis so far, given the plant's counts and each entry's longest queue. */
  public Diagnosis diagnosis(Tally tally, IntToDoubleFunction longestQueueVeh) {
    double roadS = Arrays.stream(trips.placeDelayS()).sum();
    List<Bottleneck> bottlenecks = new ArrayList<>();
    double listedS = 0;
    for (int m = 0; m < flows.size(); m++) {
      Breakdown breakdown = flows.get(m).breakdown();
      if (breakdown.share() > 0 || delayS[m] > NOTABLE_SHARE * roadS) {
        bottlenecks.add(bottleneck(m, breakdown));
        listedS += delayS[m];
      }
    }
    return new Diagnosis(
        bottlenecks,
        Math.max(0, roadS - listedS) / 3600,
        tally.waits().stream().mapToDouble(EntryWait::waitingToEnterVehH).sum(),
        IntStream.rangeClosed(0, corridor.entryCount())
            .filter(origin -> origin < corridor.entryCount() || trips.vehicles()[origin] > 0)
            .mapToObj(origin -> origin(origin, tally.waits(), longestQueueVeh))
            .toList(),
        trips.allMeanTravelS(),
        trips.allP95TravelS(),
        trips.fuelKg(),
        trips.co2Kg());
  }

  /** The delay in a segment and on its on-ramp. */
  private double lostS(TripTotals totals, int m) {
    int entry = corridor.entryAt(m);
    return totals.placeDelayS()[m] + (entry < 0 ? 0 : totals.placeDelayS()[places.onRamp(entry)]);
  }

  private Bottleneck bottleneck(int m, Breakdown breakdown) {
    boolean byIncident = 2 * blockedSamples[m] > flows.get(m).queuedSamples();
    return new Bottleneck(
        corridor.segment(m).id(),
        byIncident ? Cause.INCIDENT : heads.causeOf(m),
        delayS[m] / 3600,
        breakdown,
        DeviceReach.of(corridor, m));
  }

  private Origin origin(int origin, List<EntryWait> waits, IntToDoubleFunction longestQueueVeh) {
    boolean isEntry = origin < corridor.entryCount();
    double overflowVeh = Double.NaN;
    if (isEntry && origin > 0) {
      int storage =
          corridor.segment(corridor.entrySegment(origin)).onRamp().orElseThrow().storage();
      overflowVeh = Math.max(0, longestQueueVeh.applyAsDouble(origin) - storage);
    }
    return new Origin(
        isEntry ? corridor.entryIds().get(origin) : EntryWait.ELSEWHERE,
        trips.vehicles()[origin],
        trips.delayS()[origin] / 3600,
        trips.meanTravelS()[origin],
        origin < waits.size() ? waits.get(origin).longestWaitS() : 0,
        overflowVeh);
  }
}
