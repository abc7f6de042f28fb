package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.scenario.Scenarios;

class FaultsTest {
  private static final String RUN =
      "run weave --plant lmetanet --controller %s --faults %s --out %s";

  @TempDir Path folder;

  @Test
  void withEveryAgentCrashedTheHybridIsItsBaseline() throws IOException {
    Path hybrid = run("mpc-stmappo", "{ kind = crash, target = all-agents }");
    assertSameFiles(hybrid, run("mpc-ll", ""), "commands.csv", "cells.csv");
    assertThat(numbers(hybrid.resolve("agents.csv"), "missed_deadlines")).containsOnly(45);
  }

  @Test
  void withTheCoordinatorGoneTooTheFallbacksFinishTheRun() throws IOException {
    Path out =
        run(
            "mpc-stmappo",
            "{ kind = crash, target = all-agents }, { kind = crash, target = coordinator }");
    assertThat(column(out.resolve("commands.csv"), "source")).hasSize(180).containsOnly("fallback");
  }

  @ParameterizedTest
  @ValueSource(strings = {"crash", "hang", "delay", "garbage"})
  void theBaselineStandsInForJustAsLongAsAnAgentIsAway(String kind) throws IOException {
    Path out =
        run("mpc-stmappo", "{ at = \"07:20\", for = 10m, kind = " + kind + ", target = ws1-on }");
    List<String> sources = column(out.resolve("commands.csv"), "source");
    for (int row = 0; row < sources.size(); row++) {
      boolean away = row % 4 == 3 && row / 4 >= 10 && row / 4 < 15;
      assertThat(sources.get(row)).as("row %d", row).isEqualTo(away ? "baseline" : "agent");
    }
  }

  @Test
  void agentsCsvIncludesAnInjectedDelay() throws IOException {
    Path out = run("stmappo", "{ kind = delay, target = s3, by = 4s, jitter = 200ms }");

    Path agents = out.resolve("agents.csv");
    assertThat(numbers(agents, "missed_deadlines")).containsOnly(0);
    assertThat(column(agents, "latency_median_ms").subList(0, 3))
        .allMatch(latency -> Double.parseDouble(latency) > 3800);
  }

  @Test
  void duplicatesChangeNothingButEvenABriefCrashLosesTheMemory() throws IOException {
    Path sound = run("mpc-stmappo", "");
    String twice =
        "{ kind = duplicate, target = all-agents }, { kind = duplicate, target = coordinator }";
    assertSameFiles(sound, run("mpc-stmappo", twice), "commands.csv");

    Path blinked =
        run("mpc-stmappo", "{ at = \"07:19\", for = 5s, kind = crash, target = all-agents }");
    List<String> before = column(sound.resolve("commands.csv"), "residual");
    List<String> after = column(blinked.resolve("commands.csv"), "residual");
    assertThat(column(blinked.resolve("commands.csv"), "source")).containsOnly("agent");
    assertThat(after.subList(0, 40)).isEqualTo(before.subList(0, 40));
    assertThat(after.subList(40, 44)).isNotEqualTo(before.subList(40, 44));
  }

  @ParameterizedTest
  @ValueSource(strings = {"agent-and-coordinator", "bad-hardware", "bad-network"})
  void aShippedPlanRepeatsForItsSeed(String name) {
    Path plan = Scenarios.shippedFolder().resolve("faults").resolve(name + ".conf");
    succeed(RUN, "mpc-stmappo", plan, folder.resolve("first"));
    succeed(RUN, "mpc-stmappo", plan, folder.resolve("again"));
    assertSameFiles(folder.resolve("first"), folder.resolve("again"), "commands.csv", "faults.csv");
  }

  private Path run(String controller, String faults) throws IOException {
    Path out = Files.createTempDirectory(folder, "run");
    Path plan =
        Files.writeString(
            Files.createTempFile(folder, "plan", ".conf"), "faults = [" + faults + "]");
    succeed(RUN, controller, plan, out);
    return out;
  }
}
