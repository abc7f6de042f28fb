package org.weft.reports.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Whether each of a training's stages before PPO learnt, from the rounds in its summary. */
final class StageSection {
  private static final List<Kind> KINDS =
      List.of(
          new Kind("dynamics", "Dynamics models", "Held-out error (vehicles on a stretch)"),
          new Kind("teacher", "Teacher", "Cost on the models against no control (%)"),
          new Kind("distil", "Agents", "Distance from the teacher (largest changes)"));

  private final List<Curve> curves = new ArrayList<>();

  /** A stage that is a fit, with what its error measures. */
  private record Kind(String stage, String title, String measure) {}

  /** One fit's error over its updates, in a round that is counted from 1. */
  private record Curve(int round, Kind kind, String part, double[] updates, double[] errors) {
    double first() {
      return errors[0];
    }

    double last() {
      return errors[errors.length - 1];
    }
  }

  StageSection(SummaryReader summary) {
    List<SummaryReader> rounds = summary.has("rounds") ? summary.objects("rounds") : List.of();
    for (int r = 0; r < rounds.size() && rounds.get(r).has("fits"); r++) {
      for (SummaryReader fit : rounds.get(r).objects("fits")) {
        add(r + 1, fit);
      }
    }
  }

  /** How many of a training's episodes come before PPO's. */
  static int episodesBeforePpo(SummaryReader summary) {
    if (!summary.has("rounds")) {
      return 0;
    }
    double collected =
        summary.objects("rounds").stream().mapToDouble(each -> each.number("episodes")).sum();
    return (int) (collected + summary.number("critic_episodes"));
  }

  /** What the last teacher promises, if there is one. */
  Optional<String> headline() {
    return curves.stream()
        .filter(curve -> curve.kind().stage().equals("teacher"))
        .reduce((earlier, later) -> later)
        .map(
            teacher ->
                ("On the dynamics models, the teacher changes time spent and its charges by %s against no"
                        + " control. That is a prediction: --validate or weft compare measures the policy.")
                    .formatted(Change.signedPercent(teacher.last())));
  }

  void addTo(Page page) {
    if (curves.isEmpty()) {
      return;
    }
    page.heading("Stages")
        .text(
            "Each round fits dynamics models to the traces so far, optimises a teacher through them, and"
                + " has the agents imitate it. Each fit goes on from the round before. Lower is better"
                + " everywhere, and the models' and agents' errors are on traces that they did not learn from.")
        .table(
            new PageTable<>(curves)
                .text("Round", curve -> Integer.toString(curve.round()))
                .text("Stage", curve -> curve.kind().stage())
                .text("Fit", Curve::part)
                .text("Measure", curve -> curve.kind().measure())
                .number("Before", 2, Curve::first)
                .number("After", 2, Curve::last)
                .text("Learnt", curve -> curve.last() < curve.first() ? "yes" : "no"))
        .figures(KINDS.stream().flatMap(kind -> chartOf(kind).stream()).toList());
  }

  private void add(int round, SummaryReader fit) {
    Kind kind =
        KINDS.stream()
            .filter(each -> each.stage().equals(fit.text("stage")))
            .findFirst()
            .orElseThrow(() -> fit.error("stage", "must be dynamics, teacher or distil."));
    List<SummaryReader> points = fit.objects("curve");
    if (!points.isEmpty()) {
      curves.add(
          new Curve(
              round,
              kind,
              fit.text("part"),
              points.stream().mapToDouble(point -> point.number("updates")).toArray(),
              points.stream().mapToDouble(point -> point.number("error")).toArray()));
    }
  }

  /** A part's rounds follow each other on one line. */
  private Optional<Chart> chartOf(Kind kind) {
    Map<String, List<Curve>> byPart =
        curves.stream()
            .filter(curve -> curve.kind().equals(kind))
            .collect(Collectors.groupingBy(Curve::part, LinkedHashMap::new, Collectors.toList()));
    Chart chart = new Chart(kind.title(), Axis.count("Update"), Axis.of(kind.measure()));
    byPart.forEach(
        (part, rounds) -> {
          DoubleStream.Builder updates = DoubleStream.builder();
          double before = 0;
          for (Curve round : rounds) {
            for (double update : round.updates()) {
              updates.add(before + update);
            }
            before += round.updates()[round.updates().length - 1];
          }
          double[] errors =
              rounds.stream().flatMapToDouble(round -> DoubleStream.of(round.errors())).toArray();
          chart.line(part, updates.build().toArray(), errors);
        });
    return byPart.isEmpty() ? Optional.empty() : Optional.of(chart);
  }
}
