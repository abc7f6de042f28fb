package org.weft.api.study;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.weft.environment.episode.Outcome;
import org.weft.environment.job.JobQueue;
import org.weft.environment.results.SummaryFile;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.HoconFile;
import org.weft.model.store.JsonEntries;
import org.weft.model.store.Provenance;
import org.weft.model.store.ResultStore;

/**
 * Runs one controller under many fault plans. It keeps only each run's figures, in a file that is
 * named after the run's inputs, so that any later search finds them.
 */
final class FaultTrials {
  /** The name of the folder that holds them. */
  static final String FOLDER = "trials";

  private final ExperimentSpec spec;
  private final RunSeries healthy;
  private final Supplier<JobQueue> queue;
  private final JsonEntries<Trial, Figures> entries;
  private final ResultStore<Trial, Figures> store;

  private record Trial(RunSpec run, Provenance provenance) {}

  /** What was not measured is left out. */
  record Figures(Map<String, Double> byMeasure) {}

  FaultTrials(ExperimentSpec spec, RunSeries healthy, Supplier<JobQueue> queue) {
    this.spec = spec;
    this.healthy = healthy;
    this.queue = queue;
    Path folder = spec.out().resolve(FOLDER);
    entries =
        new JsonEntries<>(
            Figures.class,
            trial -> folder.resolve(trial.provenance().inputs() + ".json.gz"),
            Trial::provenance,
            EnumSet.allOf(Provenance.Change.class));
    store = new ResultStore<>(entries, folder, "or delete that folder", spec.listener()::note);
  }

  /** A measure by plan and then by seed. It is NaN where the plant does not have it. */
  double[][] measure(
      String measure, List<List<PlannedFault>> plans, long firstSeed, int seeds, String stage) {
    List<List<Trial>> trials = plans.stream().map(plan -> of(plan, firstSeed, seeds)).toList();
    List<Trial> missing = store.missing(trials.stream().flatMap(List::stream).toList());
    if (!missing.isEmpty()) {
      spec.listener().stage(stage);
      JobQueue jobs = queue.get();
      jobs.runAll(missing, trial -> trial.run().toJob(jobs.hosts(), 0), this::put);
    }
    return trials.stream()
        .map(own -> own.stream().mapToDouble(trial -> read(trial, measure)).toArray())
        .toArray(double[][]::new);
  }

  /** It reads the very text that {@code worst.conf} would hold. */
  private List<Trial> of(List<PlannedFault> plan, long firstSeed, int seeds) {
    Config text = HoconFile.parse("a plan of the search", PlannedFault.textOf(plan));
    RunSeries series = healthy.under(FaultPlan.of(text, healthy.road()));
    return LongStream.range(firstSeed, firstSeed + seeds)
        .mapToObj(seed -> series.on(spec.plantOrDefault(), seed))
        .map(run -> new Trial(run, run.provenance()))
        .toList();
  }

  private void put(Trial trial, Outcome outcome) {
    Map<String, Double> figures = new TreeMap<>();
    ExternalRuns.totalsOf(healthy.road().corridor(), outcome.summary())
        .forEachEntry(
            (key, value) -> {
              if (value.isNumber()) {
                figures.put(key, value.asDouble());
              }
            });
    store.put(trial, new Figures(figures), SummaryFile.versionsWith(outcome.versions()));
  }

  private double read(Trial trial, String measure) {
    return entries.read(trial).orElseThrow().byMeasure().getOrDefault(measure, Double.NaN);
  }
}
