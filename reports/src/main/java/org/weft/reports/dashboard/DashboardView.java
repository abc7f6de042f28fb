package org.weft.reports.dashboard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.control.CommandLog;
import org.weft.environment.control.CommandReasons;
import org.weft.environment.control.Grounds;
import org.weft.environment.episode.StepLog;
import org.weft.model.control.Limits;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.reports.dashboard.DashboardState.Ending;
import org.weft.reports.dashboard.DashboardState.Progress;
import org.weft.reports.page.Axis;
import org.weft.reports.page.Chart;
import org.weft.reports.page.CorridorFigure;
import org.weft.reports.page.CorridorFigure.Frame;
import org.weft.reports.page.Decider;
import org.weft.reports.page.RunEvent;

/**
 * What the page shows. It reaches dashboard.js as JSON. Its tables are rows of texts.
 *
 * @param stall empty, unless the work has stopped moving
 */
record DashboardView(
    String scenario,
    String status,
    String stall,
    @Nullable Ending ending,
    Progress progress,
    CorridorFigure corridor,
    @Nullable Chart rewards,
    List<List<String>> alarms,
    List<List<String>> down,
    List<List<String>> devices,
    List<List<String>> nodes) {

  static DashboardView of(DashboardState now) {
    Scenario road = now.run().road();
    Optional<Frame> frame = now.step().map(step -> frameOf(road, step));
    return new DashboardView(
        road.name(),
        frame.map(each -> status(road, each)).orElse("No control step has been reported yet."),
        now.isStalled()
            ? "Weft answers, but its work has not moved for %s s."
                .formatted(now.quiet().toSeconds())
            : "",
        now.ending().orElse(null),
        now.progress(),
        new CorridorFigure("The corridor", road, frame.stream().toList(), 0),
        now.rewards().size() < 2 ? null : rewardChart(now),
        RunEvent.ofStanding(now.step().map(StepLog::alarms).orElse(List.of())).stream()
            .map(alarm -> List.of(alarm.name(), alarm.where(), alarm.detail()))
            .toList(),
        now.step().map(step -> down(now, step)).orElse(List.of()),
        frame.map(each -> devices(road, each)).orElse(List.of()),
        now.nodes().stream()
            .map(node -> List.of(node.address(), node.roles(), node.status()))
            .toList());
  }

  private static Frame frameOf(Scenario road, StepLog step) {
    List<CommandLog> commands = step.commands();
    CommandReasons reasons = new CommandReasons(road);
    return new Frame(
        step.timeS(),
        step.speed(),
        step.queue(),
        commands.stream().mapToDouble(CommandLog::applied).toArray(),
        commands.stream().map(Decider::of).toList(),
        IntStream.range(0, commands.size())
            .mapToObj(a -> reasons.of(step.timeS(), a, commands.get(a), step.grounds()))
            .toList());
  }

  private static String status(Scenario road, Frame frame) {
    String when =
        "From %s to %s"
            .formatted(
                TimeOfDay.format(frame.timeS()),
                TimeOfDay.format(frame.timeS() + road.timing().stepS()));
    List<String> sources = frame.sources();
    return sources.isEmpty()
        ? when + ", there was no sign or meter to command."
        : sources.stream()
            .distinct()
            .sorted()
            .map(who -> Collections.frequency(sources, who) + " by the " + who)
            .collect(Collectors.joining(", ", when + ", commands were decided: ", "."));
  }

  /**
   * The scheduled faults, and then what the step itself shows, which also covers a real failure.
   */
  private static List<List<String>> down(DashboardState now, StepLog step) {
    Corridor corridor = now.run().road().corridor();
    List<List<String>> rows = new ArrayList<>();
    for (RunEvent fault : RunEvent.ofSchedule(corridor, now.faults())) {
      rows.add(
          List.of(fault.name(), fault.where(), "Planned " + fault.when() + ". " + fault.detail()));
    }
    Grounds grounds = step.grounds();
    String silent = idsOf(corridor, a -> now.run().hasAgents() && !grounds.answered()[a]);
    if (!silent.isEmpty()) {
      rows.add(List.of("No answer", silent, "The agent's decision did not come in time."));
    }
    String unplanned = idsOf(corridor, a -> grounds.origins().get(a) == Grounds.Origin.FALLBACK);
    if (!unplanned.isEmpty()) {
      rows.add(List.of("No baseline", unplanned, "Nothing usable has come from the coordinator."));
    }
    return rows;
  }

  private static String idsOf(Corridor corridor, IntPredicate actuators) {
    return IntStream.range(0, corridor.actuators().size())
        .filter(actuators)
        .mapToObj(a -> corridor.actuators().get(a).id())
        .collect(Collectors.joining(", "));
  }

  private static Chart rewardChart(DashboardState now) {
    return new Chart("Reward", Axis.count("Episodes finished"), Axis.of("Latest reward"))
        .line(
            "reward",
            now.rewards().keySet().stream().mapToDouble(done -> done).toArray(),
            now.rewards().values().stream().mapToDouble(reward -> reward).toArray());
  }

  private static List<List<String>> devices(Scenario road, Frame raw) {
    Corridor corridor = road.corridor();
    Limits limits = Limits.of(road);
    Frame frame = raw.displayed(corridor, limits);
    List<List<String>> devices = new ArrayList<>();
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      String command =
          Double.isNaN(frame.applied()[a])
              ? "blank"
              : String.format(Locale.ROOT, "%.0f %s", frame.applied()[a], limits.unit().label());
      String queue = "";
      if (actuator instanceof Actuator.Meter meter) {
        double flow = frame.applied()[a] * meter.ramp().capacityVehH();
        command =
            String.format(Locale.ROOT, "%.0f%% (%,.0f veh/h)", 100 * frame.applied()[a], flow);
        queue = Math.round(frame.queues()[meter.entry()]) + " of " + meter.ramp().storage();
      }
      devices.add(
          List.of(actuator.id(), command, queue, frame.sources().get(a), frame.reasons().get(a)));
    }
    return devices;
  }
}
