package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.weft.model.control.Limits;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.reports.page.CorridorFigure.Frame;

/** What a run's folder records step by step, checked against its scenario and numbered like it. */
final class RunHistory {
  private final Scenario scenario;
  private final Limits limits;
  private final Corridor corridor;
  private final Timing timing;
  private final List<double[]> speeds = new ArrayList<>();
  private final List<double[]> densities = new ArrayList<>();
  private final List<ResultTable> commands;
  private final List<ResultTable> queues;
  private final Map<String, ResultTable> risk;

  RunHistory(Path folder, Scenario scenario) {
    this.scenario = scenario;
    limits = Limits.of(scenario);
    corridor = scenario.corridor();
    timing = scenario.timing();
    readCells(folder.resolve("cells.csv"));
    ResultTable allCommands =
        ResultTable.read(
            folder.resolve("commands.csv"),
            List.of("actuator", "source"),
            List.of("time_s", "baseline", "residual", "applied"));
    commands =
        everyStepOf(
            allCommands, "actuator", corridor.actuators().stream().map(Actuator::id).toList());
    ResultTable allQueues =
        ResultTable.read(
            folder.resolve("queues.csv"), List.of("entry"), List.of("time_s", "queue_veh"));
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

  Axis timeAxis() {
    return Axis.timeOfDay().between(timing.startS(), timing.endS());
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

  ResultTable queues(int entry) {
    return queues.get(entry);
  }

  /** A segment's rows, of which there may be none. */
  ResultTable risk(String segment) {
    return risk.getOrDefault(segment, queues(0).slice(0, 0));
  }

  /** The road in each control step. */
  List<Frame> frames() {
    return IntStream.range(0, timing.steps()).mapToObj(this::frame).toList();
  }

  private Frame frame(int step) {
    return new Frame(
        timing.timeOf(step),
        speeds.stream().mapToDouble(cell -> Math.rint(cell[step])).toArray(),
        queues.stream()
            .mapToDouble(rows -> Math.rint(rows.row(step).number("queue_veh")))
            .toArray(),
        commands.stream().mapToDouble(rows -> rows.row(step).number("applied")).toArray(),
        commands.stream().map(rows -> rows.row(step).text("source")).toList());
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
