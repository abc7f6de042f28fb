package org.weft.reports.page;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.weft.model.statistics.Estimate;

/** How a training's checkpoints did on its validation roads. */
final class ValidationCurve {
  private final List<Score> scores;
  private final Score kept;

  /** A checkpoint's change in time spent against no control. */
  private record Score(int episodes, String stage, Change change) {
    static Score of(SummaryReader row) {
      int episodes = (int) row.number("episodes");
      // An earlier release had only PPO.
      String usual = episodes == 0 ? "start" : "ppo";
      Estimate percent =
          new Estimate(
              row.numberOrNan("change_percent"), row.numberOrNan("low"), row.numberOrNan("high"));
      return new Score(
          episodes,
          row.has("stage") ? row.text("stage") : usual,
          Change.inPercent(Measure.TIME_SPENT, percent));
    }

    String origin() {
      return stage.equals("start")
          ? "the one that the training began with"
          : "from the stage " + stage + " after " + NumberFormats.count(episodes, "episode");
    }
  }

  ValidationCurve(SummaryReader validation) {
    scores = validation.objects("checkpoints").stream().map(Score::of).toList();
    kept =
        scores.stream()
            .filter(score -> score.episodes() == (int) validation.number("best_episodes"))
            .filter(
                score ->
                    !validation.has("best_stage")
                        || score.stage().equals(validation.text("best_stage")))
            .findFirst()
            .orElseThrow(
                () -> validation.error("best_episodes", "must be one of the checkpoints."));
  }

  /** How the policy in policy.weft did. */
  String headline() {
    Change change = kept.change();
    String certainty =
        Double.isNaN(change.low())
            ? "One run gives no interval."
            : "The 95%% interval is %s, so %s."
                .formatted(
                    change.interval(),
                    switch (change.verdict()) {
                      case BETTER -> "it clearly saves time there";
                      case WORSE -> "it clearly costs time there";
                      case PLAIN -> "it may be chance";
                    });
    return "In validation, the kept policy changes time spent by %s against no control. %s That policy is %s."
        .formatted(Change.signedPercent(change.mean()), certainty, kept.origin());
  }

  void addTo(Page page) {
    double[] episodes = scores.stream().mapToDouble(Score::episodes).toArray();
    double[] changes = column(Change::mean);
    Chart chart =
        new Chart("Validation", Axis.count("Episode"), Axis.of("Time spent against no control (%)"))
            .band(
                episodes,
                new Intervals("Checkpoints", changes, column(Change::low), column(Change::high)))
            .add(Chart.Style.POINTS, "Checkpoints", episodes, changes)
            .level("No control", 0);
    page.heading("Validation")
        .text(
            ("Each checkpoint ran without exploration, and the band is its 95%% interval. policy.weft is"
                    + " the best, after %s. The best of many is partly luck, so evaluate it on other roads.")
                .formatted(NumberFormats.count(kept.episodes(), "episode")))
        .figures(chart)
        .table(
            new PageTable<>(scores)
                .text("Stage", score -> score.stage() + (score.equals(kept) ? " (kept)" : ""))
                .number("Episodes", 0, Score::episodes)
                .cell(
                    "Time spent ± 95% interval",
                    score ->
                        PageTable.Cell.of(score.change().text(), "", score.change().verdict())));
  }

  private double[] column(ToDoubleFunction<Change> part) {
    return scores.stream().map(Score::change).mapToDouble(part).toArray();
  }
}
