package org.weft.reports.dashboard;

import io.prometheus.metrics.config.EscapingScheme;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.weft.environment.control.Alarm;
import org.weft.environment.control.CommandLog;
import org.weft.environment.episode.StepLog;
import org.weft.model.control.Limits;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.reports.dashboard.DashboardState.Node;
import org.weft.reports.page.Decider;

/** A snapshot in Prometheus's text format. A gauge appears once it has a value. */
final class Metrics {
  static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private enum Gauge {
    TIME_OF_DAY_SECONDS("Simulated time from midnight."),
    SPEED_KMH("Mean speed in a lane of a segment. Lane 1 is outermost."),
    QUEUE_VEHICLES("Vehicles queued at an entry, with those that wait to enter."),
    SPEED_LIMIT_KMH("The limit in force under a sign."),
    SIGN_LIT("1 if a sign shows a lowered limit, and 0 if it is blank."),
    STORAGE_VEHICLES("The queue that a ramp holds before it overflows."),
    METER_RATE("A meter's rate, as a share of its ramp's capacity."),
    COMMAND_SOURCE("1 for whose command the guard was given, and 0 for the others."),
    GUARD_OVERRIDE("1 if the guard changed an actuator's command beyond rounding, else 0."),
    AGENT_ANSWERED("1 if an agent's decision came in time, else 0."),
    ALARMS("How many alarms of a kind stand."),
    ALARM("1 for each alarm, for as long as it stands."),
    FAULT("1 for each scheduled fault, for as long as it lasts."),
    QUIET_SECONDS("Real time since the work last moved."),
    EPISODES_DONE("Episodes or runs that have finished."),
    EPISODES_PLANNED("Episodes or runs in all."),
    REWARD("The reward of the latest episode."),
    NODE_UP("1 if a node of the cluster is up and reachable, else 0.");

    private final String help;

    Gauge(String help) {
      this.help = help;
    }
  }

  private final Map<Gauge, GaugeSnapshot.Builder> gauges = new EnumMap<>(Gauge.class);

  private Metrics() {}

  static byte[] of(DashboardState now) {
    Metrics metrics = new Metrics();
    now.step().ifPresent(step -> metrics.addRoad(now.run().road(), step));
    now.step().ifPresent(step -> metrics.addTrouble(now, step));
    metrics.add(Gauge.QUIET_SECONDS, now.quiet().toMillis() / 1000.0);
    now.episodes().ifPresent(count -> metrics.add(Gauge.EPISODES_DONE, count.done()));
    now.episodes().ifPresent(count -> metrics.add(Gauge.EPISODES_PLANNED, count.total()));
    now.rewards().values().stream()
        .reduce((earlier, later) -> later)
        .ifPresent(reward -> metrics.add(Gauge.REWARD, reward));
    for (Node node : now.nodes()) {
      double up = node.status().equals("Up") ? 1 : 0;
      metrics.add(Gauge.NODE_UP, up, "address", node.address(), "roles", node.roles());
    }
    return metrics.text();
  }

  private void addRoad(Scenario scenario, StepLog step) {
    Corridor corridor = scenario.corridor();
    Limits limits = Limits.of(scenario);
    add(Gauge.TIME_OF_DAY_SECONDS, step.timeS());
    for (int m = 0; m < corridor.segments().size(); m++) {
      String id = corridor.segment(m).id();
      corridor
          .segment(m)
          .onRamp()
          .ifPresent(ramp -> add(Gauge.STORAGE_VEHICLES, ramp.storage(), "entry", ramp.id()));
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        double speed = step.speed()[corridor.cell(m, lane)];
        add(Gauge.SPEED_KMH, speed, "segment", id, "lane", String.valueOf(lane + 1));
      }
    }
    for (int entry = 0; entry < corridor.entryCount(); entry++) {
      add(Gauge.QUEUE_VEHICLES, step.queue()[entry], "entry", corridor.entryIds().get(entry));
    }
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      CommandLog log = step.commands().get(a);
      Gauge command = actuator instanceof Actuator.Meter ? Gauge.METER_RATE : Gauge.SPEED_LIMIT_KMH;
      add(command, log.applied(), "actuator", actuator.id());
      if (actuator instanceof Actuator.Sign) {
        add(Gauge.SIGN_LIT, limits.isLowered(a, log.applied()) ? 1 : 0, "actuator", actuator.id());
      }
      for (CommandLog.Source source : CommandLog.Source.values()) {
        double given = source == log.source() ? 1 : 0;
        add(
            Gauge.COMMAND_SOURCE,
            given,
            "actuator",
            actuator.id(),
            "source",
            Settings.nameOf(source));
      }
      add(
          Gauge.GUARD_OVERRIDE,
          Decider.of(log).equals(Decider.GUARD) ? 1 : 0,
          "actuator",
          actuator.id());
    }
  }

  private void addTrouble(DashboardState now, StepLog step) {
    for (Alarm.Kind kind : Alarm.Kind.values()) {
      double standing =
          (double) step.alarms().stream().filter(alarm -> alarm.kind() == kind).count();
      add(Gauge.ALARMS, standing, "kind", Settings.nameOf(kind));
    }
    for (Alarm alarm : Set.copyOf(step.alarms())) {
      add(
          Gauge.ALARM,
          1,
          "kind",
          Settings.nameOf(alarm.kind()),
          "place",
          alarm.place(),
          "cause",
          alarm.cause());
    }
    // Two faults may overlap, and Prometheus takes each set of labels once.
    now.faults().stream()
        .map(fault -> List.of("kind", Settings.nameOf(fault.kind()), "target", fault.target()))
        .distinct()
        .forEach(labels -> add(Gauge.FAULT, 1, labels.toArray(String[]::new)));
    List<Actuator> actuators = now.run().road().corridor().actuators();
    for (int a = 0; now.run().hasAgents() && a < actuators.size(); a++) {
      add(
          Gauge.AGENT_ANSWERED,
          step.grounds().answered()[a] ? 1 : 0,
          "actuator",
          actuators.get(a).id());
    }
  }

  private void add(Gauge gauge, double value, String... labels) {
    String name = "weft_" + gauge.name().toLowerCase(Locale.ROOT);
    gauges
        .computeIfAbsent(gauge, absent -> GaugeSnapshot.builder().name(name).help(gauge.help))
        .dataPoint(GaugeDataPointSnapshot.builder().value(value).labels(Labels.of(labels)).build());
  }

  private byte[] text() {
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    gauges.values().forEach(gauge -> all.metricSnapshot(gauge.build()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(out, all.build(), EscapingScheme.DEFAULT);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toByteArray();
  }
}
