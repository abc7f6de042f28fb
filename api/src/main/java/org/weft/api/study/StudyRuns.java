package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.weft.environment.episode.Outcome;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.environment.results.SummaryFile;
import org.weft.model.fault.Fault;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.ResultStore;

/** The runs of a comparison or a sweep: those that its folder holds, and those still to run. */
final class StudyRuns {
  private final ExperimentSpec spec;
  private final ResultStore<RunSpec, Outcome.Recording> store;
  private final Map<Path, RunSpec> planned = new LinkedHashMap<>();
  private final List<RunSpec> missing;

  /**
   * Reads the folder, which the caller has locked.
   *
   * @throws BadInputException if it holds a run that differs from the one planned in its place
   */
  StudyRuns(ExperimentSpec spec, List<RunSpec> runs, Consumer<String> notes) {
    this.spec = spec;
    store =
        new ResultStore<>(
            new RunEntries(), spec.out(), "choose another --out, or add --overwrite", notes);
    runs.forEach(run -> planned.putIfAbsent(run.folder(), run));
    // All controllers come before the next seed, so that they compare early.
    missing =
        planned.values().stream()
            .filter(run -> spec.overwrite() || !store.holds(run))
            .sorted(Comparator.comparingLong(RunSpec::seed))
            .toList();
  }

  /** Runs what is missing, and returns the runs of outside policies that stay in the tables. */
  List<StoredRun> complete(String stage, Function<Scenario, JobQueue> queues) {
    List<StoredRun> external = externalRuns();
    ProgressListener listener = spec.listener();
    planned.values().stream()
        .flatMap(run -> run.policyNote().stream())
        .distinct()
        .forEach(listener::note);
    planned.values().stream().flatMap(run -> run.warnings().stream()).forEach(listener::warning);
    if (missing.isEmpty()) {
      return external;
    }
    if (keptCount() > 0) {
      listener.note("Runs: %s kept from before, %s to go.".formatted(keptCount(), missing.size()));
    }
    try (JobQueue queue = queues.apply(missing.get(0).scenario())) {
      listener.stage(stage);
      double pace = spec.execution().pace().orElse(0);
      queue.runAll(
          missing,
          run -> run.toJob(queue.hosts(), pace),
          (run, outcome) ->
              store.put(
                  run, (Outcome.Recording) outcome, SummaryFile.versionsWith(outcome.versions())));
    }
    return external;
  }

  int keptCount() {
    return planned.size() - missing.size();
  }

  /** Refuses to drop any other run that the tables list, unless the user has allowed that. */
  private List<StoredRun> externalRuns() {
    List<StoredRun> external = new ArrayList<>();
    for (Path folder : StudyFolder.listedFolders(spec.out())) {
      if (planned.containsKey(folder)) {
        continue;
      }
      Optional<StoredRun> comparable = StoredRun.read(folder).filter(this::isComparableExternal);
      if (comparable.isPresent()) {
        store.admit(comparable.get().versions());
        external.add(comparable.get());
      } else if (!spec.resume()) {
        throw new BadInputException(
            "--out " + spec.out(),
            "has tables with runs that this command leaves out, or whose faults or settings it does not have, such as %s. Choose another folder, or add --resume to replace the tables."
                .formatted(folder));
      }
    }
    return external;
  }

  private boolean isComparableExternal(StoredRun stored) {
    return stored.isExternal()
        && stored.isFromThisBuild()
        && planned.values().stream()
            .filter(stored::hasTrafficOf)
            .findFirst()
            .filter(run -> stored.conditionsUnlike(onSeed(run, stored.seed())).isEmpty())
            .isPresent();
  }

  /** A run with the faults that this command gives a seed, which need not be one of its own. */
  private RunSpec onSeed(RunSpec run, long seed) {
    List<Fault> faults = spec.faultPlan(run.scenario()).schedule(seed);
    return new RunSpec(
        run.scenario(), run.controller(), run.policy(), run.plant(), seed, faults, run.folder());
  }
}
