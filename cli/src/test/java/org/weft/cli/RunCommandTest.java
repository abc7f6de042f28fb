package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.QUICK;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void aSeedGivesTheSameFilesOnSumoAndTheSameTrafficToEveryController() throws IOException {
    String run = "run weave --from 07:20 --to 07:28 --seed 1001 --controller %s --out %s";
    succeed(run, "random", folder.resolve("first"));
    succeed(run, "random", folder.resolve("again"));
    succeed(run, "none", folder.resolve("none"));

    assertSameFiles(
        folder.resolve("first"),
        folder.resolve("again"),
        "summary.json",
        "commands.csv",
        "cells.csv",
        "queues.csv",
        "report.html",
        "scenario/scenario.conf");
    JsonNode vehicles = summary(folder.resolve("first")).get("vehicles");
    assertThat(vehicles.get("demanded").asInt())
        .isGreaterThan(600)
        .isEqualTo(summary(folder.resolve("none")).at("/vehicles/demanded").asInt())
        .isEqualTo(
            Stream.of("arrived", "on_road", "waiting")
                .mapToInt(key -> vehicles.get(key).asInt())
                .sum());
    assertThat(folder.resolve("first/sumo/run.sumocfg")).exists();
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void writesTheDocumentedFilesAndAScenarioThatRepeatsThem() throws IOException {
    Path out = folder.resolve("a run");
    succeed("run " + QUICK + " --controller mpc-ll --demand 1.2 --out %s", out);
    JsonNode summary = summary(out);
    assertThat(summary.fieldNames())
        .toIterable()
        .contains(
            "format",
            "controller",
            "plant",
            "seed",
            "total_time_spent_veh_h",
            "reward",
            "collisions",
            "conflicts",
            "teleports");
    assertThat(summary.at("/segments/ws1").fieldNames())
        .toIterable()
        .contains("speed_kmh", "queue_veh", "max_queue_veh", "risk", "time_loss_veh_h");
    assertThat(summary.get("predictor").asText()).isEqualTo("vector");
    assertThat(Files.readAllLines(out.resolve("commands.csv")))
        .hasSize(1 + 15 * 4)
        .startsWith(
            "time_s,actuator,kind,baseline,residual,applied,source,shown,agent_output,baseline_source,reason");
    assertThat(column(out.resolve("commands.csv"), "actuator"))
        .startsWith("s3.1", "s3.2", "s3.3", "ws1-on");
    assertThat(Files.readAllLines(out.resolve("cells.csv")))
        .hasSize(1 + 15 * 19)
        .startsWith("time_s,segment,lane,density,speed,flow");

    Path again = folder.resolve("again");
    succeed("run %s --plant lmetanet --controller mpc-ll --out %s", out.resolve("scenario"), again);
    assertSameFiles(out, again, "commands.csv", "cells.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run weave --controller mpc-l                           | Did you mean
          run nowhere --controller none                          | nowhere: there is no such scenario
          run weave --controller none --from 25:61               | --from 25:61
          run weave --controller none --set guard.queue-fil=1    | queue-fill
          run weave --controller none --set guard.queue-fill=9   | from 0.1 to 1
          run weave --controller none --plant vissim             | --plant
          run weave --controller none --workers 0                | --workers
          run weave --controller none --pace 0                   | --pace
          run weave --controller none --roadside                 | has no agents
          run weave --controller none --policy here              | none of the controllers
          run weave --controller none --faults nothing.conf      | nothing.conf
          run weave --controller none --sed 3                    | Did you mean
          run weave --controller stmappo --policy nothing        | does not exist
          run weave --controller none --join nowhere             | HOST:PORT
          run weave --controller none --bind 192.0.2.1:7355      | not an address of this machine
          run weave --controller none --bind 0.0.0.0:7355        | no address
          run weave --controller none --tls nothing              | weft certs
          train weave --controller alinea                        | does not learn
          train weave --controller mappo --episodes 0            | --episodes
          train weave --controller mappo --resume                | no training to resume
          compare weave --controllers none,alinae                | alinea
          compare weave --controllers none --seeds 0             | --seeds
          compare weave --controllers none --demands 1,much      | much
          compare weave --controllers none --against alinea      | not among the controllers
          run test-roads --controller none                       | is a set of roads
          train test-roads --controller mappo                    | kept for evaluation
          train test-corridors --controller mappo                | kept for evaluation
          compare test-roads --controllers mappo --train 8       | kept for evaluation
          sweep weave --controllers none --shares 0,120          | --shares
          """)
  void explainsBadInputBeforeItWritesAnything(String line, String expected) {
    assertThat(refuse(line + " --out %s", folder.resolve("out"))).contains(expected);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void overwritesOnlyWhenAsked() throws IOException {
    succeed("run " + QUICK + " --controller random --out %s", folder);

    assertThat(refuse("run " + QUICK + " --controller none --out %s", folder))
        .contains("--overwrite");
    assertThat(summary(folder).get("controller").asText()).isEqualTo("random");
    succeed("run " + QUICK + " --controller none --overwrite --out %s", folder);
    assertThat(numbers(folder.resolve("commands.csv"), "applied")).containsOnly(80, 1);
  }

  @Test
  void showsSignsInMphAndMarksAnIncident() throws IOException {
    succeed(
        "run " + QUICK + " --controller random --set limits.unit=mph --set %s --out %s",
        "incidents=[{ at = \"07:10\", for = 1h, segment = s6, lanes = [1, 2] }]",
        folder);

    List<String> mph = column(folder.resolve("commands.csv"), "applied_mph");
    double[] kmh = numbers(folder.resolve("commands.csv"), "applied");
    assertThat(mph.get(3)).as("a meter").isEmpty();
    assertThat(IntStream.range(0, kmh.length).filter(row -> row % 4 < 3))
        .allMatch(row -> mph.get(row).matches("\\d[05]"))
        .allMatch(row -> Math.abs(1.609344 * Double.parseDouble(mph.get(row)) - kmh[row]) < 1);
    assertThat(folder.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains(
            "Speed limit (mph)",
            "blocks lanes 1, 2 of s6 from 07:10 to 07:30",
            "still waiting to enter");
  }

  @Test
  void warnsOfTeleportsOnTheConsoleAndInTheReport() throws Exception {
    Path road = folder.resolve("road");
    Path out = folder.resolve("out");
    succeed(
        "import src/test/resources/deadlock/road.sumocfg --first-edge A --last-edge D --out %s",
        road);

    try (WeftProcess run =
        new WeftProcess("run %s --controller none --to 00:10 --out %s", road, out)) {
      run.assertEndsWith(0);
      int teleports = summary(out).get("teleports").asInt();
      assertThat(teleports).isPositive();
      assertThat(run.output())
          .contains("warning: " + teleports + " teleport", "distorts the time spent");
      assertThat(out.resolve("report.html"))
          .content(StandardCharsets.UTF_8)
          .contains(teleports + " teleport");
    }
  }

  @Test
  void aLostSumoChildIsReplacedAndAnInterruptionLeavesNone() throws Exception {
    try (WeftProcess compare =
        new WeftProcess(
            "compare weave --to 07:10 --controllers none --seeds 1000 --workers 1 --out %s",
            folder)) {
      compare.await(() -> Files.exists(folder.resolve("none/seed-1/summary.json")));
      // A child that dies between two runs is replaced without a loss, so try until one is lost.
      for (int seed = 2; !compare.output().contains("runs again"); seed++) {
        Path next = folder.resolve("none/seed-" + seed + "/summary.json");
        compare
            .process
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .forEach(ProcessHandle::destroyForcibly);
        compare.await(() -> Files.exists(next));
      }
      List<ProcessHandle> children = compare.process.descendants().toList();
      compare.process.destroy();

      compare.assertEndsWith(143);
      assertThat(compare.output()).contains("The finished runs are kept");
      assertThat(children).noneMatch(ProcessHandle::isAlive);
    }
    assertThat(summary(folder.resolve("none/seed-1")).at("/versions/sumo").asText())
        .startsWith("1.");
  }

  @Test
  void paceHoldsTheRunBack() {
    Instant start = Instant.now();
    succeed("run " + QUICK + " --controller none --pace 900 --out %s", folder);
    assertThat(Duration.between(start, Instant.now()))
        .isGreaterThanOrEqualTo(Duration.ofSeconds(2));
  }

  @Test
  void runsTheExampleOfAUsersOwnController() throws Exception {
    Path example = Path.of(System.getProperty("weft.home"), "examples", "controller");
    String source = example.resolve("HoldBack.java").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", folder.toString(), source))
        .isZero();
    Path out = folder.resolve("out");
    List<String> arguments =
        Commands.arguments(
            "run " + QUICK + " --controller hold-back --set custom.slow-below=79.9 --out %s", out);
    try (WeftProcess run = new WeftProcess(List.of(), List.of(folder, example), arguments)) {
      run.assertEndsWith(0);
    }
    assertThat(numbers(out.resolve("commands.csv"), "baseline")).containsOnly(80, 1, 0.5);
    assertThat(out.resolve("commands.csv"))
        .content()
        .contains("hold-back asks for a rate of 0.50: the lane that it joins runs at ")
        .contains(",hold-back asks for a blank sign.\n");
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    assertThat(Weft.commandLine().getSubcommands().values())
        .hasSizeGreaterThan(10)
        .allSatisfy(
            command ->
                assertThat(command.getUsageMessage())
                    .contains("Example", "weft " + command.getCommandName()));
  }
}
