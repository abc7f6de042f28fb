package org.weft.api.study;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.results.SafeFiles;
import org.weft.environment.results.ScenarioFolder;
import org.weft.environment.results.SummaryFile;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.LockedFolder;
import org.weft.model.table.CsvWriter;
import org.weft.reports.page.Report;
import org.weft.reports.page.RunWarnings;

/** The locked folder of a comparison or a sweep, which a later command can go on with. */
final class StudyFolder implements AutoCloseable {
  /** The summary's key for a comparison's reference. */
  static final String AGAINST = "against";

  /** Its key for what sets each variant apart. */
  static final String VARIANTS = "variants";

  /** Its key for the tables' column that holds what a sweep varies. */
  static final String VARIED = "varied";

  static final String UNTIL = "until_percent";
  static final String FIRST_ADDED_SEED = "first_added_seed";

  private static final String OTHER_TRAFFIC =
      "Some runs met another number of vehicles than their reference, since their settings change"
          + " the traffic. Their totals differ for that reason too.";

  /** The models count fractions of vehicles, which they sum in different orders. */
  private static final double TOLERANCE_VEH = 0.01;

  private final String kind;
  private final ScenarioSet roads;
  private final PlantKind plant;
  private final LockedFolder locked;
  private final boolean keepsScenario;

  /**
   * Locks a folder that is empty, holds a study of this kind, or may be overwritten.
   *
   * @param parents folders at or below which the runs and trainings go
   * @param replaced the folders of earlier runs that are to be written again
   */
  StudyFolder(
      String kind,
      ScenarioSet roads,
      PlantKind plant,
      Path folder,
      boolean overwrite,
      Collection<Path> parents,
      List<Path> inputs,
      List<Path> replaced) {
    this.kind = kind;
    this.roads = roads;
    this.plant = plant;
    boolean resumes = !overwrite && holds(folder, kind);
    // A study may go on from the scenario that it keeps, which is then not written again.
    keepsScenario = roads.isSet() || (resumes && keeps(folder, roads.first()));
    Set<String> outputs =
        new HashSet<>(List.of(SummaryFile.NAME, Report.FILE, "runs.csv", "places.csv"));
    outputs.add(kind + ".csv");
    if (roads.isSet()) {
      outputs.add("roads.csv");
    } else if (!keepsScenario) {
      outputs.add(ScenarioFolder.NAME);
    }
    parents.forEach(parent -> outputs.add(folder.relativize(parent).getName(0).toString()));
    List<Path> rewritten = new ArrayList<>(replaced);
    if (!keepsScenario) {
      rewritten.add(ScenarioFolder.in(folder));
    }
    locked =
        resumes
            ? LockedFolder.resume(folder, outputs, inputs, rewritten.toArray(Path[]::new))
            : LockedFolder.open(folder, overwrite, outputs, inputs);
    try {
      if (!resumes) {
        SafeFiles.delete(folder.resolve(Report.FILE));
        SummaryFile.write(folder, SummaryFile.start(kind, roads, plant));
      }
    } catch (RuntimeException failed) {
      locked.close();
      throw failed;
    }
  }

  /** The finished runs that a folder's tables list. */
  static List<StoredRun> listedRuns(Path folder) {
    return listedFolders(folder).stream().flatMap(run -> StoredRun.read(run).stream()).toList();
  }

  /** The folders of the runs that a folder's tables list. */
  static List<Path> listedFolders(Path folder) {
    return SummaryFile.read(folder).stream()
        .flatMap(summary -> summary.path("runs").valueStream())
        .map(name -> folder.resolve(name.asText()))
        .distinct()
        .toList();
  }

  Path path() {
    return locked.path();
  }

  /** What the summary of a folder says of its study, for one that adds runs to it. */
  static ObjectNode factsIn(Path folder) {
    ObjectNode facts = JsonNodeFactory.instance.objectNode();
    SummaryFile.read(folder).ifPresent(summary -> facts.setAll((ObjectNode) summary));
    return facts.retain(AGAINST, VARIANTS, UNTIL, FIRST_ADDED_SEED);
  }

