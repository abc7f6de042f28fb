package org.weft.learner.actor;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.weft.environment.results.SafeFiles;
import org.weft.environment.results.ScenarioFolder;
import org.weft.environment.results.SummaryFile;
import org.weft.learner.training.Recipe;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.LockedFolder;
import org.weft.model.store.Provenance;
import org.weft.model.store.ResultStore;

/**
 * A training's entry in the result store, which is its newest checkpoint. The other files of its
 * folder are made from that. Other flags make it stale, and so does a change that the user made to
 * a road. Checkpoints outlive builds of Weft.
 */
public final class CheckpointEntries implements ResultStore.Kind<TrainingPlan, Checkpoint> {
  /** The name of a training's policy file. */
  public static final String POLICY = "policy.weft";

  private static final String CHECKPOINTS = "checkpoints";
  private static final String EPISODES = "episodes.csv";

  /** What it writes in its folder. */
  public static final List<String> OUTPUTS =
      List.of(
          SummaryFile.NAME,
          ScenarioFolder.NAME,
          POLICY,
          CHECKPOINTS,
          EPISODES,
          RoundFiles.TRACES,
          RoundFiles.FITS);

  private static final int CHECKPOINTS_KEPT = 2;

  private final Path folder;
  private final Consumer<String> notes;
  private final ResultStore<TrainingPlan, Checkpoint> store;

  /** The checkpoints in a folder, which need not exist yet. */
  public CheckpointEntries(Path folder, Consumer<String> notes) {
    this.folder = folder;
    this.notes = notes;
    store =
        new ResultStore<>(
            this, folder, "or start a new training from this one with --policy", notes);
  }

  /** The refusal to resume a training in which something has changed. */
  public static BadInputException trainedWithAnother(Path folder, String thing) {
    return new BadInputException(
        folder.toString(),
        ("was trained with another %s. Resume with the same flags (its scenario is kept in %s),"
                + " or start a new training from it with --policy.")
            .formatted(thing, ScenarioFolder.in(folder)));
  }

  /** The training's folder. */
  public Path path() {
    return folder;
  }

  /** The store through which checkpoints are written. */
  public ResultStore<TrainingPlan, Checkpoint> store() {
    return store;
  }

  /** Whether there is no checkpoint. */
  public boolean isEmpty() {
    return files().isEmpty();
  }

  /** The newest checkpoint, if there is one. */
  public Optional<Checkpoint> latest() {
    return files().stream().findFirst().map(Checkpoint::read);
  }

  /**
   * The plan with which the newest checkpoint goes on.
   *
   * @param planOn what the user asks for, on some version of the given roads
   * @throws BadInputException if that does not continue what the checkpoint began
   */
  public TrainingPlan resume(
      Checkpoint last, ScenarioSet given, Function<ScenarioSet, TrainingPlan> planOn) {
    TrainingPlan training =
        planOn.apply(ResumedRoads.of(folder, last, given, notes)).resuming(last);
    Recipe recipe = training.recipe();
    if (!Recipe.listedIn(given.first()).orElse(recipe.stages()).equals(recipe.stages())) {
      throw trainedWithAnother(folder, "training.stages");
    }
    int least = Math.max(last.episodes(), recipe.collected() + recipe.criticEpisodes());
    if (store.holds(training) && training.episodes() < least) {
      throw new BadInputException(
          folder.toString(),
          "already has %d episodes%s. The number of episodes is the total, so give a larger one."
              .formatted(least, least > last.episodes() ? " planned before PPO" : ""));
    }
    if (least > 0 && training.episodes() > training.plannedEpisodes()) {
      throw new BadInputException(
          folder.toString(),
          "has no stage ppo, which would take the further episodes. Start a new training, with --traces or --policy from this one.");
    }
    return training;
  }

  @Override
  public Provenance current(TrainingPlan training) {
    return Checkpoint.provenanceIn(Checkpoint.describe(training));
  }

  @Override
  public Optional<Provenance> stored(TrainingPlan training) {
    return latest().map(last -> Checkpoint.provenanceIn(last.summary()));
  }

  @Override
  public boolean isStale(TrainingPlan training, Provenance.Change change) {
    if (change == Provenance.Change.INPUTS) {
      throw trainedWithAnother(folder, latest().orElseThrow().firstDifference(training));
    }
    notes.accept(
        "The checkpoint is from another build of Weft, so the result may differ from an unbroken training's.");
    return false;
  }

  /** The checkpoint comes first. The other files can be made from it. */
  @Override
  public void write(TrainingPlan training, Checkpoint state, Provenance madeFrom) {
    Checkpoint checkpoint = state.madeBy(madeFrom.versions());
    String name = String.format(Locale.ROOT, "episode-%09d.zip", checkpoint.episodes());
    SafeFiles.replace(folder.resolve(CHECKPOINTS).resolve(name), checkpoint.toBytes());
    files().stream().skip(CHECKPOINTS_KEPT).forEach(SafeFiles::delete);
    SafeFiles.replace(folder.resolve(POLICY), checkpoint.policy());
    SafeFiles.replace(
        folder.resolve(EPISODES), checkpoint.episodesCsv().getBytes(StandardCharsets.UTF_8));
    SummaryFile.write(folder, checkpoint.summary());
  }

  /** Deletes any earlier training's work, and writes the scenario and the given traces. */
  void begin(TrainingPlan training) {
    files().forEach(SafeFiles::delete);
    roundFiles().begin(training.traces().files());
    ScenarioFolder.write(folder, training.roads());
  }

  RoundFiles roundFiles() {
    return new RoundFiles(folder);
  }

  /** Newest first. */
  private List<Path> files() {
    return LockedFolder.namesIn(folder.resolve(CHECKPOINTS)).stream()
        .filter(name -> name.matches("episode-\\d{9}\\.zip"))
        .sorted(Comparator.reverseOrder())
        .map(folder.resolve(CHECKPOINTS)::resolve)
        .toList();
  }
}
