package org.weft.learner.actor;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.weft.environment.episode.EpisodeTotals;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.learner.trace.TraceFile;
import org.weft.learner.training.Recipe;
import org.weft.learner.training.TrainingStage;
import org.weft.learner.training.UpdateStats;
import org.weft.model.table.CsvWriter;

/** The text of {@code episodes.csv}: a row for each episode that has been learnt from. */
final class EpisodeTable {
  private static final List<String> HEADER =
      List.of(
          "episode",
          "plant",
          "seed",
          "policy_version",
          "reward",
          "uncontrolled_reward",
          "total_time_spent_veh_h",
          "entropy",
          "kl",
          "value_loss");

  /** The table of a training that an earlier release began goes on without these. */
  private static final List<String> LATER_COLUMNS =
      List.of("clip_fraction", "explained_variance", "stage");

  private static final UpdateStats NO_UPDATE =
      new UpdateStats(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private final StringWriter text = new StringWriter();
  private final CsvWriter rows;
  private final Recipe recipe;
  private final boolean namesRoads;
  private final boolean hasLaterColumns;
  private final SortedMap<Integer, Finished> waiting = new TreeMap<>();
  private final SortedMap<Integer, Integer> lengthAfter = new TreeMap<>();

  private record Finished(Job job, Outcome outcome) {}

  /** What a row says of its episode, which is counted from 0 over all stages. */
  private record Row(
      int episode,
      TrainingStage stage,
      String road,
      TraceFile.Totals totals,
      int policyVersion,
      double uncontrolledReward) {}

  EpisodeTable(TrainingPlan training, Optional<Checkpoint> resumed) {
    recipe = training.recipe();
    namesRoads = training.roads().isSet();
    hasLaterColumns =
        resumed
            .flatMap(old -> old.episodesCsv().lines().findFirst())
            .map(header -> header.contains(LATER_COLUMNS.get(0)))
            .orElse(true);
    rows = CsvWriter.to(text, columns(HEADER, "road", LATER_COLUMNS));
    rows.flush();
    resumed.ifPresent(old -> text.getBuffer().replace(0, Integer.MAX_VALUE, old.episodesCsv()));
    lengthAfter.put(
        resumed.map(old -> old.snapshot().episodes()).orElse(0), text.getBuffer().length());
  }

  /** Adds an episode of the stage collect. */
  void collected(int episode, String road, TraceFile.Totals totals) {
    add(new Row(episode, TrainingStage.COLLECT, road, totals, 0, Double.NaN), NO_UPDATE);
  }

  void finished(Job job, Outcome outcome) {
    waiting.put(job.id(), new Finished(job, outcome));
  }

  /** How many finished episodes below a number have not been learnt from. */
  int waitingBelow(int episode) {
    return waiting.headMap(episode).size();
  }

  void learnt(FromLearner.Updated update) {
    SortedMap<Integer, Finished> batch = waiting.headMap(update.episodes());
    for (Finished episode : batch.values()) {
      Job job = episode.job();
      EpisodeTotals totals = episode.outcome().summary();
      add(
          new Row(
              recipe.collected() + job.id(),
              job.id() < recipe.criticEpisodes() ? TrainingStage.CRITIC : TrainingStage.PPO,
              job.scenario().name(),
              new TraceFile.Totals(
                  job.plant(), job.seed(), totals.reward(), totals.totalTimeSpentVehH()),
              job.control().policy().version(),
              ((Outcome.Experience) episode.outcome()).uncontrolledReward()),
          update.stats());
    }
    batch.clear();
    rows.flush();
    lengthAfter.put(update.episodes(), text.getBuffer().length());
  }

  /** The text as it stood after an update. Earlier states are forgotten. */
  String after(int episodes) {
    lengthAfter.headMap(episodes).clear();
    return text.getBuffer().substring(0, Objects.requireNonNull(lengthAfter.get(episodes)));
  }

  /** The whole text. */
  String text() {
    rows.flush();
    return text.toString();
  }

  private void add(Row row, UpdateStats stats) {
    List<Object> first =
        List.of(
            row.episode() + 1,
            row.totals().plant(),
            row.totals().seed(),
            row.policyVersion(),
            row.totals().reward(),
            row.uncontrolledReward(),
            row.totals().timeSpentVehH(),
            stats.entropy(),
            stats.kl(),
            stats.valueLoss());
    rows.row(
        columns(
            first,
            row.road(),
            List.of(stats.clipFraction(), stats.explainedVariance(), row.stage())));
  }

  private <T> List<T> columns(List<T> first, T road, List<T> later) {
    List<T> all = new ArrayList<>(first);
    if (namesRoads) {
      all.add(road);
    }
    if (hasLaterColumns) {
      all.addAll(later);
    }
    return all;
  }
}
