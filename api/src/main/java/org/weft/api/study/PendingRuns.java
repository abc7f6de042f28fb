package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.weft.environment.episode.Outcome;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.model.fault.Fault;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.VersionsSeen;

/** Sorts a study's runs into those that its folder holds already and those still to run. */
final class PendingRuns {
  static final String REMEDY = "choose another --out, or add --overwrite";

  private final ExperimentSpec spec;
  private final VersionsSeen versions;
  private final Map<Path, RunSpec> planned = new LinkedHashMap<>();
  private final Map<Path, StoredRun> finished = new HashMap<>();
  private final List<StoredRun> external = new ArrayList<>();
  private final int kept;

  /**
   * Reads the folder, which the caller has locked.
   *
   * @throws BadInputException if it holds a run that differs from the one planned in its place
   */
  PendingRuns(ExperimentSpec spec, List<StudyRun> runs, Consumer<String> notes) {
    this.spec = spec;
    versions = new VersionsSeen(spec.out(), REMEDY, notes);
    runs.forEach(each -> planned.putIfAbsent(each.run().folder(), each.run()));
    if (!spec.overwrite()) {
      for (RunSpec run : planned.values()) {
        StoredRun.read(run.folder()).ifPresent(stored -> keep(run, stored));
      }
    }
    kept = finished.size();
  }

  /**
   * Keeps the runs of outside policies that the tables list, and refuses to drop any other unless
   * the user has allowed that.
   */
  void keepListedRuns() {
    for (Path folder : StudyFolder.listedFolders(spec.out())) {
      if (planned.containsKey(folder)) {
        continue;
      }
      Optional<StoredRun> comparable = StoredRun.read(folder).filter(this::isComparableExternal);
      if (comparable.isPresent()) {
        versions.add(comparable.get().versions());
        external.add(comparable.get());
      } else if (!spec.resume()) {
        throw new BadInputException(
            "--out " + spec.out(),
            "has tables with runs that this command leaves out, or whose faults or settings it does not have, such as %s. Choose another folder, or add --resume to replace the tables."
                .formatted(folder));
      }
    }
  }

  /**
   * Runs what is missing. All controllers come before the next seed, so that they compare early.
   */
  void runMissing(String stage, Function<Scenario, JobQueue> queues) {
    ProgressListener listener = spec.listener();
    planned.values().stream()
        .flatMap(run -> run.policyNote().stream())
        .distinct()
        .forEach(listener::note);
    planned.values().stream().flatMap(run -> run.warnings().stream()).forEach(listener::warning);
    List<RunSpec> missing =
        planned.values().stream()
            .filter(run -> !finished.containsKey(run.folder()))
            .sorted(Comparator.comparingLong(RunSpec::seed))
            .toList();
    if (missing.isEmpty()) {
      return;
    }
    if (kept > 0) {
      listener.note("Runs: %s kept from before, %s to go.".formatted(kept, missing.size()));
    }
    try (JobQueue queue = queues.apply(missing.get(0).scenario())) {
      listener.stage(stage);
      double pace = spec.execution().pace().orElse(0);
      queue.runAll(
          missing,
          run -> run.toJob(queue.hosts(), pace),
          (run, outcome) -> store(run, (Outcome.Recording) outcome));
    }
  }

  int keptCount() {
    return kept;
  }

  StoredRun resultOf(StudyRun run) {
    return Objects.requireNonNull(finished.get(run.run().folder()));
  }

  List<StoredRun> externalRuns() {
    return external;
  }

  private void store(RunSpec run, Outcome.Recording recording) {
    versions.add(RunSummary.versionsOf(recording));
    RunFolder.write(run, recording);
    finished.put(run.folder(), StoredRun.read(run.folder()).orElseThrow());
  }

  private void keep(RunSpec run, StoredRun stored) {
    RunSummary.checkSameRun(run, stored);
    versions.add(stored.versions());
    finished.put(run.folder(), stored);
  }

  private boolean isComparableExternal(StoredRun stored) {
    return stored.isExternal()
        && RunSummary.isFromThisBuild(stored)
        && planned.values().stream()
            .filter(run -> SameTraffic.holdsFor(stored, run))
            .findFirst()
            .filter(run -> SameConditions.differences(stored, onSeed(run, stored.seed())).isEmpty())
            .isPresent();
  }

  /** A run with the faults that this command gives a seed, which need not be one of its own. */
  private RunSpec onSeed(RunSpec run, long seed) {
    List<Fault> faults = spec.faultPlan(run.scenario()).schedule(seed);
    return new RunSpec(
        run.scenario(), run.controller(), run.policy(), run.plant(), seed, faults, run.folder());
  }
}
