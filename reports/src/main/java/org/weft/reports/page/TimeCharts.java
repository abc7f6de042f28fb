package org.weft.reports.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/** Queues, risk and commands through the day, with a line for each of some runs on one road. */
final class TimeCharts {
  private final Map<String, RunHistory> runs;
  private final Corridor corridor;
  private final Axis time;
  private final Scenario scenario;
  private final SpeedUnit signUnit;

  /** Takes at least one run, each under the name that its line bears. */
  TimeCharts(Map<String, RunHistory> runs) {
    this.runs = runs;
    RunHistory any = runs.values().iterator().next();
    corridor = any.corridor();
    time = any.timeAxis();
    scenario = any.scenario();
    signUnit = any.signUnit();
  }

  /** Charts of the metered ramps and the mainline, then of other ramps where a queue formed. */
  Map<String, List<Chart>> queues() {
    List<Chart> metered = new ArrayList<>();
    List<Chart> others = new ArrayList<>();
    for (int m = 0; m < corridor.segments().size(); m++) {
      int entry = corridor.entryAt(m);
      OnRamp ramp = corridor.segment(m).onRamp().orElse(null);
      if (ramp != null && ramp.metered()) {
        metered.add(queueChart("Queue on " + ramp.id(), entry).level("storage", ramp.storage()));
      } else if (ramp != null && queued(entry)) {
        others.add(queueChart("Queue on " + ramp.id(), entry).level("storage", ramp.storage()));
      }
    }
    metered.add(queueChart("Waiting to enter the mainline", 0));
    Map<String, List<Chart>> groups = new LinkedHashMap<>();
    groups.put("Meters and mainline", metered);
    groups.put("Other ramps", others);
    groups.values().removeIf(List::isEmpty);
    return groups;
  }

  List<Chart> risk() {
    return corridor.segments().stream()
        .filter(segment -> segment.risk().isPresent())
        .map(Segment::id)
        .filter(id -> runs.values().stream().anyMatch(run -> !run.risk(id).with("risk").isEmpty()))
        .map(id -> lines("Risk at " + id, "Merge plus diverge risk", run -> run.risk(id), "risk"))
        .toList();
  }

  /** A chart for each actuator, grouped into the meters and the gantries. */
  Map<String, List<Chart>> commands(BiConsumer<Actuator, Chart> fill) {
    Map<String, List<Chart>> groups = new LinkedHashMap<>();
    groups.put("Meters", new ArrayList<>());
    for (Actuator actuator : corridor.actuators()) {
      boolean meter = actuator instanceof Actuator.Meter;
      Axis axis =
          Axis.of(meter ? "Rate (share of capacity)" : "Speed limit (" + signUnit.label() + ")");
      Chart chart = new Chart((meter ? "Meter " : "Sign ") + actuator.id(), time, axis);
      fill.accept(actuator, Incidents.shade(chart, scenario));
      String group = meter ? "Meters" : "Gantry at " + corridor.segment(actuator.segment()).id();
      groups.computeIfAbsent(group, name -> new ArrayList<>()).add(chart);
    }
    groups.values().removeIf(List::isEmpty);
    return groups;
  }

  /** The commands that each run applied. */
  Map<String, List<Chart>> appliedCommands() {
    return commands(
        (actuator, chart) ->
            runs.forEach(
                (name, run) -> {
                  ResultTable rows = run.commands(actuator);
                  chart.add(
                      Chart.Style.STEPS,
                      name,
                      rows.numbers("time_s"),
                      run.displayed(actuator, rows.numbers("applied")));
                }));
  }

  private boolean queued(int entry) {
    return runs.values().stream()
        .flatMap(run -> run.queues(entry).list().stream())
        .anyMatch(row -> row.number("queue_veh") >= 5);
  }

  private Chart queueChart(String title, int entry) {
    return lines(title, "Queue (veh)", run -> run.queues(entry), "queue_veh");
  }

  private Chart lines(
      String title, String label, Function<RunHistory, ResultTable> of, String column) {
    Chart chart = new Chart(title, time, Axis.of(label).from(0));
    runs.forEach(
        (name, run) -> {
          ResultTable rows = of.apply(run);
          chart.line(name, rows.numbers("time_s"), rows.numbers(column));
        });
    return Incidents.shade(chart, scenario);
  }
}
