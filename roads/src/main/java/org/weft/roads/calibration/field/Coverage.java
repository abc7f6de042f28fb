package org.weft.roads.calibration.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Plural;

/** When the road was measured, and where its flows have to be estimated. */
final class Coverage {
  /** The flow into the road is carried over an outage up to this long. A longer one is a gap. */
  private static final int LONGEST_BRIDGE_S = 1800;

  private static final int SHORTEST_WARNED_S = 300;

  private final Readings readings;
  private final List<Span> stretches = new ArrayList<>();

  /**
   * Some successive intervals.
   *
   * @param from the first
   * @param to one past the last
   */
  record Span(int from, int to) {
    int length() {
      return to - from;
    }
  }

  /** The road counts as measured while its first station is. */
  Coverage(Readings readings, Station first) {
    this.readings = readings;
    for (Span run : runs(new Span(0, readings.intervals()), i -> workingLanes(first, i) > 0)) {
      int last = stretches.size() - 1;
      if (last >= 0
          && seconds(new Span(stretches.get(last).to(), run.from())) <= LONGEST_BRIDGE_S) {
        stretches.set(last, new Span(stretches.get(last).from(), run.to()));
      } else {
        stretches.add(run);
      }
    }
  }

  /** The measured periods in order, with a gap between each and the next. */
  List<Span> stretches() {
    return stretches;
  }

  /** How many intervals they have in all. */
  int intervals() {
    return stretches.stream().mapToInt(Span::length).sum();
  }

  /** When an interval starts. */
  String clock(int interval) {
    return TimeOfDay.format(readings.startS() + interval * readings.intervalS());
  }

  /** A period as "07:00 to 09:00". */
  String describe(Span span) {
    return clock(span.from()) + " to " + clock(span.to());
  }

  /** Warns of gaps, and of outages at the stations whose flows drive the model. */
  void warn(Station first, List<Station> stations, ReadingLog log) {
    List<Span> gaps =
        runs(
            new Span(0, readings.intervals()),
            i -> stretches.stream().noneMatch(s -> s.from() <= i && i < s.to()));
    if (!gaps.isEmpty()) {
      log.warn(
          "Station %s, where the road begins, has no flows from %s%s. That time is left out of the calibration and the demand."
              .formatted(
                  first.id(),
                  describe(gaps.get(0)),
                  gaps.size() > 1 ? " and in " + Plural.of(gaps.size() - 1, "later period") : ""));
    }
    for (Station station : stations) {
      if (station.equals(first) || !station.isMainline()) {
        warnOfOutages(station, log);
      } else if (neverWorks(station)) {
        log.warn("Station " + station.id() + " has no usable flow, so nothing is measured there.");
      }
    }
  }

  private void warnOfOutages(Station station, ReadingLog log) {
    if (neverWorks(station)) {
      log.warn("Ramp " + station.id() + " has no usable flow, so it is taken to carry no traffic.");
      return;
    }
    warnOfLongest(
        station,
        "any lane",
        "The flow before that stands in for it",
        i -> workingLanes(station, i) == 0,
        log);
    warnOfLongest(
        station,
        "some of its lanes",
        "They are taken to carry what its other lanes do",
        i -> workingLanes(station, i) % station.lanes() > 0,
        log);
  }

  private void warnOfLongest(
      Station station, String lanes, String remedy, IntPredicate isOut, ReadingLog log) {
    List<Span> outages = periodsIn(isOut);
    outages.stream()
        .max(Comparator.comparingInt(Span::length))
        .filter(longest -> seconds(longest) >= SHORTEST_WARNED_S)
        .ifPresent(
            longest ->
                log.warn(
                    "Station %s has no usable flow in %s from %s%s. %s."
                        .formatted(
                            station.id(),
                            lanes,
                            describe(longest),
                            outages.size() > 1
                                ? " and in " + Plural.of(outages.size() - 1, "other period")
                                : "",
                            remedy)));
  }

  private List<Span> periodsIn(IntPredicate holds) {
    return stretches.stream().flatMap(stretch -> runs(stretch, holds).stream()).toList();
  }

  private boolean neverWorks(Station station) {
    return periodsIn(i -> workingLanes(station, i) > 0).isEmpty();
  }

  private long workingLanes(Station station, int interval) {
    return readings.of(station).stream()
        .filter(lane -> !Float.isNaN(lane.flow()[interval]))
        .count();
  }

  private int seconds(Span span) {
    return span.length() * readings.intervalS();
  }

  private static List<Span> runs(Span within, IntPredicate holds) {
    List<Span> runs = new ArrayList<>();
    int from = within.from();
    for (int i = from; i <= within.to(); i++) {
      if (i == within.to() || !holds.test(i)) {
        if (i > from) {
          runs.add(new Span(from, i));
        }
        from = i + 1;
      }
    }
    return runs;
  }
}
