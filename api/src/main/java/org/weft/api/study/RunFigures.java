package org.weft.api.study;

import static org.weft.environment.results.DiagnosisFigures.put;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.weft.environment.episode.EpisodeTotals;
import org.weft.environment.episode.EpisodeTotals.EntryTotals;
import org.weft.environment.episode.EpisodeTotals.SegmentTotals;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.environment.results.SummaryFile;
import org.weft.model.control.Tally;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.reports.page.RunWarnings;

/** The measured part of a run's {@code summary.json}. What was not measured is null. */
final class RunFigures {
  /** A shorter wait for each vehicle is only the time that a simulator takes to insert it. */
  private static final double NOTABLE_WAIT_H = 5 / 3600.0;

  /** Where nearly all of a ramp's queue waits outside the network, the ramp itself is free. */
  private static final double FREE_RAMP = 0.95;

  private final Corridor corridor;
  private final EpisodeTotals totals;
  private final Tally tally;

  private RunFigures(Corridor corridor, EpisodeTotals totals) {
    this.corridor = corridor;
    this.totals = totals;
    tally = totals.tally();
  }

  /** Adds the figures and the warnings of an episode to a summary. */
  static ObjectNode addTo(ObjectNode figures, Corridor corridor, EpisodeTotals totals) {
    RunFigures run = new RunFigures(corridor, totals);

    run.putWholeRoad(figures);
    run.putVehicles(figures.putObject("vehicles"));
    run.putSegments(figures.putObject("segments"));
    run.putEntries(figures.putObject("entries"));
    run.putPlaces(figures.putArray("places"));
    DiagnosisFigures.put(figures, totals.diagnosis());
    SummaryFile.addWarnings(figures, totals.warnings());
    return SummaryFile.addWarnings(figures, RunWarnings.of(List.of(figures)));
  }

  private void putWholeRoad(ObjectNode figures) {
    double waitingVehH =
        tally.waits().isEmpty()
            ? Double.NaN
            : tally.waits().stream().mapToDouble(Tally.EntryWait::waitingToEnterVehH).sum();
    put(figures, StoredRun.TIME_SPENT, totals.totalTimeSpentVehH());
    put(figures, StoredRun.DELAY, totals.delayVehH());
    put(figures, StoredRun.ROAD_DELAY, Math.max(0, totals.delayVehH() - waitingVehH));
    put(figures, StoredRun.WAITING_TO_ENTER, waitingVehH);
    put(figures, "reward", totals.reward());
    put(figures, "risk", risk());
    putEvents(figures, "collisions", tally.collisions());
    putEvents(figures, StoredRun.CONFLICTS, tally.conflicts());
    putEvents(figures, StoredRun.HARD_BRAKES, tally.hardBrakes());
    putEvents(figures, "teleports", tally.teleports());
    put(figures, StoredRun.MAX_QUEUE, worstRamp(e -> totals.entries().get(e).maxQueueVeh()));
    put(figures, StoredRun.OVERFLOW, worstRamp(this::overflowVeh));
    put(figures, StoredRun.MAX_WAIT, worstRamp(this::longestWaitS));
  }

