package org.weft.reports.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.weft.model.control.Limits;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Timing;

/** The measured speeds of a shadow run, with its signs and rates over them. */
final class ShadowFigures {
  /** A longer run's steps are drawn several to a column. */
  private static final int MOST_COLUMNS = 1500;

  private final ShadowHistory run;
  private final Corridor corridor;
  private final Timing timing;
  private final Limits limits;

  /** The step at which each column starts, and then the end of the last. */
  private final int[] edges;

  ShadowFigures(ShadowHistory run) {
    this.run = run;
    corridor = run.corridor();
    timing = run.scenario().timing();
    limits = Limits.of(run.scenario());
    int width = (timing.steps() + MOST_COLUMNS - 1) / MOST_COLUMNS;
    edges =
        IntStream.concat(
                IntStream.iterate(0, step -> step < timing.steps(), step -> step + width),
                IntStream.of(timing.steps()))
            .toArray();
  }

  /** A segment without loops stays grey. */
  HeatMap map() {
    double[][] speeds =
        IntStream.range(0, corridor.segments().size())
            .mapToObj(m -> speeds(m, SpeedUnit.KMH))
            .toArray(double[][]::new);
    List<HeatMap.Mark> marks = new ArrayList<>();
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      List<Integer> together = leadBy(a);
      for (Slowdowns.Span span : Slowdowns.restricting(run, limits, together)) {
        double lowest =
            together.stream()
                .mapToDouble(each -> limits.displayed(each, lowest(each, span.from(), span.to())))
                .min()
                .orElseThrow();
        boolean isSign = actuator instanceof Actuator.Sign;
        String text =
            isSign
                ? "signs down to " + NumberFormats.fixed(lowest, 0) + " " + unit()
                : actuator.id() + ": rate down to " + NumberFormats.fixed(lowest, 2);
        marks.add(
            new HeatMap.Mark(
                actuator.segment(),
                timing.timeOf(span.from()),
                timing.timeOf(span.to()),
                text,
                isSign));
      }
    }
    return HeatMap.along(
            corridor,
            "Measured speed",
            CorridorFigure.speedScale(corridor),
            Arrays.stream(edges).mapToDouble(timing::timeOf).toArray(),
            speeds)
        .overlaid(marks);
  }

  /** By gantry and by meter, its commands over the speeds that it is there for. */
  Map<String, List<Chart>> charts() {
    Map<String, List<Chart>> charts = new LinkedHashMap<>();
    double[] times =
        Arrays.stream(edges, 0, edges.length - 1).mapToDouble(timing::timeOf).toArray();
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      if (leadBy(a).isEmpty()) {
        continue;
      }
      boolean isSign = actuator instanceof Actuator.Sign;
      String place = isSign ? corridor.segment(actuator.segment()).id() : actuator.id();
      String title = (isSign ? "Gantry " : "Meter ") + place;
      Chart chart =
          new Chart(
              title,
              Axis.timeOfDay().between(timing.startS(), timing.endS()),
              Axis.of("Speed (" + unit() + (isSign ? ")" : "), rate (%)")).from(0));
      Slowdowns.watchedBy(run, actuator)
          .forEach(
              m ->
                  chart.line(
                      "speed at " + corridor.segment(m).id(), times, speeds(m, limits.unit())));
      for (int each : leadBy(a)) {
        chart.add(
            Chart.Style.THIN_STEPS,
            (isSign ? "sign " : "rate of ") + corridor.actuators().get(each).id(),
            times,
            byColumn(
                (from, to) ->
                    Math.rint(
                        (isSign ? 1 : 100) * limits.displayed(each, lowest(each, from, to)))));
      }

      charts.put(title, List.of(chart));
    }
    return charts;
  }

  /** A meter by itself, or all of a gantry's signs for its first, and none for its others. */
  private List<Integer> leadBy(int a) {
    if (corridor.actuators().get(a) instanceof Actuator.Sign sign) {
      return sign.lane() == 0 ? Slowdowns.signsIn(corridor, sign.segment()) : List.of();
    }
    return List.of(a);
  }

  private double lowest(int actuator, int fromStep, int toStep) {
    return IntStream.range(fromStep, toStep)
        .mapToDouble(step -> run.command(actuator, step))
        .min()
        .orElseThrow();
  }

  private double[] speeds(int segment, SpeedUnit unit) {
    return byColumn((from, to) -> Math.rint(unit.fromKmh(run.speed(segment, from, to))));
  }

  private double[] byColumn(ToDoubleBiFunction<Integer, Integer> ofSteps) {
    return IntStream.range(0, edges.length - 1)
        .mapToDouble(column -> ofSteps.applyAsDouble(edges[column], edges[column + 1]))
        .toArray();
  }

  private String unit() {
    return limits.unit() == SpeedUnit.MPH ? "mph" : "km/h";
  }
}
