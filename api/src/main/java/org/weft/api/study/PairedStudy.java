package org.weft.api.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.job.JobQueue;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.table.CsvWriter;

/**
 * Carries out a {@link StudyPlan} in a locked folder: the trainings, the runs that the folder
 * lacks, and any further seeds. Comparisons, sweeps and fault searches differ only in what they
 * plan, and in which runs they pair.
 */
final class PairedStudy implements AutoCloseable {
  private final ExperimentSpec spec;
  private final StudyPlan plan;
  private final ScenarioSet roads;
  private final StudyFolder folder;
  private final StudyRuns runs;
  private @Nullable JobQueue queue;

  /**
   * Locks the folder, and refuses it now if it holds other runs.
   *
   * @param kind what its summary calls it
   * @param roads the roads before any variant's settings
   * @param otherOutputs what the caller itself writes in the folder
   */
  PairedStudy(
      ExperimentSpec spec,
      String kind,
      ScenarioSet roads,
      StudyPlan plan,
      List<Path> otherOutputs) {
    this.spec = spec;
    this.plan = plan;
    this.roads = roads;
    spec.execution().check();
    folder =
        new StudyFolder(
            kind,
            roads,
            spec.plantOrDefault(),
            spec.out(),
            spec.overwrite(),
            Stream.concat(plan.outputs().stream(), otherOutputs.stream()).toList(),
            Stream.concat(plan.inputs().stream(), roads.files().stream()).toList(),
            otherOutputs);
    runs = new StudyRuns(spec);
    try {
      List<RunSeries> ready =
          plan.series().stream().filter(series -> series.training().isEmpty()).toList();
      runs.plan(runsOf(ready, plan.design().seeds()));
    } catch (RuntimeException refused) {
      folder.close();
      throw refused;
    }
  }

  /** The one queue of the study, so that a cluster's workers stay. It opens when first needed. */
  JobQueue queue() {
    if (queue == null) {
      queue =
          plan.trainings().isEmpty()
              ? spec.openQueue(roads.first())
              : spec.openActorQueue(roads.first(), Role.LEARNER);
    }
    return queue;
  }

  /**
   * Records what the caller has written, so that it counts as unedited if the process is killed.
   */
  void recordWritten() {
    folder.recordWritten();
  }

  /**
   * Does the work, and writes the tables and the report.
   *
   * @param stage what the progress calls the runs
   * @param pairing groups the finished runs, and pairs each group with its reference
   * @param facts what the summary says of the study
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  StudyResult complete(String stage, RunGroup.Pairing pairing, ObjectNode facts) {
    plan.trainings().forEach(training -> training.run(spec, queue()));
    List<RunSeries> series = plan.series().stream().map(s -> s.trainedIn(spec.out())).toList();
    int seeds = plan.design().seeds();
    if (!plan.trainings().isEmpty()) {
      runsOf(series, 1).forEach(RunSpec::check);
    }
    runs.plan(runsOf(series, seeds));
    if (plan.design().untilPercent().isPresent()) {
      seeds = addSeeds(stage, series, pairing, facts);
    }
    List<StoredRun> external = runs.externalRuns(false);
    runs.runMissing(stage, this::queue);
    StudyResult result =
        folder.write(pairing.of(listed(series, seeds, external)), facts, runs.keptCount());
    result.report().warnings().forEach(spec.listener()::warning);
    return result;
  }

  @Override
  public void close() {
    try {
      if (queue != null) {
        queue.close();
      }
    } finally {
      folder.close();
    }
  }

  /**
   * Runs seeds until every margin is narrow enough, and returns how many there are. The margin is a
   * share of the reference's mean, which moves a little as seeds come, so it may take several
   * turns.
   */
  private int addSeeds(
      String stage, List<RunSeries> series, RunGroup.Pairing pairing, ObjectNode facts) {
    double percent = plan.design().untilPercent().orElseThrow();
    int seeds = plan.design().seeds();
    long firstAdded = spec.seedOrDefault() + seeds;
    facts.put(StudyFolder.UNTIL, percent).put(StudyFolder.FIRST_ADDED_SEED, firstAdded);
    List<StoredRun> external = runs.externalRuns(true);
    while (true) {
      runs.runMissing(stage, this::queue);
      long needed =
          pairing.of(listed(series, seeds, external)).stream()
              .filter(group -> !group.runs().get(0).isExternal())
              .map(group -> group.withSeedsAddedFrom(firstAdded).paired(StoredRun.TIME_SPENT))
              .mapToLong(pairs -> pairs.seedsForMargin(percent))
              .max()
              .orElseThrow();
      if (needed <= seeds) {
        return seeds;
      }
      String takes = "A margin of %s%% takes %d seeds".formatted(CsvWriter.format(percent), needed);
      if (needed > ExperimentSpec.MAX_SEEDS) {
        throw new BadInputException(
            "--until",
            "%s, and the most is %d. Give a wider margin, which keeps the finished runs."
                .formatted(takes, ExperimentSpec.MAX_SEEDS));
      }
      spec.listener().note(takes + ".");
      seeds = (int) needed;
      runs.plan(runsOf(series, seeds));
    }
  }

  private List<RunGroup.Listed> listed(
      List<RunSeries> series, int seeds, List<StoredRun> external) {
    List<RunGroup.Listed> listed = new ArrayList<>();
    for (RunSeries each : series) {
      runsOf(List.of(each), seeds)
          .forEach(run -> listed.add(new RunGroup.Listed(each.condition(), run.result())));
    }
    external.forEach(run -> listed.add(RunGroup.Listed.byDemand(run)));
    return listed;
  }

  private List<RunSpec> runsOf(List<RunSeries> series, int seeds) {
    List<RunSpec> all = new ArrayList<>();
    for (RunSeries each : series) {
      for (int s = 0; s < seeds; s++) {
        all.add(each.on(spec.plantOrDefault(), spec.seedOrDefault() + s));
      }
    }
    return all;
  }
}
