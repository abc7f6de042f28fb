package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.weft.agents.network.PolicySet;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.TeamPolicy;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.FileKind;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;

/**
 * The learner of one training: rollouts go in, and policies and checkpoints come out. The same
 * rollouts give the same bits, with or without a restore between them. One thread at a time uses
 * it.
 */
public final class Learner {
  /** Format 3 adds the weights that anchored actors are held near. */
  private static final int ANCHORED_FORMAT = 3;

  private final TrainingRoads roads;
  private final LearnerSettings settings;
  private final ModelState model;
  private final UpdateRule rule;
  private final long seed;
  private final int totalEpisodes;
  private final WarmStart warmStart;
  private int episodes;
  private int version;

  private Learner(
      TrainingRoads roads, ModelState model, long seed, int totalEpisodes, WarmStart warmStart) {
    this.warmStart = warmStart;
    this.model = model;
    this.seed = seed;
    this.totalEpisodes = totalEpisodes;
    this.roads = roads;
    settings = roads.settings();
    rule =
        model.algorithm() == Algorithm.MADDPG
            ? new Maddpg(model, roads, settings)
            : new Ppo(model, roads, settings, warmStart.isAnchored());
  }

  /**
   * Begins a training.
   *
   * @param scenarios the roads. The first one's {@code learner} settings hold for all
   * @param controller the name that its policy will be valid for
   * @param totalEpisodes how many episodes the schedules are spread over
   * @param from a policy to go on from, whose networks, sharing and residual scales are kept
   * @throws BadInputException if there is nothing to control, or a setting or the policy is wrong
   */
  public static Learner start(
      List<Scenario> scenarios,
      String controller,
      Algorithm algorithm,
      long seed,
      int totalEpisodes,
      Optional<PolicyFile> from,
      WarmStart warmStart) {
    TrainingRoads roads = new TrainingRoads(scenarios);
    Random random = random(seed, -1);
    ModelState model =
        from.isPresent()
            ? from.get().checkedFor(scenarios, controller).copyFor(roads.maxAgents(), random)
            : ModelState.untrained(controller, algorithm, roads, random);
    return new Learner(roads, model, seed, totalEpisodes, warmStart);
  }

  /** Begins a training on one road. */
  public static Learner start(
      Scenario scenario,
      String controller,
      Algorithm algorithm,
      long seed,
      int totalEpisodes,
      Optional<PolicyFile> from) {
    return start(
        List.of(scenario), controller, algorithm, seed, totalEpisodes, from, WarmStart.NONE);
  }

  /**
   * Resumes a training from a {@link #checkpoint}.
   *
   * @param place where the checkpoint came from, for messages
   * @param warmStart what the training began with
   * @throws BadInputException if it is damaged, newer than this Weft, or for other roads
   */
  public static Learner restore(
      List<Scenario> scenarios,
      String place,
      byte[] checkpoint,
      int totalEpisodes,
      WarmStart warmStart) {
    TrainingRoads roads = new TrainingRoads(scenarios);
    return FileKind.CHECKPOINT.read(
        place,
        checkpoint,
        (in, format) -> {
          List<String> agents = new ArrayList<>();
          for (int left = in.getLength(1); left > 0; left--) {
            agents.add(in.getText());
          }
          if (!agents.equals(roads.agentNames())) {
            throw new BadInputException(
                place,
                "this checkpoint is for other signs and meters than those of "
                    + (roads.count() == 1 ? scenarios.get(0).name() : "these roads")
                    + ". Resume with its own scenario, or start from its policy with --policy.");
          }
          ModelState model = ModelState.read(in, format);
          Decoder.require(model.roles().containsAll(roads.roles(model.sharing())));
          Decoder.require(model.critic().agents() == roads.maxAgents());
          Decoder.require((format >= ANCHORED_FORMAT) == warmStart.isAnchored());
          Learner learner = new Learner(roads, model, in.getLong(), totalEpisodes, warmStart);
          learner.episodes = in.getInt(0, Integer.MAX_VALUE);
          learner.version = in.getInt(0, Integer.MAX_VALUE);
          learner.rule.readState(in);
          return learner;
        });
  }

  /** Learns from rollouts, in whatever order they come. Older policies may have made them. */
  public UpdateStats update(List<RoadRollout> rollouts) {
    if (rollouts.isEmpty()) {
      throw new IllegalArgumentException("An update needs a rollout.");
    }
    rollouts.forEach(this::check);
    List<RoadRollout> ordered =
        rollouts.stream()
            .sorted(Comparator.comparingInt(each -> each.rollout().episode()))
            .toList();
    UpdateStats stats =
        episodes < warmStart.criticEpisodes() && rule instanceof Ppo ppo
            ? ppo.updateCritic(ordered)
            : rule.update(ordered, progress(), random(seed, version));
    episodes += rollouts.size();
    version++;
    return stats;
  }

  /** The current policy for every road. Later updates do not change it. */
  public PolicySet policies() {
    return model.policies(roads.scenarios(), version, noise());
  }

  /** The current policy for the first road. */
  public TeamPolicy policy() {
    return policies().forRoad(0);
  }

  /** How many episodes it has learnt from. */
  public int episodes() {
    return episodes;
  }

  /** All that {@link #restore} needs: weights, optimisers, moments, schedule and replay buffer. */
  public byte[] checkpoint() {
    return FileKind.CHECKPOINT.write(
        warmStart.isAnchored() ? ANCHORED_FORMAT : ModelState.FORMAT,
        out -> {
          List<String> agents = roads.agentNames();
          out.putInt(agents.size());
          agents.forEach(out::putText);
          model.write(out);
          rule.writeState(out.putLong(seed).putInt(episodes).putInt(version));
        });
  }

  /** The content of a {@link PolicyFile}. */
  public byte[] policyFile() {
    return PolicyFile.write(
        model, noise(), TrainingRecord.finished(ControlTiming.allOf(roads.scenarios())));
  }

  private double noise() {
    return settings.maddpg.noise().at(progress());
  }

  private double progress() {
    int first = warmStart.criticEpisodes();
    return Math.min(1, (double) Math.max(0, episodes - first) / Math.max(1, totalEpisodes - first));
  }

  private void check(RoadRollout episode) {
    Rollout rollout = episode.rollout();
    int road = episode.road();
    if (road < 0 || road >= roads.count() || rollout.agents() != roads.actuators(road).size()) {
      throw new IllegalArgumentException(
          "Episode %d has %d agents, so it is not from road %d."
              .formatted(rollout.episode(), rollout.agents(), road));
    }
    if (rollout.inputs() != model.actorShape().inputs().size()) {
      throw new IllegalArgumentException(
          "Episode %d has observations of %d values."
              .formatted(rollout.episode(), rollout.inputs()));
    }
    for (float reward : rollout.rewards()) {
      if (!Float.isFinite(reward)) {
        throw new IllegalArgumentException(
            "Episode " + rollout.episode() + " has a reward of " + reward + ".");
      }
    }
  }

  /** Each update draws afresh from the seed, so a checkpoint needs no generator's state. */
  private static Random random(long seed, int version) {
    return new Random(new SplittableRandom(31 * seed + version).nextLong() ^ seed);
  }
}
