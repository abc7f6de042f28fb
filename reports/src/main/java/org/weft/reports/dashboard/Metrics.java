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
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.reports.dashboard.DashboardState.Node;
import org.weft.reports.page.CorridorFigure.Frame;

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
    COMMAND_SOURCE("1 for who decided an actuator's command, and 0 for the others."),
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
    now.road().ifPresent(frame -> metrics.addRoad(now.scenario(), frame));
    now.progress().ifPresent(progress -> metrics.add(Gauge.EPISODES_DONE, progress.done()));
    now.progress().ifPresent(progress -> metrics.add(Gauge.EPISODES_PLANNED, progress.total()));
    now.rewards().values().stream()
        .reduce((earlier, later) -> later)
        .ifPresent(reward -> metrics.add(Gauge.REWARD, reward));
    for (Node node : now.nodes()) {
      double up = node.status().equals("Up") ? 1 : 0;
      metrics.add(Gauge.NODE_UP, up, "address", node.address(), "roles", node.roles());
    }
    return metrics.text();
  }

  private void addRoad(Scenario scenario, Frame frame) {
    Corridor corridor = scenario.corridor();
    Limits limits = Limits.of(scenario);
    add(Gauge.TIME_OF_DAY_SECONDS, frame.timeS());
    for (int m = 0; m < corridor.segments().size(); m++) {
      String id = corridor.segment(m).id();
      corridor
          .segment(m)
          .onRamp()
          .ifPresent(ramp -> add(Gauge.STORAGE_VEHICLES, ramp.storage(), "entry", ramp.id()));
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        double speed = frame.speeds()[corridor.cell(m, lane)];
        add(Gauge.SPEED_KMH, speed, "segment", id, "lane", String.valueOf(lane + 1));
      }
    }
    for (int entry = 0; entry < corridor.entryCount(); entry++) {
      add(Gauge.QUEUE_VEHICLES, frame.queues()[entry], "entry", corridor.entryIds().get(entry));
    }
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      Gauge command = actuator instanceof Actuator.Meter ? Gauge.METER_RATE : Gauge.SPEED_LIMIT_KMH;
      add(command, frame.applied()[a], "actuator", actuator.id());
      if (actuator instanceof Actuator.Sign) {
        add(
            Gauge.SIGN_LIT,
            limits.isLowered(a, frame.applied()[a]) ? 1 : 0,
            "actuator",
            actuator.id());
      }
      for (String source : List.of("agent", "baseline", "fallback")) {
        double decided = source.equals(frame.sources().get(a)) ? 1 : 0;
        add(Gauge.COMMAND_SOURCE, decided, "actuator", actuator.id(), "source", source);
      }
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
