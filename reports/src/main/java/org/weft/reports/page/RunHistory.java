package org.weft.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.weft.model.control.Limits;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.reports.page.CorridorFigure.Frame;
import org.weft.reports.page.ResultTable.Row;

/** What a run's folder records step by step, checked against its scenario and numbered like it. */
final class RunHistory {
  private final Scenario scenario;
  private final Limits limits;
  private final Corridor corridor;
  private final Timing timing;
  private final List<double[]> speeds = new ArrayList<>();
  private final List<double[]> densities = new ArrayList<>();
  private final List<ResultTable> commands;
  private final List<ResultTable> changes;
  private final List<ResultTable> queues;
  private final RunEvents events;
  private final Path folder;
  private final Map<String, ResultTable> risk;

  RunHistory(Path folder, Scenario scenario) {
    this.scenario = scenario;
    this.folder = folder;
    events = RunEvents.in(folder, scenario);
    limits = Limits.of(scenario);
    corridor = scenario.corridor();
    timing = scenario.timing();
    readCells(folder.resolve("cells.csv"));
    ResultTable allCommands =
        ResultTable.read(
            folder.resolve("commands.csv"),
            List.of("actuator", "source", "baseline_source", "reason"),
            List.of("time_s", "baseline", "residual", "applied"));
    commands =
        everyStepOf(
            allCommands, "actuator", corridor.actuators().stream().map(Actuator::id).toList());
    ResultTable allChanges =
        ResultTable.read(
                folder.resolve("guard.csv"),
                List.of("actuator", "reason"),
                List.of("time_s", "applied"))
            .where(row -> !row.text("reason").equals("rounding"));
    changes =
        corridor.actuators().stream().map(each -> allChanges.where("actuator", each.id())).toList();
    ResultTable allQueues =
        ResultTable.read(
            folder.resolve("queues.csv"),
            List.of("entry"),
            List.of("time_s", "queue_veh", "peak_veh", "peak_s"));
    queues = everyStepOf(allQueues, "entry", corridor.entryIds());
    risk =
        ResultTable.read(folder.resolve("risk.csv"), List.of("segment"), List.of("time_s", "risk"))
            .sortedBy("time_s")
            .groupBy("segment");
  }

  Scenario scenario() {
    return scenario;
  }

  SpeedUnit signUnit() {
    return limits.unit();
  }

  /** An actuator's commands as its signs show them. */
  double[] displayed(Actuator actuator, double[] commands) {
    int index = corridor.actuators().indexOf(actuator);
    return Arrays.stream(commands).map(command -> limits.displayed(index, command)).toArray();
  }

  Corridor corridor() {
    return corridor;
  }

  Optional<Actuator> actuator(String id) {
    return corridor.actuators().stream().filter(each -> each.id().equals(id)).findFirst();
  }

  /** When each control step starts, and when the last ends. */
  double[] timeEdgesS() {
    return IntStream.rangeClosed(0, timing.steps()).mapToDouble(timing::timeOf).toArray();
  }

  /** A lane's speed by step. */
  double[] speeds(int segment, int lane) {
    return speeds.get(corridor.cell(segment, lane));
  }

  /** A segment's speed by step. Lanes count by the vehicles in them, or alike if all are empty. */
  double[] meanSpeeds(int segment) {
    int lanes = corridor.segment(segment).lanes();
    double[] means = new double[timing.steps()];
    for (int step = 0; step < means.length; step++) {
      double weights = 0;
      for (int lane = 0; lane < lanes; lane++) {
        double weight = densities.get(corridor.cell(segment, lane))[step] + 1e-9;
        means[step] += weight * speeds(segment, lane)[step];
        weights += weight;
      }
      means[step] /= weights;
    }
    return means;
  }

  ResultTable commands(Actuator actuator) {
    return commands.get(corridor.actuators().indexOf(actuator));
  }

  /** The commands that the guard changed beyond rounding. */
  ResultTable changes(Actuator actuator) {
    return changes.get(corridor.actuators().indexOf(actuator));
  }

