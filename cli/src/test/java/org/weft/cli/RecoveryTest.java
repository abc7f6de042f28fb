package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.succeed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real JVMs that are really killed. Whatever happens, a training must end as if nothing had. */
class RecoveryTest {
  private static final String ON_MODEL =
      "train weave --plant lmetanet --controller stmappo --set training.checkpoint-every=1s --episodes ";
  private static final String ON_SUMO =
      "train weave --to 07:10 --controller stmappo --set learner.episodes-per-update=4"
          + " --set training={stages=[ppo],checkpoint-every=1s} --episodes ";

  @TempDir Path folder;

  @Test
  void aTrainingSurvivesItsSumoChildAndAnInterruptionLeavesNoChild() throws Exception {
    Path out = folder.resolve("out");
    try (WeftProcess train = new WeftProcess(ON_SUMO + "1000 --workers 1 --out %s", out)) {
      killBusySumoChild(train, train);
      train.awaitOutput("runs again");
      train.await(() -> saved(out) >= 4);
      List<ProcessHandle> children = train.process.descendants().toList();
      train.process.destroy();
      train.assertEndsWith(143);
      assertThat(train.output()).contains("--resume");
      assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }
    int total = saved(out) + 2;
    succeed(ON_SUMO + total + " --resume --out %s", out);
    assertThat(column(out.resolve("episodes.csv"), "episode"))
        .hasSize(total)
        .doesNotHaveDuplicates();
  }

