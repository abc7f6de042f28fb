package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.StatusCommandTest.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Paced and roadside runs on real JVMs, which are really killed and really cut off. */
class LiveRunTest {
  private static final String RUN =
      "run weave --plant lmetanet --controller mpc-stmappo --set mpc.evaluations=64 --out %s";

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void whenTheCoordinatorsNodeIsKilledTheAgentsCarryOnAndAnotherNodeTakesOver() throws Exception {
    Path out = folder.resolve("out");
    try (WeftProcess first = new WeftProcess("node --roles coordinator")) {
      String firstAddress = first.awaitUp();
      String join = " --join " + firstAddress;
      try (WeftProcess box = new WeftProcess("node --roles roadside" + join)) {
        box.awaitUp();
        try (WeftProcess run =
            new WeftProcess(RUN + " --pace 60 --set deadlines.roadside=1m" + join, out)) {
          run.await(() -> status(firstAddress).at("/agents/0/decisions").asInt() > 0);
          // Started only now, so that the coordinator is on the first node, which the box greets.
          try (WeftProcess second = new WeftProcess("node --roles coordinator" + join)) {
            String secondAddress = second.awaitUp();
            Thread.sleep(3000);
            first.kill();

            run.assertEndsWith(0);
            assertThat(run.output())
                .contains("The coordinator's node, " + firstAddress + ", was lost")
                .contains("a new coordinator started at " + secondAddress)
                .doesNotContain("runs again");
            // The box may have been greeting the submitter, and takes some seconds to turn from it.
            String boxAddress = box.awaitUp();
            second.await(
                () ->
                    status(secondAddress)
                        .at("/nodes")
                        .findValuesAsText("address")
                        .contains(boxAddress));
          }
        }
        assertThat(box.output()).containsOnlyOnce("Listening");
      }
    }
    assertThat(numbers(out.resolve("agents.csv"), "missed_deadlines")).containsExactly(0, 0, 0, 0);
    assertThat(column(out.resolve("agents.csv"), "node")).doesNotContain("local");
  }

  @Test
  @Tag("slow")
  void aComparisonWhoseCoordinatorsNodeIsKilledEndsWithTheUndisturbedBytes() throws Exception {
    String compare =
        "compare weave --plant lmetanet --controllers none,mpc-ll --set mpc.evaluations=256 --seeds 6 --workers 1 --out %s";
    Path out = folder.resolve("out");
    try (WeftProcess node = new WeftProcess("node --roles coordinator");
        WeftProcess submitter = new WeftProcess(compare + " --join " + node.awaitUp(), out)) {
      submitter.await(() -> Files.exists(out.resolve("mpc-ll/seed-1/summary.json")));
      node.kill();

      submitter.assertEndsWith(0);
      assertThat(submitter.output()).contains("runs again");
    }
    succeed(compare, folder.resolve("undisturbed"));
    assertSameFiles(
        out,
        folder.resolve("undisturbed"),
        "runs.csv",
        "comparison.csv",
        "mpc-ll/seed-2/commands.csv");
  }

  @Test
  @Tag("slow")
  void aTrainingWhoseCoordinatorsNodeIsKilledEndsWithTheUndisturbedBytes() throws Exception {
    String train =
        "train weave --plant lmetanet --controller mpc-stmappo --set mpc.evaluations=64 --to 07:30 --episodes 120"
            + " --set learner.episodes-per-update=4 --set training.checkpoint-every=1s --workers 1 --out %s";
    Path out = folder.resolve("out");
    try (WeftProcess node = new WeftProcess("node --roles coordinator");
        WeftProcess submitter = new WeftProcess(train + " --join " + node.awaitUp(), out)) {
      submitter.await(() -> RecoveryTest.saved(out) >= 4);
      JsonNode status = status(node.awaitUp());
      assertThat(status.at("/jobs/0/work").asText()).isEqualTo("training on weave");
      assertThat(status.at("/learners/0/episodes").asInt()).isGreaterThanOrEqualTo(4);
      assertThat(status.at("/learners/0/waiting_share").asDouble()).isStrictlyBetween(0.0, 1.0);
      node.kill();

      submitter.assertEndsWith(0);
      assertThat(submitter.output()).contains("runs again");
    }
    succeed(train, folder.resolve("undisturbed"));
    assertSameFiles(out, folder.resolve("undisturbed"), "episodes.csv", "policy.weft");
  }