  /** By step, the {@link Decider} of an actuator's command. */
  List<String> deciders(Actuator actuator) {
    Map<Double, String> changed = new HashMap<>();
    changes(actuator).list().forEach(row -> changed.put(row.number("time_s"), row.text("reason")));
    return commands(actuator).list().stream()
        .map(
            row ->
                Decider.of(row.text("source"), changed.getOrDefault(row.number("time_s"), "none")))
        .toList();
  }

  RunEvents events() {
    return events;
  }

  /**
   * An entry's queue by the time at which it was counted. A row of queues.csv bears the start of
   * its step, but holds the queue at the step's end, and the peak on the way.
   */
  SortedMap<Double, Double> queue(int entry) {
    SortedMap<Double, Double> queue = new TreeMap<>(Map.of((double) timing.startS(), 0.0));
    for (Row step : queues.get(entry).list()) {
      queue.put(step.number("time_s") + timing.stepS(), step.number("queue_veh"));
      if (step.number("peak_veh") > step.number("queue_veh")) {
        queue.put(step.number("peak_s"), step.number("peak_veh"));
      }
    }
    return queue;
  }

  /** The longest queue, where an earlier release kept it in the summary alone. */
  OptionalDouble untimedPeak(int entry) {
    if (!queues.get(entry).with("peak_veh").isEmpty()) {
      return OptionalDouble.empty();
    }
    JsonNode figures =
        SummaryReader.read(folder).json().path("entries").path(corridor.entryIds().get(entry));
    return DoubleStream.of(figures.path(Measure.LONGEST_QUEUE.key()).asDouble())
        .filter(longest -> longest > Collections.max(queue(entry).values()) + 0.5)
        .findAny();
  }

  /** A segment's rows, of which there may be none. */
  ResultTable risk(String segment) {
    return risk.getOrDefault(segment, queues.get(0).slice(0, 0));
  }

  /** The road in each control step. */
  List<Frame> frames() {
    List<List<String>> deciders = corridor.actuators().stream().map(this::deciders).toList();
    return IntStream.range(0, timing.steps()).mapToObj(step -> frame(step, deciders)).toList();
  }

  private Frame frame(int step, List<List<String>> deciders) {
    return new Frame(
        timing.timeOf(step),
        speeds.stream().mapToDouble(cell -> Math.rint(cell[step])).toArray(),
        queues.stream()
            .mapToDouble(rows -> Math.rint(rows.row(step).number("queue_veh")))
            .toArray(),
        commands.stream().mapToDouble(rows -> rows.row(step).number("applied")).toArray(),
        deciders.stream().map(bySteps -> bySteps.get(step)).toList(),
        commands.stream().map(rows -> rows.row(step).text("reason")).toList());
  }

  private void readCells(Path file) {
    ResultTable cells =
        ResultTable.read(file, List.of("segment"), List.of("time_s", "lane", "density", "speed"));
    Map<String, ResultTable> bySegment = cells.groupBy("segment");
    for (Segment segment : corridor.segments()) {
      ResultTable rows = bySegment.getOrDefault(segment.id(), cells.slice(0, 0));
      for (int lane : IntStream.rangeClosed(1, segment.lanes()).toArray()) {
        ResultTable cell =
            everyStep(
                rows.where(row -> row.number("lane") == lane),
                "lane " + lane + " of " + segment.id());
        speeds.add(cell.numbers("speed"));
        densities.add(cell.numbers("density"));
      }
    }
  }

  private List<ResultTable> everyStepOf(ResultTable all, String column, List<String> ids) {
    Map<String, ResultTable> byId = all.groupBy(column);
    return ids.stream().map(id -> everyStep(byId.getOrDefault(id, all.slice(0, 0)), id)).toList();
  }

  private ResultTable everyStep(ResultTable rows, String subject) {
    if (rows.size() != timing.steps()) {
      throw rows.error(
          "has %s for %s, but the run has %s."
              .formatted(
                  NumberFormats.count(rows.size(), "row"),
                  subject,
                  NumberFormats.count(timing.steps(), "control step")));
    }
    return rows.sortedBy("time_s");
  }
}