  /** The sum is blank if any part of it is, since the rest would pass for the whole road's. */
  private double risk() {
    return totals.segments().stream()
        .filter(SegmentTotals::hasEquations)
        .mapToDouble(SegmentTotals::risk)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private void putVehicles(ObjectNode vehicles) {
    putCount(vehicles, "demanded", tally.demanded());
    putCount(vehicles, "arrived", tally.arrived());
    putCount(vehicles, "on_road", tally.onRoad());
    putCount(vehicles, "waiting", tally.waiting());
  }

  private void putSegments(ObjectNode segments) {
    for (int w = 0; w < totals.segments().size(); w++) {
      SegmentTotals segment = totals.segments().get(w);
      ObjectNode figures =
          segments
              .putObject(corridor.segment(corridor.watchedSegments().get(w)).id())
              .put("speed_kmh", segment.speedKmh())
              .put("queue_veh", segment.queueVeh())
              .put(StoredRun.MAX_QUEUE, segment.maxQueueVeh())
              .put("time_loss_veh_h", segment.timeLossVehH());
      put(figures, "risk", segment.risk());
      put(figures, "risk_inputs_beyond_3sd", segment.extrapolated());
    }
  }

  private void putEntries(ObjectNode entries) {
    for (int e = 0; e < corridor.entryCount(); e++) {
      EntryTotals entry = totals.entries().get(e);
      ObjectNode figures =
          entries
              .putObject(corridor.entryIds().get(e))
              .put("queue_veh", entry.meanQueueVeh())
              .put(StoredRun.MAX_QUEUE, entry.maxQueueVeh())
              .put("storage_veh", ramp(e).map(OnRamp::storage).orElse(null));
      put(figures, StoredRun.OVERFLOW, overflowVeh(e));
      put(figures, StoredRun.MAX_WAIT, longestWaitS(e));
      put(figures, StoredRun.WAITING_TO_ENTER, waitingToEnterVehH(e));
      figures.put("bottleneck", isBottleneck(e));
    }
    for (int e = corridor.entryCount(); e < tally.waits().size(); e++) {
      entries
          .putObject(tally.waits().get(e).entry())
          .put(StoredRun.MAX_WAIT, longestWaitS(e))
          .put(StoredRun.WAITING_TO_ENTER, waitingToEnterVehH(e));
    }
  }

  private void putPlaces(ArrayNode places) {
    for (Tally.PlaceEvents place : tally.places()) {
      places
          .addObject()
          .put("kind", Settings.nameOf(place.kind()))
          .put("id", place.id())
          .put(StoredRun.CONFLICTS, place.conflicts())
          .put(StoredRun.HARD_BRAKES, place.hardBrakes());
    }
  }

  /** Whether most of the delay is a wait at this entry that neither a jam nor a meter explains. */
  private boolean isBottleneck(int e) {
    EntryTotals entry = totals.entries().get(e);
    double waitingVehH = waitingToEnterVehH(e);
    double ownVehH = Math.min(entry.ownQueueVehH(), waitingVehH);
    boolean heldByRamp =
        ramp(e)
            .map(ramp -> ramp.metered() || waitingVehH < FREE_RAMP * entry.queueVehH())
            .orElse(false);
    return !heldByRamp
        && ownVehH > totals.delayVehH() / 2
        && ownVehH > NOTABLE_WAIT_H * tally.demanded();
  }

  private double worstRamp(IntToDoubleFunction figure) {
    return IntStream.range(1, corridor.entryCount()).mapToDouble(figure).reduce(0, Math::max);
  }

  private double overflowVeh(int e) {
    double longest = totals.entries().get(e).maxQueueVeh();
    return ramp(e).map(ramp -> Math.max(0, longest - ramp.storage())).orElse(Double.NaN);
  }

  private double longestWaitS(int e) {
    List<Tally.EntryWait> waits = tally.waits();
    return waits.isEmpty() ? Double.NaN : waits.get(e).longestWaitS();
  }

  private double waitingToEnterVehH(int e) {
    List<Tally.EntryWait> waits = tally.waits();
    return waits.isEmpty() ? Double.NaN : waits.get(e).waitingToEnterVehH();
  }

  private Optional<OnRamp> ramp(int e) {
    return e == 0 ? Optional.empty() : corridor.segment(corridor.entrySegment(e)).onRamp();
  }

  private static void putEvents(ObjectNode figures, String key, long count) {
    figures.put(key, count == Tally.NOT_MEASURED ? null : Long.valueOf(count));
  }

  private static void putCount(ObjectNode counts, String key, double count) {
    if (count == Math.rint(count)) {
      counts.put(key, (long) count);
    } else {
      counts.put(key, count);
    }
  }
}