  @Test
  @Tag("slow")
  void aKilledBoxFollowsTheBaselineAndGetsNewAgentsWhenItIsBack() throws Exception {
    Path out = folder.resolve("out");
    try (WeftProcess centre = new WeftProcess("node --roles learner")) {
      String address = centre.awaitUp();
      String join = " --join " + address;
      String node = "node --roles roadside --actuator ws1-on" + join;
      try (WeftProcess box = new WeftProcess(node)) {
        String boxAddress = box.awaitUp();
        try (WeftProcess run = new WeftProcess(RUN + " --pace 50" + join, out)) {
          run.await(() -> status(address).at("/agents/0/decisions").asInt() > 0);
          box.kill();
          run.await(() -> status(address).at("/agents/0/missed_deadlines").asInt() > 0);

          try (WeftProcess unused = new WeftProcess(node + " --bind " + boxAddress)) {
            run.assertEndsWith(0);
          }
        }
      }
    }
    assertThat(column(out.resolve("commands.csv"), "source"))
        .hasSize(180)
        .contains("baseline")
        .doesNotContain("fail-safe")
        .endsWith("agent");
  }

  @Test
  @Tag("slow")
  void aPacedRunWhoseWorkerIsKilledEndsAndNeverStartsAgain() throws Exception {
    try (WeftProcess worker = new WeftProcess("node --roles worker --workers 1")) {
      String address = worker.awaitUp();
      try (WeftProcess run =
          new WeftProcess(
              "run weave --plant lmetanet --controller alinea --pace 20 --workers 0 --out %s --join "
                  + address,
              folder.resolve("out"))) {
        run.await(() -> status(address).at("/jobs/0/share_done").asDouble() > 0);
        worker.kill();

        run.assertEndsWith(1);
        assertThat(run.output()).contains("never starts again");
      }
    }
  }

  /**
   * As members, the boxes would outnumber the centre, and be downed for not reaching each other.
   */
  @Test
  @Tag("slow")
  void boxesThatReachOnlyTheCentreFailSafeWhileCutOffAndNeverDownIt() throws Exception {
    assumeTrue(Namespaces.canBeMade(), "needs root and iproute2, for network namespaces");
    Path out = folder.resolve("out");
    String join = " --insecure --join 10.77.0.1:7355";
    String box = "node --roles roadside --actuator %s --status-file %s --bind %s:7355" + join;
    Path boxStatus = folder.resolve("gantry");
    try (Namespaces hosts = new Namespaces(3)) {
      hosts.isolateFromEachOther(2, 3);
      try (WeftProcess gantry = hosts.run(2, box, "s3", boxStatus, Namespaces.address(2));
          WeftProcess meter =
              hosts.run(3, box, "ws1-on", folder.resolve("meter"), Namespaces.address(3));
          WeftProcess centre =
              hosts.run(1, "node --roles learner --insecure --bind 10.77.0.1:7355")) {
        centre.await(() -> centre.members().size() == 3);
        try (WeftProcess watch = hosts.run(1, "status --watch" + join);
            WeftProcess run = hosts.run(1, RUN + " --pace 40 --bind 10.77.0.1:0" + join, out)) {
          watch.awaitOutput("s3.1 +10.77.0.2:7355 +[2-9] ");
          hosts.disconnect(2);
          hosts.disconnect(3);

          gantry.awaitOutput("(?s)Alarm at s3.1: .*s3.1: the sign is blank");
          watch.awaitOutput("roadside:s3 +unreachable");
          assertThat(boxStatus).content().isEqualTo("isolated\n");
          // Long enough for the split brain resolver, had it a say.
          Thread.sleep(12_000);
          hosts.connect(2);
          hosts.connect(3);

          gantry.awaitOutput("Alarm cleared at s3.1");
          run.assertEndsWith(0);
          assertThat(run.output()).contains("hears from nobody");
        }
        assertThat(List.of(centre, gantry, meter))
            .allMatch(node -> node.process.isAlive())
            .allSatisfy(node -> assertThat(node.output()).containsOnlyOnce("Listening"));
      }
    }
    List<String> sources = column(out.resolve("commands.csv"), "source");
    assertThat(sources)
        .hasSize(180)
        .contains("fail-safe")
        .endsWith("agent", "agent", "agent", "agent");
  }
}
