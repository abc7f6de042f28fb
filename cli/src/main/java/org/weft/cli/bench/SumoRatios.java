package org.weft.cli.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.TeamPolicy;
import org.weft.cluster.Node;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.environment.actor.ToWorker;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.SumoPlant;
import org.weft.learner.actor.ToLearner;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Learner;
import org.weft.learner.training.LearnerSettings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** What Weft adds to SUMO's own time. Runs are whole commands, their start-up included. */
public final class SumoRatios {
  private static final double GIGABIT_BYTES_PER_S = 125e6;
  private static final int START_UPS = 3;

  private final Path folder;
  private final WeftCommand command;
  private final String sumo = SumoInstallation.find().program("sumo").toString();

  /** Works in a scratch folder. */
  public SumoRatios(Path folder, WeftCommand command) {
    this.folder = folder;
    this.command = command;
  }

  /** A run without control, one MPC solve and one learner, each against the bare program. */
  public void uncontrolled(Consumer<Ratio> results) {
    ElapsedTime weft = weft("none");
    ElapsedTime bare = bare("none", "run.sumocfg");
    double bareS = bare.wallS();
    results.accept(
        new Ratio(
            "A run with none against bare sumo", weft.cpuS(), bare.cpuS(), "CPU s", "<= 1.15"));

    Scenario peak = BenchmarkScenarios.peak();
    Timing timing = peak.timing();
    double cycles = (double) (timing.endS() - timing.startS()) / timing.cycleS();
    results.accept(
        new Ratio(
            "One MPC solve against sumo simulating its " + timing.cycleS() + " s",
            KernelBenchmark.seconds(Kernel.SOLVE),
            bareS / cycles,
            "s",
            "<= 0.05"));
    project(peak, bareS, results);
  }

  /** A run with the hybrid against a replay of the same traffic. */
  public void controlled(Consumer<Ratio> results) {
    ElapsedTime weft = weft("mpc-stmappo");
    ElapsedTime replay = bare("mpc-stmappo", SumoPlant.REPLAY_CONFIGURATION);
    results.accept(
        new Ratio(
            "A run with mpc-stmappo against its replay",
            weft.cpuS(),
            replay.cpuS(),
            "CPU s",
            "<= 1.15"));
  }

  /** One simulated minute, which is nearly all start-up. */
  public void startUp(Consumer<Ratio> results) {
    String run = "run weave --controller none --to 07:01 --overwrite --out";
    double withS = 0;
    double withoutS = 0;
    for (int i = 0; i < START_UPS; i++) {
      withS += command.time(run, folder).cpuS() / START_UPS;
      withoutS += command.withoutClassArchive().time(run, folder).cpuS() / START_UPS;
    }
    results.accept(
        new Ratio(
            "A one-minute run: with the class archive against without",
            withS,
            withoutS,
            "CPU s",
            "< 1"));
  }

  private static void project(Scenario peak, double episodeS, Consumer<Ratio> results) {
    double rolloutsPerS =
        LearnerSettings.of(peak).episodesPerUpdate() / KernelBenchmark.seconds(Kernel.FUSED_UPDATE);
    results.accept(
        new Ratio(
            "SUMO workers that one learner thread can feed",
            rolloutsPerS,
            1 / episodeS,
            "rollouts/s",
            "a projection"));
    results.accept(
        new Ratio(
            "SUMO workers that the submitter's 1 Gbit/s can feed",
            GIGABIT_BYTES_PER_S / 1e3,
            bytesPerEpisode(peak) / 1e3 / episodeS,
            "kB/s",
            "a projection"));
  }

  /** The submitter sends a job and its weights, and receives and passes on a rollout. */
  private static double bytesPerEpisode(Scenario scenario) {
    TeamPolicy policy =
        Learner.start(scenario, "stmappo", Algorithm.STMAPPO, 0, 1, Optional.empty()).policy();
    Job job =
        new Job(
            0,
            scenario.bundle(),
            PlantKind.SUMO,
            0,
            new Job.Control("", policy, Map.of()),
            List.of(),
            new Job.Sampling(0, false));
    Rollout rollout = Rollout.blank(0, policy, scenario.timing().steps());
    try (Node node = Node.local(1)) {
      LargeMessageSender sender = LargeMessageSender.of(node.system());
      return sender.sizeOf(new ToWorker.Run(0, job, node.system().ignoreRef()))
          + 2.0 * sender.sizeOf(new ToLearner.Gather(0, rollout));
    }
  }

  private ElapsedTime weft(String controller) {
    String run = "run expressway --from %s --to %s --controller %s --out";
    return command.time(
        run.formatted(BenchmarkScenarios.FROM, BenchmarkScenarios.TO, controller),
        folder.resolve(controller));
  }

  private ElapsedTime bare(String controller, String configuration) {
    return ElapsedTime.ofProgram(
        folder.resolve(controller).resolve("sumo"), List.of(sumo, "-c", configuration));
  }
}
