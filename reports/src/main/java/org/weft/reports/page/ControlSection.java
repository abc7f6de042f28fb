package org.weft.reports.page;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.reports.page.ResultTable.Row;

/** The part of a run's page that tells who decided what. */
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
  private final ResultTable agents;

  ControlSection(Path folder, RunHistory run) {
    this.run = run;
    corridor = run.corridor();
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
            "An agent adds its residual to the coordinator's baseline, and the guard decides what is"
                + " applied. A cross marks a command that the guard changed beyond rounding. The baseline"
                + " has a gap while the coordinator gives none. Point at a chart for each command's reason.")
        .tabs(charts.commands((id, chart) -> fill(run.actuator(id).orElseThrow(), chart)))
        .table(sources());
    if (!agents.isEmpty()) {
      page.heading("Agents").table(agentTable());
    }
  }

  private void fill(Actuator actuator, Chart chart) {
    ResultTable commands = run.commands(actuator);
    double[] times = commands.numbers("time_s");
    TimeCharts.addApplied(chart, "applied", run, actuator);
    for (String origin : List.of("baseline", "fallback", "fail-safe")) {
      double[] values =
          commands.list().stream()
              .mapToDouble(
                  row -> originOf(row).equals(origin) ? row.number("baseline") : Double.NaN)
              .toArray();
      if (Arrays.stream(values).anyMatch(Double::isFinite)) {
        Chart.Style style = origin.equals("baseline") ? Chart.Style.THIN_STEPS : Chart.Style.STEPS;
        chart.add(style, origin, times, run.displayed(actuator, values));
      }
    }
    if (commands.list().stream().anyMatch(row -> Math.abs(row.number("residual")) > 0)) {
      SpeedUnit unit = actuator instanceof Actuator.Sign ? run.signUnit() : SpeedUnit.KMH;
      chart.add(
          Chart.Style.THIN_STEPS,
          "residual",
          times,
          Arrays.stream(commands.numbers("residual")).map(unit::fromKmh).toArray());
    }
    ResultTable changes = run.changes(actuator);
    if (!changes.isEmpty()) {
      chart.add(
          Chart.Style.CROSSES,
          "guard",
          changes.numbers("time_s"),
          run.displayed(actuator, changes.numbers("applied")),
          changes.texts("reason").stream().map(reason -> "Rule: " + reason).toList());
    }
  }

  /**
   * The line on which a row's baseline belongs, if any. Earlier releases did not store its source,
   * which then has to be told from the command's and from the faults.
   */
  private String originOf(Row command) {
    String stored = command.text("baseline_source");
    String origin = stored.isEmpty() ? command.text("source") : stored;
    if (!Set.of("coordinator", "baseline", "agent").contains(origin)) {
      return origin;
    }
    int timeS = (int) command.number("time_s");
    boolean isDown =
        run.events().list().stream()
            .anyMatch(each -> each.silencesCoordinator() && each.holdsAt(timeS));
    return isDown ? "" : "baseline";
  }

  private PageTable<Actuator> sources() {
    return new PageTable<>(corridor.actuators())
        .text("Actuator", Actuator::id)
        .number("Steps by its agent", each -> stepsBy("agent", each))
        .number("By the baseline", each -> stepsBy("baseline", each))
        .number("By its fallback", each -> stepsBy("fallback", each))
        .number("By the fail-safe", each -> stepsBy("fail-safe", each))
        .text("By the guard, or stuck", this::guardRules);
  }

  private int stepsBy(String decider, Actuator actuator) {
    return Collections.frequency(run.deciders(actuator), decider);
  }

  private String guardRules(Actuator actuator) {
    ResultTable changes = run.changes(actuator);
    return changes.isEmpty()
        ? "0"
        : changes.groupBy("reason").entrySet().stream()
            .map(rule -> rule.getValue().size() + " " + rule.getKey())
            .collect(Collectors.joining(", ", changes.size() + " (", ")"));
  }

  private PageTable<Row> agentTable() {
    return new PageTable<>(agents.list())
        .text("Agent", agent -> agent.text("actuator"))
        .text("Node", agent -> agent.text("node"))
        .numbers(OF_AN_AGENT, Row::number);
  }
}