  /**
   * Writes the tables, the summary with some facts of the study, and the report.
   *
   * @throws WorkStoppedException if runs with the same traffic met different numbers of vehicles
   */
  StudyResult write(List<RunGroup> paired, ObjectNode facts, int keptRuns) {
    long firstAdded = facts.path(FIRST_ADDED_SEED).asLong(Long.MAX_VALUE);
    List<RunGroup> groups = paired.stream().map(g -> g.withSeedsAddedFrom(firstAdded)).toList();
    List<StoredRun> runs = groups.stream().flatMap(group -> group.runs().stream()).toList();
    checkVehicles(runs);
    runs.forEach(run -> RunFolder.writeMissingReport(run.folder()));
    new StudyTables(path(), groups, roads.isSet()).write(kind, facts.path(VARIED).asText("demand"));
    ObjectNode summary = SummaryFile.start(kind, roads, plant);
    SummaryFile.putVersions(summary, runs.get(0).versions());
    summary.setAll(facts);
    if (!runs.stream().allMatch(runs.get(0)::hasRewardOf)) {
      summary.put("rewards_differ", true);
    }
    runs.forEach(run -> summary.withArrayProperty("runs").add(StudyTables.nameOf(path(), run)));
    if (!roads.isSet()) {
      // Variants may watch other segments than the scenario does.
      runs.stream()
          .flatMap(run -> run.summary().path("segments").propertyStream().map(Map.Entry::getKey))
          .distinct()
          .forEach(summary.putArray("segments")::add);
    }
    idleVariants(runs).forEach(name -> summary.withArrayProperty("idle_controllers").add(name));
    StudyDiagnoses.addTo(summary, groups, roads.isSet());
    SummaryFile.addWarnings(summary, otherTraffic(groups));
    SummaryFile.addWarnings(
        summary, RunWarnings.of(runs.stream().distinct().map(StoredRun::summary).toList()));
    if (!keepsScenario) {
      ScenarioFolder.write(path(), roads);
    }
    SummaryFile.write(path(), summary);
    Optional<String> reference = Optional.ofNullable(facts.path(AGAINST).textValue());
    return new StudyResult(
        groups, roads.isSet(), reference, keptRuns, Report.writeWithAnswers(path()));
  }

  void recordWritten() {
    locked.recordWritten();
  }

  @Override
  public void close() {
    locked.close();
  }

  /** Fails if a controller changed how many vehicles came, which would flatter or harm it. */
  private static void checkVehicles(List<StoredRun> runs) {
    Map<List<Object>, StoredRun> firsts = new HashMap<>();
    for (StoredRun run : runs) {
      StoredRun first =
          firsts.computeIfAbsent(List.of(run.road(), run.trafficDigest(), run.seed()), key -> run);
      if (Math.abs(run.tally().demanded() - first.tally().demanded()) > TOLERANCE_VEH) {
        throw new WorkStoppedException(
            ("on seed %s, %s met %s vehicles and %s met %s, so their times cannot be compared."
                    + " Look for SUMO objects that add or remove vehicles, such as calibrators and vaporizers."
                    + " The runs are kept in %s and %s.")
                .formatted(
                    run.seed(),
                    first.variant(),
                    CsvWriter.format(first.tally().demanded()),
                    run.variant(),
                    CsvWriter.format(run.tally().demanded()),
                    first.folder(),
                    run.folder()));
      }
    }
  }

  /** Warns of a variant whose own settings changed how many vehicles came. */
  private static List<String> otherTraffic(List<RunGroup> groups) {
    boolean differs =
        groups.stream()
            .map(group -> group.paired("vehicles", run -> run.tally().demanded()).difference())
            .anyMatch(vehicles -> Math.abs(vehicles.mean()) > TOLERANCE_VEH);
    return differs ? List.of(OTHER_TRAFFIC) : List.of();
  }

  /** Those that had nothing to control on any road. */
  private static List<String> idleVariants(List<StoredRun> runs) {
    Set<String> active =
        runs.stream()
            .filter(run -> !run.summary().has(RunWarnings.MISSING_DEVICE))
            .map(StoredRun::variant)
            .collect(Collectors.toSet());
    return runs.stream()
        .map(StoredRun::variant)
        .distinct()
        .filter(name -> !active.contains(name))
        .toList();
  }

  private static boolean holds(Path folder, String kind) {
    return SummaryFile.read(folder)
        .filter(old -> old.path("kind").asText().equals(kind))
        .isPresent();
  }

  private static boolean keeps(Path folder, Scenario scenario) {
    Path kept = ScenarioFolder.in(folder).resolve(ScenarioSet.FILE);
    return Files.exists(kept)
        && ScenarioFolder.differences(Scenarios.load(kept.toString()), scenario).isEmpty();
  }
}
