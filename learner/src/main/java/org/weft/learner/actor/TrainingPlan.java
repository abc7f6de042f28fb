package org.weft.learner.actor;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.weft.agents.network.PolicySet;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantKind;
import org.weft.learner.dynamics.FitSettings;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.LearnerSettings;
import org.weft.learner.training.PolicyFile;
import org.weft.learner.training.Recipe;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.ScenarioFiles;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.Digest;

/**
 * What a training is to do.
 *
 * @param roads the scenario, or the set from which each group of episodes draws a road
 * @param controller the name of a controller that learns
 * @param baseline its coordinator's controller; empty where agents act alone
 * @param algorithm how its agents learn
 * @param plant what simulates the traffic
 * @param seed decides the first weights, the roads, the traffic and the exploration
 * @param episodes how many episodes it has in all
 * @param faults by road, what goes wrong in each episode
 * @param recipe its stages
 * @param traces those that the user gave
 */
public record TrainingPlan(
    ScenarioSet roads,
    String controller,
    String baseline,
    Algorithm algorithm,
    PlantKind plant,
    long seed,
    int episodes,
    List<FaultPlan> faults,
    Recipe recipe,
    GivenTraces traces) {

  private static final long FIRST_TRAFFIC_SEED = 1_000_000;
  private static final long TRAFFIC_SEEDS = 1_000_000_000;

  /** Finds what is wrong with its roads and its own settings before any work. */
  public void check() {
    roads.refuseTestRoads();

    LearnerSettings.of(roads.first());
    overlaps();
    checkpointEvery();
    new FitSettings(roads.first());
    roads.scenarios().forEach(TraceCollection.Disturbances::of);
  }

  /** The same training on other versions of its roads. */
  public TrainingPlan on(ScenarioSet others) {
    return new TrainingPlan(
        others, controller, baseline, algorithm, plant, seed, episodes, faults, recipe, traces);
  }

  /**
   * The same training with the recipe of its settings, for a new start from a policy and traces.
   *
   * @throws BadInputException if those do not fit together
   */
  public TrainingPlan from(Optional<PolicyFile> policy, GivenTraces given) {
    boolean hasTraces = !given.files().isEmpty();
    return with(
        Recipe.of(
            new Recipe.Request(roads.scenarios(), algorithm, plant, episodes, policy, hasTraces)),
        given);
  }

  /** The same training with some traces. */
  public TrainingPlan with(GivenTraces given) {
    return with(recipe, given);
  }

  private TrainingPlan with(Recipe other, GivenTraces given) {
    return new TrainingPlan(
        roads, controller, baseline, algorithm, plant, seed, episodes, faults, other, given);
  }

  /** How many episodes it runs. Without a stage that runs any, that is none. */
  public int plannedEpisodes() {
    return recipe.collected() + rollouts();
  }

  /**
   * The same training with the recipe of a checkpoint, and with its traces unless it has others.
   */
  TrainingPlan resuming(Checkpoint last) {
    return with(last.recipe(), traces.equals(GivenTraces.NONE) ? last.traces() : traces);
  }

  /** The episodes of the stages critic and PPO. */
  int rollouts() {
    return recipe.rolloutsOf(episodes);
  }

  boolean overlaps() {
    return roads.first().settings().flag("training.overlap");
  }

  Duration checkpointEvery() {
    return roads.first().settings().duration("training.checkpoint-every");
  }

  /** The index of an episode's road. Episodes with the same arrivals share it. */
  int roadOf(int episode, int episodesPerTraffic) {
    return roads.drawIndex(trafficSeed(episode, episodesPerTraffic));
  }

  /** Successive episodes explore in opposite directions, which halves their difference's noise. */
  Job job(int episode, int episodesPerTraffic, PolicySet policies, Map<Integer, String> hosts) {
    SplittableRandom streams = new SplittableRandom(seed);
    streams.nextLong(TRAFFIC_SEEDS);
    long noiseSeed = streams.nextLong() + episode / 2;
    long trafficSeed = trafficSeed(episode, episodesPerTraffic);
    int road = roadOf(episode, episodesPerTraffic);
    return new Job(
        episode,
        roads.scenarios().get(road).bundle(),
        plant,
        trafficSeed,
        new Job.Control(baseline, policies.forRoad(road), hosts),
        faults.get(road).schedule(trafficSeed),
        new Job.Sampling(noiseSeed, episode % 2 == 1));
  }

  Set<String> usersSettings() {
    Set<String> keys = new TreeSet<>();
    roads.scenarios().forEach(road -> keys.addAll(ScenarioFiles.usersSettings(road)));
    return keys;
  }

  String faultsDigest() {
    return Digest.of(
        faults.stream()
            .map(plan -> plan.schedule(0).toString().getBytes(StandardCharsets.UTF_8))
            .toList());
  }

  /** It lies far above the seeds on which controllers are evaluated. */
  static long firstTrafficSeed(long seed) {
    return FIRST_TRAFFIC_SEED + new SplittableRandom(seed).nextLong(TRAFFIC_SEEDS);
  }

  private long trafficSeed(int episode, int episodesPerTraffic) {
    return firstTrafficSeed(seed) + episode / episodesPerTraffic;
  }
}
