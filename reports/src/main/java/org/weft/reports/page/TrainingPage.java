package org.weft.reports.page;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.PageTable.Tone;

/**
 * The report of a training. It leads with the kept policy's validation, or else with what the
 * teacher predicts, or else with the last fifth of PPO's episodes against the first.
 */
final class TrainingPage {
  private static final int PARTS = 5;

  private TrainingPage() {}

  static Page of(Path folder, SummaryReader summary) {
    Optional<Scenario> scenario =
        summary.has("roads") ? Optional.empty() : Optional.of(SavedScenario.in(folder));
    String controller = summary.text("controller");
    ResultTable episodes = LearningCurves.read(folder);
    Page page =
        new Page(
            "Training of " + controller + " on " + summary.text("scenario"),
            PlantDescription.name(summary.text("plant")),
            scenario
                .map(SavedScenario::window)
                .orElseGet(() -> NumberFormats.count(summary.texts("roads").size(), "road")),
            NumberFormats.count(episodes.size(), "episode"),
            "seed " + summary.text("seed"));
    Optional<ValidationCurve> validation =
        summary.has("validation")
            ? Optional.of(new ValidationCurve(summary.object("validation")))
            : Optional.empty();
    StageSection stages = new StageSection(summary);
    Optional<String> headline = validation.map(ValidationCurve::headline).or(stages::headline);
    headline.ifPresent(page::lead);
    validation.ifPresent(curve -> curve.addTo(page));
    stages.addTo(page);

    int beforePpo = StageSection.episodesBeforePpo(summary);
    // Rewards on different plants do not compare, so only the last plant's episodes count.
    ResultTable counted =
        episodes.where(
            row ->
                row.number("episode") > beforePpo
                    && row.text("plant").equals(episodes.last().text("plant")));
    if (counted.size() >= 2) {
      headline.ifPresent(given -> page.heading("The episodes of PPO"));
      addProgress(page, counted, headline.isPresent() ? page::text : page::lead);
      page.text(
          "Training episodes explore, and their traffic varies. To evaluate the policy, run weft"
              + " compare with it on SUMO.");
    } else if (headline.isEmpty()) {
      page.lead("There are too few episodes to show whether " + controller + " learns.");
    }
    LearningCurves.addTo(page, Map.of(controller, episodes));
    scenario.ifPresent(
        road ->
            page.heading("Corridor")
                .figures(new CorridorFigure("The corridor", road, List.of(), 0)));
    return page;
  }

  private static void addProgress(Page page, ResultTable episodes, Consumer<String> conclusion) {
    int count = Math.max(1, episodes.size() / PARTS);
    ResultTable first = episodes.slice(0, count);
    ResultTable last = episodes.slice(episodes.size() - count, episodes.size());
    String part = NumberFormats.count(count, "episode");
    boolean referenced = episodes.with(LearningCurves.GAIN.key()).size() == episodes.size();
    Measure main = referenced ? LearningCurves.GAIN : Measure.REWARD;
    Change reward = change(first, last, main);
    String certainty =
        Double.isNaN(reward.low())
            ? "That is too few to tell learning from chance."
            : "The change's 95%% interval is %s, so %s."
                .formatted(reward.interval(), conclusion(reward.verdict()));
    conclusion.accept(
        "On %s, the mean %s went from %s in the first %s to %s in the last. %s"
            .formatted(
                PlantDescription.name(last.last().text("plant")),
                main.name(),
                NumberFormats.brief(mean(first, main)),
                part,
                NumberFormats.brief(mean(last, main)),
                certainty));
    Function<Change, Cell> cell = change -> Cell.of(change.text(), "", change.verdict());
    page.table(
        new PageTable<>(Stream.of(main, Measure.REWARD, Measure.TIME_SPENT).distinct().toList())
            .text("Mean", Measure::label)
            .number("First " + part, measure -> mean(first, measure))
            .number("Last " + part, measure -> mean(last, measure))
            .cell("Change ± 95% interval", measure -> cell.apply(change(first, last, measure))));
  }

  private static String conclusion(Tone verdict) {
    return switch (verdict) {
      case BETTER -> "the policy clearly improved";
      case WORSE -> "the policy clearly got worse";
      case PLAIN -> "it may be chance";
    };
  }

  /** Episodes that share a seed met the same traffic, so they count as one. */
  private static Change change(ResultTable first, ResultTable last, Measure measure) {
    return Change.unpaired(measure, meansBySeed(first, measure), meansBySeed(last, measure));
  }

  private static double mean(ResultTable episodes, Measure measure) {
    return StatUtils.mean(meansBySeed(episodes, measure));
  }

  private static double[] meansBySeed(ResultTable episodes, Measure measure) {
    return episodes.groupBy("seed").values().stream()
        .mapToDouble(rows -> StatUtils.mean(rows.numbers(measure.key())))
        .toArray();
  }
}
