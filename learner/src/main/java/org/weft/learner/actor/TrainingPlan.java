package org.weft.learner.actor;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.weft.agents.network.PolicySet;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantKind;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.LearnerSettings;
import org.weft.model.fault.FaultPlan;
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
 */
public record TrainingPlan(
    ScenarioSet roads,
    String controller,
    String baseline,
    Algorithm algorithm,
    PlantKind plant,
    long seed,
    int episodes,
    List<FaultPlan> faults) {

  private static final long FIRST_TRAFFIC_SEED = 1_000_000;
  private static final long TRAFFIC_SEEDS = 1_000_000_000;

  /** Finds what is wrong with its roads and its own settings before any work. */
  public void check() {
    roads.refuseTestRoads();

    LearnerSettings.of(roads.first());
    overlaps();
    checkpointEvery();
  }

  /** The same training on other versions of its roads. */
  public TrainingPlan on(ScenarioSet others) {
    return new TrainingPlan(others, controller, baseline, algorithm, plant, seed, episodes, faults);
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
  public static long firstTrafficSeed(long seed) {
    return FIRST_TRAFFIC_SEED + new SplittableRandom(seed).nextLong(TRAFFIC_SEEDS);
  }

  private long trafficSeed(int episode, int episodesPerTraffic) {
    return firstTrafficSeed(seed) + episode / episodesPerTraffic;
  }
}
