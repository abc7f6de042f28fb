package org.weft.reports.dashboard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.weft.model.control.Limits;
import org.weft.model.control.SpeedUnit;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.reports.dashboard.DashboardState.Node;
import org.weft.reports.dashboard.DashboardState.Progress;
import org.weft.reports.page.Axis;
import org.weft.reports.page.Chart;
import org.weft.reports.page.CorridorFigure;
import org.weft.reports.page.CorridorFigure.Frame;

/** What the page shows. It reaches dashboard.js as JSON. */
record DashboardView(
    String scenario,
    String status,
    @Nullable Progress progress,
    CorridorFigure corridor,
    @Nullable Chart rewards,
    List<Device> devices,
    List<Node> nodes) {
  /** A row in the table of signs and meters. */
  record Device(String id, String command, String queue, String source) {}

  static DashboardView of(DashboardState now) {
    Corridor corridor = now.scenario().corridor();
    Limits limits = Limits.of(now.scenario());
    return new DashboardView(
        now.scenario().name(),
        now.road().map(DashboardView::status).orElse("No control step has been reported yet."),
        now.progress().orElse(null),
        new CorridorFigure("The corridor", now.scenario(), now.road().stream().toList(), 0),
        now.rewards().isEmpty() ? null : rewardChart(now),
        now.road()
            .map(frame -> devices(corridor, frame.displayed(corridor, limits), limits.unit()))
            .orElse(List.of()),
        now.nodes());
  }

  private static String status(Frame frame) {
    return "At %s, agents decide %s of %s commands, the baseline %s and local fallbacks %s."
        .formatted(
            TimeOfDay.format(frame.timeS()),
            count(frame, "agent"),
            frame.sources().size(),
            count(frame, "baseline"),
            count(frame, "fallback"));
  }

  private static long count(Frame frame, String source) {
    return frame.sources().stream().filter(source::equals).count();
  }

  private static Chart rewardChart(DashboardState now) {
    return new Chart("Reward", Axis.count("Episodes finished"), Axis.of("Latest reward"))
        .line(
            "reward",
            now.rewards().keySet().stream().mapToDouble(done -> done).toArray(),
            now.rewards().values().stream().mapToDouble(reward -> reward).toArray());
  }

  private static List<Device> devices(Corridor corridor, Frame frame, SpeedUnit unit) {
    List<Device> devices = new ArrayList<>();
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      String command =
          Double.isNaN(frame.applied()[a])
              ? "blank"
              : String.format(Locale.ROOT, "%.0f %s", frame.applied()[a], unit.label());
      String queue = "";
      if (actuator instanceof Actuator.Meter meter) {
        double flow = frame.applied()[a] * meter.ramp().capacityVehH();
        command =
            String.format(Locale.ROOT, "%.0f%% (%,.0f veh/h)", 100 * frame.applied()[a], flow);
        queue = Math.round(frame.queues()[meter.entry()]) + " of " + meter.ramp().storage();
      }
      devices.add(new Device(actuator.id(), command, queue, frame.sources().get(a)));
    }
    return devices;
  }
}
