package org.weft.reports.page;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.weft.model.control.SpeedUnit;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.reports.page.ResultTable.Row;

/** The part of a run's page that tells who decided what, and what went wrong. */
final class ControlSection {
  private static final List<Measure> OF_AN_AGENT =
      List.of(
          new Measure("decisions", "decisions", "", true, false),
          new Measure("missed_deadlines", "missed deadlines", "", false, false),
          new Measure("latency_median_ms", "median latency", "ms", false, false),
          new Measure("latency_max_ms", "longest latency", "ms", false, false),
          new Measure("bytes_received", "received", "bytes", false, false),
          new Measure("bytes_sent", "sent", "bytes", false, false));

  private final RunHistory run;
  private final Corridor corridor;
  private final Map<String, ResultTable> changesByActuator;
  private final ResultTable noChanges;
  private final ResultTable faults;
  private final ResultTable agents;

  ControlSection(Path folder, RunHistory run) {
    this.run = run;
    corridor = run.corridor();
    ResultTable guard =
        ResultTable.read(
                folder.resolve("guard.csv"),
                List.of("actuator", "reason"),
                List.of("time_s", "applied"))
            .where(row -> !row.text("reason").equals("rounding"));
    changesByActuator = guard.groupBy("actuator");
    noChanges = guard.slice(0, 0);
    faults =
        ResultTable.read(
            folder.resolve("faults.csv"), List.of("kind", "target"), List.of("from_s", "to_s"));
    agents =
        ResultTable.read(
            folder.resolve("agents.csv"),
            List.of("actuator", "node"),
            Measure.keys(OF_AN_AGENT, ""));
  }

  void addTo(Page page, TimeCharts charts) {
    if (corridor.actuators().isEmpty()) {
      return;
    }
    page.heading("Commands")
        .text(
            "An agent adds its residual to the coordinator's baseline, and the guard decides"
                + " what is applied. A cross marks a command that the guard changed beyond rounding, and"
                + " shading marks a fault or an incident.")
        .tabs(charts.commands(this::fill))
        .table(sources());
    if (!faults.isEmpty()) {
      page.heading("Faults").table(faultTable());
    }
    if (!agents.isEmpty()) {
      page.heading("Agents").table(agentTable());
    }
  }

  private void fill(Actuator actuator, Chart chart) {
    ResultTable commands = run.commands(actuator);
    double[] times = commands.numbers("time_s");
    chart.add(
        Chart.Style.STEPS, "applied", times, run.displayed(actuator, commands.numbers("applied")));
    if (!commands.with("baseline").isEmpty()) {
      chart.add(
          Chart.Style.THIN_STEPS,
          "baseline",
          times,
          run.displayed(actuator, commands.numbers("baseline")));
    }
    if (commands.list().stream().anyMatch(row -> Math.abs(row.number("residual")) > 0)) {
      SpeedUnit unit = actuator instanceof Actuator.Sign ? run.signUnit() : SpeedUnit.KMH;
      chart.add(
          Chart.Style.THIN_STEPS,
          "residual",
          times,
          Arrays.stream(commands.numbers("residual")).map(unit::fromKmh).toArray());
    }
    addFallback(chart, actuator);
    changesOf(actuator)
        .groupBy("reason")
        .forEach(
            (reason, rows) ->
                chart.add(
                    Chart.Style.CROSSES,
                    "guard: " + reason,
                    rows.numbers("time_s"),
                    run.displayed(actuator, rows.numbers("applied"))));
    for (Row fault : faults.where(row -> mayAffect(row.text("target"), actuator)).list()) {
      String target = fault.text("target");
      String name = fault.text("kind") + (target.equals(actuator.id()) ? "" : ": " + target);
      chart.span(name, fault.number("from_s"), fault.number("to_s"));
    }
  }

  /** Draws over the applied command wherever the fallback decided it. */
  private void addFallback(Chart chart, Actuator actuator) {
    ResultTable commands = run.commands(actuator);
    if (commands.where("source", "fallback").isEmpty()) {
      return;
    }
    double[] edges = run.timeEdgesS();
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    List<String> sources = commands.texts("source");
    for (int step = 0; step < sources.size(); step++) {
      if (sources.get(step).equals("fallback")) {
        double applied = commands.row(step).number("applied");
        xs.add(edges[step]);
        ys.add(applied);
        if (step + 1 == sources.size() || !sources.get(step + 1).equals("fallback")) {
          xs.add(edges[step + 1]).add(edges[step + 1]);
          ys.add(applied).add(Double.NaN);
        }
      }
    }
    chart.add(
        Chart.Style.STEPS,
        "fallback",
        xs.build().toArray(),
        run.displayed(actuator, ys.build().toArray()));
  }

  /** A fault of the coordinator or of all agents touches every actuator. */
  private boolean mayAffect(String target, Actuator actuator) {
    boolean local =
        corridor.actuators().stream().anyMatch(other -> other.id().equals(target))
            || corridor.segments().stream().anyMatch(segment -> segment.id().equals(target));
    return !local
        || target.equals(actuator.id())
        || target.equals(corridor.segment(actuator.segment()).id());
  }

  private ResultTable changesOf(Actuator actuator) {
    return changesByActuator.getOrDefault(actuator.id(), noChanges);
  }

  private PageTable<Actuator> sources() {
    return new PageTable<>(corridor.actuators())
        .text("Actuator", Actuator::id)
        .number("Steps by its agent", each -> stepsBy("agent", each))
        .number("On the baseline", each -> stepsBy("baseline", each))
        .number("On its fallback", each -> stepsBy("fallback", each))
        .text("Guard changes", each -> changesOf(each).isEmpty() ? "0" : reasons(each));
  }

  private int stepsBy(String source, Actuator actuator) {
    return run.commands(actuator).where("source", source).size();
  }

  private String reasons(Actuator actuator) {
    return changesOf(actuator).groupBy("reason").entrySet().stream()
        .map(reason -> reason.getValue().size() + " " + reason.getKey())
        .collect(Collectors.joining(", "));
  }

  private PageTable<Row> faultTable() {
    return new PageTable<>(faults.list())
        .text("Target", fault -> fault.text("target"))
        .text("Kind", fault -> fault.text("kind"))
        .text("From", fault -> TimeOfDay.format((int) fault.number("from_s")))
        .text("To", fault -> TimeOfDay.format((int) fault.number("to_s")));
  }

  private PageTable<Row> agentTable() {
    return new PageTable<>(agents.list())
        .text("Agent", agent -> agent.text("actuator"))
        .text("Node", agent -> agent.text("node"))
        .numbers(OF_AN_AGENT, Row::number);
  }
}
