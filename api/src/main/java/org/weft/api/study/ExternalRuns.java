package org.weft.api.study;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.EpisodeTotals;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.results.SummaryFile;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.ResultStore;

/**
 * Stores the runs of a policy from outside Weft in a new or an existing comparison, beside Weft's
 * own controllers. They join it together, when they are finished. The folder is locked until this
 * is closed.
 */
public final class ExternalRuns implements AutoCloseable {
  private final ScenarioSet roads;
  private final ControllerSpec controller;
  private final PlantKind plant;
  private final StudyFolder folder;
  private final ResultStore<RunSpec, Outcome.Recording> store;
  private final StagedRuns staged;
  private final List<StoredRun> kept = new ArrayList<>();
  private final List<Path> replaced = new ArrayList<>();

  /** By road, the folder that holds a folder for each controller. */
  private final Map<String, Path> parents = new HashMap<>();

  /**
   * Checks and locks the folder. Call it before the episodes, so that a refusal wastes none.
   *
   * @param faults the plan that the new runs meet on a road
   * @param name the policy's name in the tables: letters, digits, dots, hyphens and underscores
   * @param replace whether the new runs replace earlier ones of that name; other controllers' stay
   * @param notes hears what the user should know
   * @throws BadInputException if the folder holds anything but a comparison on these roads, with
   *     these settings and faults
   */
  public ExternalRuns(
      Path out,
      ScenarioSet roads,
      PlantKind plant,
      Function<Scenario, FaultPlan> faults,
      String name,
      boolean replace,
      Consumer<String> notes) {
    this.roads = roads;
    this.plant = plant;
    controller = ControllerSpec.external(name);
    store = new ResultStore<>(new RunEntries(), out, "or choose another folder", notes);
    List<StoredRun> earlier = StudyFolder.listedRuns(out);
    for (Scenario road : roads.scenarios()) {
      parents.put(road.name(), parentOf(road, out, earlier));
      checkConditions(road, faults.apply(road), out, earlier);
    }
    List<Path> outputs = parents.values().stream().map(parent -> parent.resolve(name)).toList();

    List<Path> own = earlier.stream().filter(this::isOwn).map(StoredRun::folder).toList();
    staged = new StagedRuns(out);
    folder =
        new StudyFolder(Comparison.KIND, roads, plant, out, false, outputs, roads.files(), own);
    try {
      staged.discard();
      StudyFolder.listedRuns(out).forEach(run -> keep(run, replace));
    } catch (RuntimeException refused) {
      folder.close();
      throw refused;
    }
  }

  /** The measured part of a run's {@code summary.json}, from the time spent to the segments. */
  public static ObjectNode totalsOf(Corridor corridor, EpisodeTotals totals) {
    return RunFigures.addTo(JsonNodeFactory.instance.objectNode(), corridor, totals);
  }

  /** Stores a finished run on one of the roads, until {@link #finish}. */
  public void add(Scenario road, long seed, List<Fault> faults, Outcome.Recording recording) {
    Path parent = Objects.requireNonNull(parents.get(road.name()), road.name());
    Path place = RunSpec.folderOf(parent.resolve(controller.name()), seed);
    RunSpec run = runOf(road, seed, faults, staged.add(place));
    store.put(run, recording, SummaryFile.versionsWith(recording.versions()));
  }

  /**
   * Writes the tables and the report over the earlier runs and the new ones. Runs are paired where
   * their roads and seeds are the same.
   *
   * @throws WorkStoppedException if runs on one seed met different numbers of vehicles
   */
  public StudyResult finish() {
    if (staged.isEmpty()) {
      throw new BadInputException(folder.path().toString(), "has no runs. Give at least one seed.");
    }
    ObjectNode facts = StudyFolder.factsIn(folder.path());
    List<StoredRun> runs = Stream.concat(kept.stream(), staged.commit(replaced).stream()).toList();
    List<String> names = runs.stream().map(StoredRun::variant).toList();
    Optional<String> reference =
        Optional.of(facts.path(StudyFolder.AGAINST).asText())
            .filter(names::contains)
            .or(() -> Comparison.defaultReference(names, roads.isSet()));
    reference.ifPresent(name -> facts.put(StudyFolder.AGAINST, name));
    List<RunGroup.Listed> listed = runs.stream().map(RunGroup.Listed::byDemand).toList();
    return folder.write(Comparison.against(reference).of(listed), facts, 0);
  }

  @Override
  public void close() {
    try {
      staged.discard();
    } finally {
      folder.close();
    }
  }

  private void keep(StoredRun run, boolean replace) {
    if (!isOwn(run)) {
      store.admit(run.versions());
      kept.add(run);
    } else if (replace) {
      replaced.add(run.folder());
    } else {
      throw new BadInputException(
          folder.path().toString(),
          "already has runs of " + controller.name() + ". Choose another name, or overwrite them.");
    }
  }

  private boolean isOwn(StoredRun run) {
    return run.variant().equals(controller.name());
  }

  private void checkConditions(Scenario road, FaultPlan plan, Path out, List<StoredRun> earlier) {
    for (StoredRun run : earlier) {
      if (isOwn(run) || !run.isOn(road)) {
        continue;
      }
      // No control has nothing to fail, so it met no faults.
      boolean metFaults = !run.controller().equals(ControllerSpec.NONE);
      List<Fault> faults = metFaults ? plan.schedule(run.seed()) : List.of();
      List<String> differences = run.conditionsUnlike(runOf(road, run.seed(), faults, out));
      if (!differences.isEmpty()) {
        throw new BadInputException(
            out.toString(),
            "holds runs of %s with other %s. Give the same as they had, which %s shows, or choose another folder."
                .formatted(run.controller(), String.join(" and ", differences), run.folder()));
      }
    }
  }

  private Path parentOf(Scenario road, Path out, List<StoredRun> earlier) {
    if (earlier.isEmpty()) {
      return roads.folderOf(road, out);
    }
    if (!earlier.stream().allMatch(StoredRun::isFromThisBuild)) {
      throw new BadInputException(
          out.toString(), "holds runs from another build of Weft. Choose another folder.");
    }
    RunSpec planned = runOf(road, 0, List.of(), out);
    boolean sameLayout = SummaryFile.read(out).orElseThrow().has("roads") == roads.isSet();
    return earlier.stream()
        .filter(run -> sameLayout && run.hasTrafficOf(planned))
        .map(run -> run.folder().resolve("../..").normalize())
        .map(parent -> out.resolve(out.normalize().relativize(parent)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    out.toString(),
                    "holds a comparison without %s at this demand, time window, plant and settings. Give the same as it had, or choose another folder."
                        .formatted(road.name())));
  }

  private RunSpec runOf(Scenario road, long seed, List<Fault> faults, Path place) {
    return new RunSpec(road, controller, Optional.empty(), plant, seed, faults, place);
  }
}
