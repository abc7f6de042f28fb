package org.weft.reports.page;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Timing;

/**
 * Queues, risk and commands through the day, with a line for each of some runs. The runs may differ
 * in their devices and their windows, so places are matched by their ids.
 */
final class TimeCharts {
  private static final double NOTABLE_QUEUE_VEH = 5;

  private final Map<String, RunHistory> runs;
  private final Axis time;
  private final RunEvents events;

  /** Takes at least one run, each under the name that its line bears. */
  TimeCharts(Map<String, RunHistory> runs) {
    this.runs = runs;
    List<Timing> timings = runs.values().stream().map(run -> run.scenario().timing()).toList();
    time =
        Axis.timeOfDay()
            .between(
                timings.stream().mapToInt(Timing::startS).min().orElseThrow(),
                timings.stream().mapToInt(Timing::endS).max().orElseThrow());
    Map<String, RunEvents> byName = new LinkedHashMap<>();
    runs.forEach((name, run) -> byName.put(name, run.events()));
    events = RunEvents.merge(time, byName);
  }

  /** What went wrong in any of the runs. */
  RunEvents events() {
    return events;
  }

  /** Charts of the metered ramps and the mainline, then of other ramps where a queue formed. */
  Map<String, List<Chart>> queues() {
    List<Chart> metered = new ArrayList<>();
    List<Chart> others = new ArrayList<>();
    for (List<OnRamp> ramp :
        byId(
            road -> road.segments().stream().flatMap(each -> each.onRamp().stream()), OnRamp::id)) {
      String id = ramp.get(0).id();
      Chart chart = queueChart("Queue on " + id, id);
      ramp.stream().map(OnRamp::storage).distinct().forEach(room -> chart.level("storage", room));
      if (ramp.stream().anyMatch(OnRamp::metered)) {
        metered.add(chart);
      } else if (queued(id)) {
        others.add(chart);
      }
    }
    String mainline = runs.values().iterator().next().corridor().entryIds().get(0);
    metered.add(queueChart("Waiting to enter the mainline", mainline));
    Map<String, List<Chart>> groups = new LinkedHashMap<>();
    groups.put("Meters and mainline", metered);
    groups.put("Other ramps", others);
    groups.values().removeIf(List::isEmpty);
    return groups;
  }

  /** A risk is the mean over a control step, so it is drawn across that step. */
  List<Chart> risk() {
    List<Chart> charts = new ArrayList<>();
    for (List<Segment> segment : byId(road -> road.segments().stream(), Segment::id)) {
      String id = segment.get(0).id();
      if (runs.values().stream().anyMatch(run -> !run.risk(id).with("risk").isEmpty())) {
        Chart chart = underIncidents("Risk at " + id, "Merge plus diverge risk");
        runs.forEach(
            (name, run) ->
                chart.add(
                    Chart.Style.STEPS,
                    name,
                    run.risk(id).numbers("time_s"),
                    run.risk(id).numbers("risk")));
        charts.add(chart);
      }
    }
    return charts;
  }

  /** A chart for each actuator, grouped into the meters and the gantries. */
  Map<String, List<Chart>> commands(BiConsumer<String, Chart> fill) {
    RunHistory first = runs.values().iterator().next();
    Map<String, List<Chart>> groups = new LinkedHashMap<>();
    groups.put("Meters", new ArrayList<>());
    Set<String> drawn = new HashSet<>();
    for (RunHistory run : runs.values()) {
      for (Actuator actuator : run.corridor().actuators()) {
        if (drawn.add(actuator.id())) {
          boolean meter = actuator instanceof Actuator.Meter;
          Axis axis =
              Axis.of(
                  meter
                      ? "Rate (share of capacity)"
                      : "Speed limit (" + first.signUnit().label() + ")");
          Chart chart =
              new Chart((meter ? "Meter " : "Sign ") + actuator.id(), time, axis)
                  .under(
                      events.where(event -> mayAffect(event, run.corridor(), actuator)).timeline());
          fill.accept(actuator.id(), chart);
          String group =
              meter ? "Meters" : "Gantry at " + run.corridor().segment(actuator.segment()).id();
          groups.computeIfAbsent(group, name -> new ArrayList<>()).add(chart);
        }
      }
    }
    groups.values().removeIf(List::isEmpty);
    return groups;
  }

  /** The commands that each run applied. */
  Map<String, List<Chart>> appliedCommands() {
    return commands(
        (id, chart) ->
            runs.forEach(
                (name, run) ->
                    run.actuator(id).ifPresent(own -> addApplied(chart, name, run, own))));
  }

  /** Adds what was applied, with each command's reason. */
  static void addApplied(Chart chart, String name, RunHistory run, Actuator actuator) {
    ResultTable rows = run.commands(actuator);
    chart.add(
        Chart.Style.STEPS,
        name,
        rows.numbers("time_s"),
        run.displayed(actuator, rows.numbers("applied")),
        rows.texts("reason"));
  }

  /** Any incident or detector may change a baseline, but another device's trouble is its own. */
  private static boolean mayAffect(RunEvent event, Corridor corridor, Actuator actuator) {
    List<String> places = event.places();
    if (places.contains(actuator.id())) {
      return true;
    }
    return event.kind() == Timeline.Kind.ALARM
        ? places.contains(corridor.segment(actuator.bottleneck()).id())
        : corridor.actuators().stream().map(Actuator::id).noneMatch(places::contains);
  }

  /** Each place of any run's road, as the runs that have it see it. */
  private <T> Collection<List<T>> byId(
      Function<Corridor, Stream<T>> places, Function<T, String> id) {
    Map<String, List<T>> groups =
        runs.values().stream()
            .flatMap(run -> places.apply(run.corridor()))
            .collect(Collectors.groupingBy(id, LinkedHashMap::new, Collectors.toList()));
    return groups.values();
  }

  private boolean queued(String id) {
    return runs.values().stream()
        .filter(run -> run.corridor().entryIds().contains(id))
        .flatMap(run -> run.queue(run.corridor().entryIds().indexOf(id)).values().stream())
        .anyMatch(vehicles -> vehicles >= NOTABLE_QUEUE_VEH);
  }

  private Chart queueChart(String title, String id) {
    Chart chart = underIncidents(title, "Queue (veh)").withPeak();
    runs.forEach(
        (name, run) -> {
          int entry = run.corridor().entryIds().indexOf(id);
          if (entry >= 0) {
            SortedMap<Double, Double> queue = run.queue(entry);
            chart.line(name, unboxed(queue.keySet()), unboxed(queue.values()));
            if (runs.size() == 1) {
              run.untimedPeak(entry).ifPresent(peak -> chart.level("longest", peak));
            }
          }
        });
    return chart;
  }

  private Chart underIncidents(String title, String label) {
    return new Chart(title, time, Axis.of(label).from(0))
        .under(events.only(Timeline.Kind.INCIDENT).timeline());
  }

  private static double[] unboxed(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
