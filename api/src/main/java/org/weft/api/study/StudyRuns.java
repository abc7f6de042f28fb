package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.weft.environment.episode.Outcome;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.environment.results.SummaryFile;
import org.weft.model.fault.Fault;
import org.weft.model.input.BadInputException;
import org.weft.model.store.ResultStore;

/** The runs of a comparison or a sweep: those that its folder holds, and those still to run. */
final class StudyRuns {
  private final ExperimentSpec spec;
  private final ResultStore<RunSpec, Outcome.Recording> store;
  private final Map<Path, RunSpec> planned = new LinkedHashMap<>();
  private final List<RunSpec> missing = new ArrayList<>();
  private final Set<String> policyNotes = new HashSet<>();
  private int keptCount;

  /** The caller has locked the folder. */
  StudyRuns(ExperimentSpec spec) {
    this.spec = spec;
    store =
        new ResultStore<>(
            new RunEntries(),
            spec.out(),
            "choose another --out, or add --overwrite",
            spec.listener()::note);
  }

  /**
   * Adds those runs that are not planned yet.
   *
   * @throws BadInputException if the folder holds a run that differs from one in its place
   */
  void plan(List<RunSpec> runs) {
    for (RunSpec run : runs) {
      if (planned.putIfAbsent(run.folder(), run) != null) {
        continue;
      }
      if (spec.overwrite() || !store.holds(run)) {
        missing.add(run);
      } else {
        keptCount++;
      }
    }
  }

  /** Runs what is missing. Only then does it ask for a queue. */
  void runMissing(String stage, Supplier<JobQueue> queues) {
    ProgressListener listener = spec.listener();
    planned.values().stream()
        .flatMap(run -> run.policyNote().stream())
        .filter(policyNotes::add)
        .forEach(listener::note);
    planned.values().stream().flatMap(run -> run.warnings().stream()).forEach(listener::warning);
    if (missing.isEmpty()) {
      return;
    }
    if (keptCount > 0) {
      listener.note("Runs: %s kept from before, %s to go.".formatted(keptCount, missing.size()));
    }
    JobQueue queue = queues.get();
    listener.stage(stage);
    double pace = spec.execution().pace().orElse(0);
    // All variants come before the next seed, so that they compare early.
    missing.sort(Comparator.comparingLong(RunSpec::seed));
    queue.runAll(
        missing,
        run -> run.toJob(queue.hosts(), pace),
        (run, outcome) ->
            store.put(
                run, (Outcome.Recording) outcome, SummaryFile.versionsWith(outcome.versions())));
    missing.clear();
  }

  int keptCount() {
    return keptCount;
  }

  /**
   * The runs of outside policies that stay in the tables. Refuses to drop any other run that the
   * tables list, unless the user has allowed that.
   *
   * @param mayAddSeeds whether the planned variants may still get more seeds
   */
  List<StoredRun> externalRuns(boolean mayAddSeeds) {
    Set<Path> series = planned.keySet().stream().map(Path::getParent).collect(Collectors.toSet());
    List<StoredRun> external = new ArrayList<>();
    for (Path folder : StudyFolder.listedFolders(spec.out())) {
      if (planned.containsKey(folder) || (mayAddSeeds && series.contains(folder.getParent()))) {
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
            .anyMatch(run -> stored.conditionsUnlike(onSeed(run, stored.seed())).isEmpty());
  }

  /** A run with the faults that this command gives a seed, which need not be one of its own. */
  private RunSpec onSeed(RunSpec run, long seed) {
    List<Fault> faults = spec.faultPlan(run.scenario()).schedule(seed);
    return new RunSpec(
        run.scenario(), run.controller(), run.policy(), run.plant(), seed, faults, run.folder());
  }
}
