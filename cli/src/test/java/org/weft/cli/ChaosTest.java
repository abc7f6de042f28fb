package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.assertSameFiles;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.cli.ChaosCluster.FaultKind;
import org.weft.model.control.ControllerProvider;

/**
 * A training and a comparison share a cluster of real JVMs, under seeded schedules of faults. Each
 * must end with the bytes of an undisturbed run, if need be after a clear error and {@code
 * --resume}. {@code -Dweft.chaos.first=N} and {@code -Dweft.chaos.schedules=N} choose the seeds.
 */
class ChaosTest {
  private static final int FAULTS_PER_SCHEDULE = 2;
  private static final int RUNS = 48;
  private static final String ROAD = " weave --plant lmetanet --to 07:06 --resume --out %s";

  /** Its episodes queue behind the comparison's slow runs, so both last through the faults. */
  private static final String TRAINING =
      "train"
          + ROAD
          + " --controller stmappo --episodes 64 --set training.checkpoint-every=1s"
          + " --set learner.episodes-per-update=2 --set learner.ppo.epochs=1";

  private static final String COMPARISON = "compare" + ROAD + " --controllers slow --seeds " + RUNS;

  @TempDir Path folder;

  /** Some hosts fail together, a delay after both jobs were last seen to advance. */
  private record ScheduledFault(
      FaultKind kind, List<Integer> hosts, Duration delay, Duration length) {
    static ScheduledFault draw(SplittableRandom random) {
      List<FaultKind> kinds = List.of(FaultKind.values());
      FaultKind kind = kinds.get(random.nextInt(kinds.size()));
      int count = random.nextInt(3) == 0 ? 2 : 1;
      // The lengths lie on both sides of the failure detector's and the resolver's timeouts.
      return new ScheduledFault(
          kind,
          random.ints(1, ChaosCluster.HOSTS + 1).distinct().limit(count).boxed().toList(),
          Duration.ofMillis(random.nextInt(1000)),
          Duration.ofSeconds(kind == FaultKind.RESTART ? 0 : random.nextInt(3, 28)));
    }
  }

  /** Seed 5 kills a worker for 11 s, and then restarts the first node, which has a learner. */
  @Test
  void aShortScheduleEndsWithTheBytesOfAnUndisturbedRun() throws Exception {
    runSchedules(5, 1);
  }

  @Test
  @Tag("slow")
  void everyScheduleEndsWithTheBytesOfAnUndisturbedRun() throws Exception {
    runSchedules(
        Integer.getInteger("weft.chaos.first", 1), Integer.getInteger("weft.chaos.schedules", 20));
  }

  private void runSchedules(int first, int schedules) throws Exception {
    List<Path> plugIn = List.of(registerSlowController());
    Path expected = folder.resolve("undisturbed");
    List<Duration> recoveries = new ArrayList<>();
    try (ChaosCluster cluster = new ChaosCluster(plugIn)) {
      cluster.startNodes();
      // The nodes take some seconds to form their cluster, which these two fill.
      runAlone(plugIn, TRAINING, expected.resolve("training"));
      runAlone(plugIn, COMPARISON, expected.resolve("comparison"));
      for (int seed = first; seed < first + schedules; seed++) {
        Path out = folder.resolve("schedule-" + seed);
        recoveries.addAll(runSchedule(cluster, seed, out));
        assertSameFiles(
            out,
            expected,
            "training/policy.weft",
            "training/episodes.csv",
            "comparison/runs.csv",
            "comparison/comparison.csv");
        FileUtils.deleteDirectory(out.toFile());
      }
      System.out.printf(
          "%d schedules, %s partitions. Longest recovery: %d s.%n",
          schedules,
          cluster.hasPartitions() ? "with" : "without",
          Collections.max(recoveries).toSeconds());
    }
  }

  /** Returns the times from each fault's end until the cluster was whole and both jobs advanced. */
  private static List<Duration> runSchedule(ChaosCluster cluster, int seed, Path out)
      throws IOException, InterruptedException {
    cluster.await(cluster::isWhole);
    Path trained = Files.createDirectories(out.resolve("training"));
    Path compared = Files.createDirectories(out.resolve("comparison"));
    SupervisedProcess training = cluster.submit(4, Commands.arguments(TRAINING, trained));
    SupervisedProcess comparison = cluster.submit(5, Commands.arguments(COMPARISON, compared));
    cluster.await(() -> RecoveryTest.saved(trained) > 0 && finishedRuns(compared) > 0);

    SplittableRandom random = new SplittableRandom(seed);
    List<Duration> recoveries = new ArrayList<>();
    for (int f = 0; f < FAULTS_PER_SCHEDULE; f++) {
      ScheduledFault fault = ScheduledFault.draw(random);
      cluster.superviseFor(fault.delay());
      System.out.printf(
          "Schedule %d, after %d episodes and %d runs: %s%n",
          seed, RecoveryTest.saved(trained), finishedRuns(compared), fault);
      assertThat(f > 0 || finishedRuns(compared) < RUNS).as("a fault comes in mid-run").isTrue();
      fault.hosts().forEach(host -> cluster.begin(fault.kind(), host));
      cluster.superviseFor(fault.length());
      fault.hosts().forEach(host -> cluster.end(fault.kind(), host));

      int episodes = RecoveryTest.saved(trained);
      long runs = finishedRuns(compared);
      recoveries.add(
          cluster.await(
              () ->
                  cluster.isWhole()
                      && (training.hasSucceeded() || RecoveryTest.saved(trained) > episodes)
                      && (comparison.hasSucceeded() || finishedRuns(compared) > runs)));
    }
    cluster.await(() -> training.hasSucceeded() && comparison.hasSucceeded());
    System.out.printf(
        "Schedule %d: recoveries %s, resumed after an error %d times%n",
        seed, recoveries, training.failures() + comparison.failures());
    return recoveries;
  }

  private static long finishedRuns(Path comparison) {
    return Stream.ofNullable(comparison.resolve("slow").toFile().listFiles())
        .flatMap(Arrays::stream)
        .filter(run -> new File(run, "summary.json").exists())
        .count();
  }

  private static void runAlone(List<Path> plugIn, String command, Path out) throws Exception {
    List<String> arguments =
        Commands.arguments(command + " --workers 16", Files.createDirectories(out));
    try (WeftProcess alone = new WeftProcess(List.of(), plugIn, arguments)) {
      alone.assertEndsWith(0);
    }
  }

  private Path registerSlowController() throws IOException {
    Path services = Files.createDirectories(folder.resolve("plug-in/META-INF/services"));
    Files.writeString(
        services.resolve(ControllerProvider.class.getName()), SlowController.class.getName());
    return folder.resolve("plug-in");
  }
}
