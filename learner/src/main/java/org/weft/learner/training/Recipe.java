package org.weft.learner.training;

import static org.weft.learner.training.TrainingStage.COLLECT;
import static org.weft.learner.training.TrainingStage.CRITIC;
import static org.weft.learner.training.TrainingStage.DISTIL;
import static org.weft.learner.training.TrainingStage.DYNAMICS;
import static org.weft.learner.training.TrainingStage.PPO;
import static org.weft.learner.training.TrainingStage.TEACHER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.episode.PlantKind;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.input.Spelling;
import org.weft.model.scenario.Scenario;

/**
 * A training's stages, and how many episodes each gets. It is fixed when the training begins. PPO
 * has the episodes that are left, so those that a user adds later go to it.
 *
 * @param stages at least one, in their order
 * @param rounds the rounds of the stages up to distil; none without those stages
 * @param criticEpisodes the episodes of the stage critic
 */
public record Recipe(List<TrainingStage> stages, List<Round> rounds, int criticEpisodes) {
  /** The paper's training. */
  public static final Recipe PPO_ALONE = new Recipe(List.of(PPO), List.of(), 0);

  /**
   * A model of fewer episodes knows so little that its teacher is likelier to harm than to help.
   */
  private static final int LEAST_EPISODES_FOR_A_MODEL = 48;

  /** A round, which collects so many episodes on a plant, and then fits to all traces so far. */
  public record Round(PlantKind plant, int episodes) {}

  /**
   * What a recipe is chosen for.
   *
   * @param roads the first one's {@code training} settings hold
   * @param algorithm how the agents learn
   * @param plant the plant of every stage and round that names none
   * @param episodes how many episodes all stages have together
   * @param policy the policy that the training starts from
   * @param hasTraces whether the user gave traces
   */
  public record Request(
      List<Scenario> roads,
      Algorithm algorithm,
      PlantKind plant,
      int episodes,
      Optional<PolicyFile> policy,
      boolean hasTraces) {}

  /**
   * The recipe under a scenario's {@code training} settings.
   *
   * @throws BadInputException if one is wrong, or the stages cannot train these agents
   */
  public static Recipe of(Request request) {
    Settings settings = request.roads().get(0).settings().block("training");
    List<TrainingStage> stages =
        listedIn(request.roads().get(0)).orElseGet(() -> suitedTo(request));
    check(stages, request, settings);
    List<TrainingStage> running = Stream.of(COLLECT, CRITIC, PPO).filter(stages::contains).toList();
    if (request.episodes() < running.size()) {
      throw new BadInputException(
          "--episodes",
          "give at least " + running.size() + ", one for each stage that runs episodes.");
    }
    double[] shares =
        running.stream()
            .mapToDouble(stage -> settings.number("shares." + Settings.nameOf(stage), 1e-3, 1e9))
            .toArray();
    int[] counts = split(request.episodes(), shares);
    ToIntFunction<TrainingStage> countOf =
        stage -> running.contains(stage) ? counts[running.indexOf(stage)] : 0;
    List<Round> rounds = rounds(settings, request.plant(), countOf.applyAsInt(COLLECT));
    if (rounds.isEmpty() && stages.contains(DYNAMICS)) {
      rounds = List.of(new Round(request.plant(), 0));
    }
    return new Recipe(stages, rounds, countOf.applyAsInt(CRITIC));
  }

