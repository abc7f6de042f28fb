package org.weft.learner.actor;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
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

  private final StringWriter text = new StringWriter();
  private final CsvWriter rows;
  private final boolean namesRoads;
  private final SortedMap<Integer, Finished> waiting = new TreeMap<>();
  private final SortedMap<Integer, Integer> lengthAfter = new TreeMap<>();

  private record Finished(Job job, Outcome outcome) {}

  EpisodeTable(Optional<Checkpoint> resumed, boolean namesRoads) {
    this.namesRoads = namesRoads;
    rows =
        CsvWriter.to(
            text, namesRoads ? Stream.concat(HEADER.stream(), Stream.of("road")).toList() : HEADER);
    rows.flush();
    resumed.ifPresent(old -> text.getBuffer().replace(0, Integer.MAX_VALUE, old.episodesCsv()));
    lengthAfter.put(
        resumed.map(old -> old.snapshot().episodes()).orElse(0), text.getBuffer().length());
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
      List<Object> row =
          new ArrayList<>(
              List.of(
                  job.id() + 1,
                  job.plant(),
                  job.seed(),
                  job.control().policy().version(),
                  episode.outcome().summary().reward(),
                  ((Outcome.Experience) episode.outcome()).uncontrolledReward(),
                  episode.outcome().summary().totalTimeSpentVehH(),
                  update.entropy(),
                  update.kl(),
                  update.valueLoss()));
      if (namesRoads) {
        row.add(job.scenario().name());
      }
      rows.row(row);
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
}
