package org.weft.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.weft.api.study.ExternalRuns;
import org.weft.environment.episode.EpisodeTotals;
import org.weft.environment.results.SummaryFile;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Tally;
import org.weft.model.road.Corridor;

/** The totals of an {@link Environment}'s episode. */
public final class EpisodeResult {
  private final Corridor corridor;
  private final EpisodeTotals totals;

  EpisodeResult(Corridor corridor, EpisodeTotals totals, List<String> roadWarnings) {
    this.corridor = corridor;
    this.totals =
        totals.withWarnings(
            Stream.concat(roadWarnings.stream(), totals.warnings().stream()).toList());
  }

  /** The time spent by all vehicles, those waiting to enter included. */
  public double totalTimeSpentVehH() {
    return totals.totalTimeSpentVehH();
  }

  /** The part of the time spent beyond free flow. */
  public double delayVehH() {
    return totals.delayVehH();
  }

  /** The sum of the steps' rewards. */
  public double reward() {
    return totals.reward();
  }

  /** The counts of vehicles and events. */
  public Tally tally() {
    return totals.tally();
  }

  /** Where the delay was and who bore it, with the travel times and fuel. */
  public Diagnosis diagnosis() {
    return totals.diagnosis();
  }

  /** What to know before trusting the totals, as in a run's {@code summary.json}. */
  public List<String> warnings() {
    return SummaryFile.warningsIn(summary());
  }

  /** Every measure and warning, with the keys of a run's {@code summary.json}. */
  public String toJson() {
    return summary().toString();
  }

  private JsonNode summary() {
    return ExternalRuns.totalsOf(corridor, totals);
  }
}