  /** The stages that a scenario lists, unless it leaves them to Weft. */
  public static Optional<List<TrainingStage>> listedIn(Scenario scenario) {
    Settings settings = scenario.settings().block("training");
    if (!settings.has("stages")) {
      return Optional.empty();
    }
    List<String> known = Stream.of(TrainingStage.values()).map(Settings::nameOf).toList();
    List<TrainingStage> stages = new ArrayList<>();
    for (String given : settings.texts("stages")) {
      String name = given.toLowerCase(Locale.ROOT);
      if (!known.contains(name)) {
        throw settings.error(
            "stages",
            "names \"" + given + "\", which is no stage. " + Spelling.suggestion(name, known));
      }
      stages.add(TrainingStage.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    if (stages.isEmpty() || !stages.equals(List.copyOf(EnumSet.copyOf(stages)))) {
      throw settings.error(
          "stages",
          "must list some of " + String.join(", ", known) + ", each once and in that order.");
    }
    return Optional.of(stages);
  }

  /** Whether it has a stage. */
  public boolean has(TrainingStage stage) {
    return stages.contains(stage);
  }

  /** The episodes of its first so many rounds. */
  public int collectedIn(int roundCount) {
    return rounds.stream().limit(roundCount).mapToInt(Round::episodes).sum();
  }

  /** The episodes of all its rounds. */
  public int collected() {
    return collectedIn(rounds.size());
  }

  /** How many of a training's episodes the critic and PPO have together. */
  public int rolloutsOf(int episodes) {
    return has(PPO) ? episodes - collected() : criticEpisodes;
  }

  /** How PPO begins under it. */
  public WarmStart warmStart() {
    return new WarmStart(criticEpisodes, has(DISTIL) || has(CRITIC));
  }

  /**
   * PPO does well on a macroscopic plant. Among single vehicles chance outweighs a decision, and a
   * teacher gains far more from the same episodes. A policy that the user gives is worth more than
   * what a few episodes would put in its place.
   */
  private static List<TrainingStage> suitedTo(Request request) {
    List<TrainingStage> all = List.of(TrainingStage.values());
    boolean hasVehicles = request.plant() == PlantKind.SUMO || request.plant() == PlantKind.MICRO;
    if (request.hasTraces()) {
      return all;
    }
    if (!hasVehicles || request.algorithm() == Algorithm.MADDPG || request.episodes() < 2) {
      return List.of(PPO);
    }
    if (request.policy().isPresent()) {
      return List.of(CRITIC, PPO);
    }
    boolean canTeach = modelObstacle(request).or(() -> imitationObstacle(request)).isEmpty();
    return canTeach && request.episodes() >= LEAST_EPISODES_FOR_A_MODEL ? all : List.of(PPO);
  }

  private static void check(List<TrainingStage> stages, Request request, Settings settings) {
    if (request.algorithm() == Algorithm.MADDPG && !stages.equals(List.of(PPO))) {
      throw new BadInputException(
          "--controller",
          "maddpg learns only from its own episodes. Leave out --traces and training.stages, or train stmappo or mappo.");
    }
    for (List<TrainingStage> pair : List.of(List.of(DYNAMICS, TEACHER), List.of(TEACHER, DISTIL))) {
      if (stages.contains(pair.get(1)) && !stages.contains(pair.get(0))) {
        throw settings.error(
            "stages",
            "has %s, which needs %s before it."
                .formatted(Settings.nameOf(pair.get(1)), Settings.nameOf(pair.get(0))));
      }
    }
    if (stages.contains(DYNAMICS) && !stages.contains(COLLECT) && !request.hasTraces()) {
      throw settings.error("stages", "has dynamics, which needs collect before it, or --traces.");
    }
    if (request.hasTraces() && !stages.contains(DYNAMICS)) {
      throw settings.error("stages", "lacks dynamics, so nothing would read --traces.");
    }
    Optional<BadInputException> obstacle =
        (stages.contains(DYNAMICS) ? modelObstacle(request) : Optional.<BadInputException>empty())
            .or(() -> stages.contains(DISTIL) ? imitationObstacle(request) : Optional.empty());
    if (obstacle.isPresent()) {
      throw obstacle.get();
    }
  }

  private static Optional<BadInputException> modelObstacle(Request request) {
    Scenario first = request.roads().get(0);
    return request.roads().stream()
        .filter(
            road -> road.timing().steps() < 2 || road.timing().stepS() != first.timing().stepS())
        .findFirst()
        .map(
            road ->
                new BadInputException(
                    road.name(),
                    road.timing().steps() < 2
                        ? "has only one control step, and a dynamics model needs two. Run it for longer."
                        : "has another control.step than "
                            + first.name()
                            + ", and a dynamics model has only one."));
  }

  private static Optional<BadInputException> imitationObstacle(Request request) {
    return request.policy().isPresent()
        ? Imitation.obstacle(request.policy().get())
        : Imitation.obstacle(request.roads().get(0));
  }

  /** With fewer episodes than rounds, the last rounds are left out. */
  private static List<Round> rounds(Settings settings, PlantKind plant, int episodes) {
    List<Settings> blocks = settings.blocks("rounds");
    if (blocks.isEmpty()) {
      throw settings.error("rounds", "must have at least one round, such as [{ share = 1 }].");
    }
    blocks.forEach(block -> block.allowOnly(List.of("plant", "share")));
    double[] shares =
        blocks.stream()
            .mapToDouble(block -> block.has("share") ? block.number("share", 1e-3, 1e9) : 1)
            .toArray();
    List<PlantKind> plants =
        blocks.stream()
            .map(block -> block.has("plant") ? block.choice("plant", PlantKind.class) : plant)
            .toList();
    int[] counts = split(episodes, Arrays.copyOf(shares, Math.min(shares.length, episodes)));
    return IntStream.range(0, counts.length)
        .mapToObj(round -> new Round(plants.get(round), counts[round]))
        .toList();
  }

  /** Whole numbers of at least 1, near some shares of a total that has room for them. */
  private static int[] split(int total, double[] shares) {
    int[] counts = new int[shares.length];
    int left = total;
    for (int i = 0; i < counts.length; i++) {
      long fair = Math.round(left * shares[i] / Arrays.stream(shares, i, shares.length).sum());
      counts[i] = (int) Math.max(1, Math.min(left - (counts.length - 1 - i), fair));
      left -= counts[i];
    }
    return counts;
  }
}