  @Test
  void roadsideNodesGiveTheSameCommands() throws Exception {
    String run =
        "run weave --plant lmetanet --controller mpc-stmappo --set deadlines.roadside=1m --out %s";
    succeed(run, folder.resolve("single"));
    succeed(run + " --roadside", folder.resolve("roadside"));
    assertSameFiles(folder.resolve("single"), folder.resolve("roadside"), "commands.csv");
    List<String> nodes = column(folder.resolve("roadside/agents.csv"), "node");
    assertThat(Set.copyOf(nodes)).hasSize(2).doesNotContain("local");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  @Tag("slow")
  void theRoadGoesOnWithoutARoadsideNode() throws Exception {
    Path out = folder.resolve("out");
    try (WeftProcess run =
        new WeftProcess(
            "run weave --plant lmetanet --controller mpc-stmappo --roadside --pace 120 --out %s",
            out)) {
      run.awaitOutput("Running mpc-stmappo");
      run.process
          .children()
          .filter(child -> argumentsOf(child).contains("=ws1-on"))
          .forEach(ProcessHandle::destroyForcibly);
      run.assertEndsWith(0);
    }
    assertThat(column(out.resolve("commands.csv"), "source"))
        .hasSize(180)
        .endsWith("agent", "agent", "agent", "baseline");
  }

  @Test
  @Tag("slow")
  void theSubmitterIsKilledAtRandomMomentsAndInACheckpoint() throws Exception {
    Path out = Files.createDirectory(folder.resolve("out"));
    Random random = new Random(1);
    for (int kill = 0; kill < 4; kill++) {
      int before = saved(out);
      try (WeftProcess train = new WeftProcess(ON_MODEL + "3000 --resume --out %s", out)) {
        train.await(() -> saved(out) > before);
        if (kill % 2 == 0) {
          Thread.sleep(random.nextInt(1000));
        } else {
          while (train.process.isAlive()
              && checkpoints(out).noneMatch(name -> name.endsWith(".part"))) {
            Thread.onSpinWait();
          }
        }
        assertThat(train.process.isAlive()).isTrue();
      }
    }
    succeed(ON_MODEL + "3000 --resume --out %s", out);
    assertUndisturbed(ON_MODEL + "3000", out);
  }

  @Test
  @Tag("slow")
  void aSumoChildAWorkerNodeAndTheLearnersNodeAreKilledInTurn() throws Exception {
    Path out = folder.resolve("out");
    try (WeftProcess seed = new WeftProcess("node --roles worker,coordinator --workers 1")) {
      String join = " --join " + seed.awaitUp();
      try (WeftProcess first = new WeftProcess("node --roles learner" + join);
          WeftProcess second = new WeftProcess("node --roles learner" + join);
          WeftProcess worker = new WeftProcess("node --roles worker --workers 1" + join)) {
        Map<String, WeftProcess> learners =
            new HashMap<>(Map.of(first.awaitUp(), first, second.awaitUp(), second));
        worker.awaitUp();
        try (WeftProcess train = new WeftProcess(ON_SUMO + "120 --out %s" + join, out)) {
          WeftProcess learner =
              learners.remove(train.awaitOutput("learner runs at weft@(\\S+)\\.\n"));
          killBusySumoChild(worker, train);

          train.await(() -> saved(out) >= 8);
          worker.kill();
          time("a worker node", train, "has gone");

          learner.kill();
          time(
              "the learner's node",
              train,
              "learner runs at weft@" + learners.keySet().iterator().next());
          train.assertEndsWith(0);
        }
      }
    }
    assertUndisturbed(ON_SUMO + "120", out);
  }

  @Test
  @Tag("slow")
  void fitsSpreadOverTwoLearnerNodesAndSurviveOneOfThemAndTheSubmitter() throws Exception {
    String staged =
        "train weave --plant micro --to 07:10 --controller mappo --episodes 8"
            + " --set training={checkpoint-every=1s,rounds=[{}]} --set learner.network.actor-width=8"
            + " --set learner.fit={model-width=16,model-updates=40,teacher-updates=20,teacher-episodes=2,imitation-updates=10}"
            + StagedTrainingTest.ALL_STAGES;
    Path out = Files.createDirectory(folder.resolve("out"));
    try (WeftProcess seed = new WeftProcess("node --roles worker,learner --workers 1")) {
      String join = " --join " + seed.awaitUp();
      try (WeftProcess second = new WeftProcess("node --roles learner" + join)) {
        String address = second.awaitUp();
        try (WeftProcess train = new WeftProcess(staged + " --resume --out %s" + join, out)) {
          train.await(
              () ->
                  Files.exists(out.resolve("fits/round-1-dynamics-1.fit"))
                      && Files.exists(out.resolve("fits/round-1-dynamics-2.fit")));
          assertThat(train.output())
              .contains("runs at weft@" + address, "runs at weft@" + seed.awaitUp());
          second.kill();
          train.awaitOutput("The learner is gone");
          train.await(() -> Files.exists(out.resolve("fits/round-1-teacher-1.fit")));
        }
      }
    }

    succeed(staged + " --resume --out %s", out);

    assertUndisturbed(staged, out);
  }

  @Test
  @Tag("slow")
  void aPartitionCutsOffTheLearnerWhichStopsItself() throws Exception {
    assumeTrue(Namespaces.canBeMade(), "needs root and iproute2, for network namespaces");
    Path out = folder.resolve("out");
    Path tls = folder.resolve("tls");
    succeed("certs --out %s", tls);
    String join = " --join 10.77.0.1:7355 --tls %s";
    try (Namespaces hosts = new Namespaces(2);
        WeftProcess near =
            hosts.run(1, "node --roles worker --workers 1 --bind 10.77.0.1:7355 --tls %s", tls);
        WeftProcess far =
            hosts.run(
                2, "node --roles learner,worker --workers 1 --bind 10.77.0.2:7355" + join, tls)) {
      near.awaitUp();
      far.awaitUp();
      try (WeftProcess train =
          hosts.run(1, ON_MODEL + "1200 --bind 10.77.0.1:0 --out %s" + join, out, tls)) {
        train.awaitOutput("learner runs at \\S*10.77.0.2");
        train.await(() -> saved(out) >= 64);
        hosts.disconnect(2);
        time("a partition", train, "this process learns");
        far.assertEndsWith(1);
        assertThat(far.output()).contains("lost its cluster");
        train.assertEndsWith(0);
      }
    }
    assertUndisturbed(ON_MODEL + "1200", out);
  }

  /**
   * A child that dies between two episodes is replaced without a loss, so try until one is lost.
   */
  private static void killBusySumoChild(WeftProcess parent, WeftProcess submitter)
      throws InterruptedException {
    submitter.await(
        () -> {
          boolean lost = submitter.output().contains("episode was lost");
          parent
              .process
              .children()
              .filter(child -> !lost && child.info().command().orElse("").endsWith("java"))
              .filter(
                  child -> child.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() > 1000)
              .forEach(ProcessHandle::destroyForcibly);
          return lost;
        });
  }

  private static void time(String loss, WeftProcess train, String recovery)
      throws InterruptedException {
    Instant start = Instant.now();
    train.awaitOutput(recovery);
    System.out.println("Recovery from " + loss + ": " + Duration.between(start, Instant.now()));
  }

  private void assertUndisturbed(String train, Path out) {
    succeed(train + " --out %s", folder.resolve("undisturbed"));
    assertSameFiles(out, folder.resolve("undisturbed"), "episodes.csv", "policy.weft");
  }

  /** {@link ProcessHandle.Info} cuts a long command line short. */
  private static String argumentsOf(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc", Long.toString(process.pid()), "cmdline"));
    } catch (IOException gone) {
      throw new UncheckedIOException(gone);
    }
  }

  static int saved(Path out) {
    return checkpoints(out)
        .filter(name -> name.endsWith(".zip"))
        .mapToInt(name -> Integer.parseInt(name.replaceAll("\\D", "")))
        .max()
        .orElse(0);
  }

  private static Stream<String> checkpoints(Path out) {
    return Stream.ofNullable(out.resolve("checkpoints").toFile().list()).flatMap(Arrays::stream);
  }
}
