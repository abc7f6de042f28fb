package org.weft.learner.actor;

import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.episode.EpisodeTotals;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.job.JobQueue;
import org.weft.environment.results.SafeFiles;
import org.weft.environment.results.SummaryFile;
import org.weft.learner.fit.Fit;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.trace.TraceFile;
import org.weft.learner.training.PolicyFile;
import org.weft.learner.training.Recipe;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/** The stage collect: workers run episodes with disturbed commands, and each leaves a trace. */
final class TraceCollection {
  /** The MPC seldom leaves this law, and would double the cost. */
  private static final String BASELINE = "feedback";

  /** Keeps this stage's traffic apart from that of the critic's and PPO's episodes. */
  private static final long SEED_OFFSET = 200_000_000;

  private static final double LEAST_LIGHT_DEMAND = 0.2;
  private static final double MOST_LIGHT_DEMAND = 0.8;

  /** Some episodes are nearly undisturbed, or the models would never see a calm road. */
  private static final double LEAST_DISTURBANCE = 0.2;

  private final TrainingPlan training;
  private final CheckpointEntries checkpoints;
  private final RoundFiles files;

  /**
   * The disturbances that a scenario's settings ask for.
   *
   * @param strength {@code training.exploration}
   * @param lightShare {@code training.light-share}
   */
  record Disturbances(double strength, double lightShare) {
    static Disturbances of(Scenario road) {
      Settings settings = road.settings().block("training");
      return new Disturbances(
          settings.number("exploration", 0, 1), settings.number("light-share", 0, 1));
    }
  }

  TraceCollection(TrainingPlan training, CheckpointEntries checkpoints) {
    this.training = training;
    this.checkpoints = checkpoints;
    files = checkpoints.roundFiles();
  }

  /**
   * Runs the episodes up to a round's end whose traces are missing, around a checkpoint's policy.
   */
  void run(JobQueue queue, int round, Checkpoint last) {
    int total = training.recipe().collectedIn(round + 1);
    PolicyFile policy = PolicyFile.read(last.place(), last.snapshot().policy());
    Set<Integer> missing = new TreeSet<>();
    IntStream.range(0, total).filter(e -> !Files.exists(files.trace(e))).forEach(missing::add);
    Set<Map<String, String>> versionsSeen = new HashSet<>();
    for (int episode : List.copyOf(missing)) {
      queue.add(
          () -> job(episode, policy, queue.hosts()),
          outcome -> {
            Map<String, String> versions = SummaryFile.versionsWith(outcome.versions());
            // The checkpoint names SUMO's version before the first trace that comes from it.
            if (versionsSeen.add(versions)) {
              checkpoints.store().put(training, last, versions);
            }
            SafeFiles.replace(files.trace(episode), traceOf(episode, outcome).toBytes());
            missing.remove(episode);
          });
    }
    int before = training.recipe().collectedIn(round);
    while (!missing.isEmpty()) {
      queue.next();
      if (queue.isCancelled()) {
        throw files.interrupted();
      }
      int planned = total - before;
      queue.showProgress(Math.max(0, planned - missing.size()), Math.max(1, planned), "episodes");
    }
  }

  /** A table of episodes, with a round's rows after those that it has. */
  String addRows(int round, Checkpoint last) {
    EpisodeTable table = new EpisodeTable(training, Optional.of(last));
    Recipe recipe = training.recipe();
    for (int episode = recipe.collectedIn(round);
        episode < recipe.collectedIn(round + 1);
        episode++) {
      StoredTraces file = StoredTraces.in(files.trace(episode));
      TraceFile.Totals totals = TraceFile.Totals.read(file.place(), file.content());
      table.collected(episode, training.roads().scenarios().get(roadIndex(episode)).name(), totals);
    }
    return table.text();
  }

  private Job job(int episode, PolicyFile policy, Map<Integer, String> hosts) {
    Scenario road = roadOf(episode);
    Job.Control control =
        policy.isTrained()
            ? new Job.Control(
                training.baseline().isEmpty() ? "" : BASELINE,
                policy.policies(List.of(road), training.controller(), 0).forRoad(0),
                hosts)
            : new Job.Control(BASELINE, new TeamPolicy(0, List.of()), hosts);
    long seed = seedOf(episode);
    double share = Math.min(1, Fit.random(seed, 0).nextDouble(LEAST_DISTURBANCE, 1.5));
    return new Job(
        episode,
        road.bundle(),
        plantOf(episode),
        seed,
        control,
        training.faults().get(roadIndex(episode)).schedule(seed),
        new Job.Exploring(share * Disturbances.of(road).strength()));
  }

  private TraceFile traceOf(int episode, Outcome outcome) {
    EpisodeTotals totals = outcome.summary();
    return new TraceFile(
        new TraceFile.Totals(
            plantOf(episode), seedOf(episode), totals.reward(), totals.totalTimeSpentVehH()),
        roadOf(episode),
        ((Outcome.Explored) outcome).trace());
  }

  /** Episodes take the roads in turn. A demand that the user has changed stays as it is. */
  private Scenario roadOf(int episode) {
    Scenario road = training.roads().scenarios().get(roadIndex(episode));
    Random random = Fit.random(seedOf(episode), 1);
    if (random.nextDouble() >= Disturbances.of(road).lightShare()
        || !road.settings().text("run.demand").equals("1")) {
      return road;
    }
    double factor = Math.rint(100 * random.nextDouble(LEAST_LIGHT_DEMAND, MOST_LIGHT_DEMAND)) / 100;
    return road.with(road.name(), ConfigFactory.parseMap(Map.of("run.demand", factor)));
  }

  private int roadIndex(int episode) {
    return episode % training.roads().scenarios().size();
  }

  private long seedOf(int episode) {
    return TrainingPlan.firstTrafficSeed(training.seed()) + SEED_OFFSET + episode;
  }

  private PlantKind plantOf(int episode) {
    int round = 0;
    while (training.recipe().collectedIn(round + 1) <= episode) {
      round++;
    }
    return training.recipe().rounds().get(round).plant();
  }
}
