package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.learner.training.TraceArchive;
import org.weft.learner.training.TraceFile;
import org.weft.model.control.Limits;
import org.weft.model.input.InputFiles;
import org.weft.model.scenario.Scenarios;

class ExploreCommandTest {
  private static final String EXPLORE =
      "explore %s --plant micro --to 07:16 --episodes %s --out %s";
  private static final String FIT =
      "fit-policy %s --set learner.fit={model-width=16,model-updates=5,teacher-updates=2,teacher-episodes=4,imitation-updates=5} --out %s";

  @TempDir Path folder;

  @Test
  void aFittedPolicyRunsExploresAndTrainsOn() {
    Path roads = drawRoads();
    Path traces = folder.resolve("traces");
    Path policy = folder.resolve("policy");
    Commands.succeed(EXPLORE, roads, 6, traces);

    Commands.succeed(FIT + " --controllers mpc-stmappo,mappo", traces, policy);

    Commands.succeed(
        "compare "
            + Commands.QUICK
            + " --controllers mpc-stmappo,mappo --seeds 2 --policy %s --out %s",
        policy,
        folder.resolve("evaluated"));
    Commands.succeed(
        "train " + Commands.QUICK + " --controller mappo --episodes 8 --policy %s --out %s",
        policy,
        folder.resolve("trained"));
    Path more = folder.resolve("more");
    Commands.succeed(EXPLORE + " --policy %s", roads, 1, more, policy);
    assertThat(Files.exists(more.resolve("000001.trace"))).isTrue();
    assertThat(read(more, 1).trace().steps().get(7).commands())
        .isNotEqualTo(read(traces, 1).trace().steps().get(7).commands());
  }

  @Test
  void resumesToTheSameFilesOnActorsToo() {
    Path roads = drawRoads();
    Commands.succeed(EXPLORE, roads, 3, folder.resolve("whole"));
    Commands.succeed(EXPLORE, roads, 1, folder.resolve("parts"));
    Commands.succeed(EXPLORE + " --dashboard", roads, 3, folder.resolve("parts"));

    Commands.assertSameFiles(
        folder.resolve("whole"),
        folder.resolve("parts"),
        "000001.trace",
        "000002.trace",
        "000003.trace");
  }

  @Test
  void packedTracesAreSmallAndCanBeFitted() throws IOException {
    Path traces = folder.resolve("traces");
    Path packed = folder.resolve("packed");
    Commands.succeed(EXPLORE, drawRoads(), 6, traces);

    Commands.succeed("pack-traces %s --out %s", traces, packed);
    Commands.succeed(FIT + " %s", packed, folder.resolve("policy"), traces);

    Path archive = packed.resolve("0001.traces");
    byte[] content = Files.readAllBytes(archive);
    assertThat(TraceArchive.read("file", content, each -> each.scenario().name()))
        .hasSize(6)
        .startsWith("road-1002-0001")
        .endsWith("road-1002-0006");
    assertThat((long) content.length).isLessThan(2 * Files.size(traces.resolve("000001.trace")));
    assertThat(Commands.refuse("pack-traces %s --overwrite --out %s", packed, packed))
        .contains("is an input");
    Files.write(traces.resolve("000006.trace"), new byte[] {1, 2, 3});
    assertThat(Commands.refuse("pack-traces %s --overwrite --out %s", traces, packed))
        .contains("000006.trace");
    assertThat(archive).hasBinaryContent(content);
  }

  @Test
  void repackingKeptTracesLosesNoneAndLeavesNoStaleArchive() throws IOException {
    Path kept = Scenarios.shippedFolder().resolveSibling("traces/general");
    Path packed = folder.resolve("packed");

    Commands.succeed(
        "pack-traces %s %s --out %s", kept.resolve("1011"), kept.resolve("1015"), packed);
    assertThat(packed.resolve("0001.traces"))
        .hasSameBinaryContentAs(kept.resolve("1011/0001.traces"));
    byte[] rest = Files.readAllBytes(packed.resolve("0002.traces"));
    assertThat(TraceArchive.read("file", rest, TraceFile::plant))
        .hasSize(311 + 30 - 250)
        .containsOnly(PlantKind.SUMO);

    Commands.succeed("pack-traces %s --overwrite --out %s", kept.resolve("1015"), packed);
    assertThat(packed.resolve("0001.traces"))
        .hasSameBinaryContentAs(kept.resolve("1015/0001.traces"));
    assertThat(packed.resolve("0002.traces")).doesNotExist();
  }

  @Test
  void neverMixesTracesOfOtherInput() throws IOException {
    Path out = folder.resolve("traces");
    Commands.succeed(EXPLORE, "weave", 2, out);

    for (String other : List.of("--seed 2", "--set fleet.cav-share=0.1", "--demand 0.5")) {
      assertThat(Commands.refuse(EXPLORE + " " + other, "weave", 2, out)).contains("--overwrite");
    }
    Path record = out.resolve("exploration.txt");
    Files.writeString(record, "\uFEFF" + Files.readString(record).replace("\n", "\r\n"));
    Commands.succeed(EXPLORE, "weave", 1, out);
    assertThat(out.resolve("000002.trace")).exists();
    Commands.succeed(EXPLORE + " --seed 2 --overwrite", "weave", 1, out);
    assertThat(out.resolve("000002.trace")).doesNotExist();
  }

  @Test
  void neverMixesTracesOfTwoVersionsOfSumo() throws IOException {
    String explore = "explore weave --to 07:04 --episodes %s --out %s";
    Path out = folder.resolve("traces");
    Path record = out.resolve("exploration.txt");
    Commands.succeed(explore, 1, out);
    String written = Files.readString(record);
    String version = "sumo = \"" + SumoInstallation.find().version() + "\"\n";
    assertThat(written).endsWith(version);

    Files.writeString(record, written.replace(version, "sumo = \"0.9.0\"\n"));
    assertThat(Commands.refuse(explore, 2, out)).contains("would mix", "sumo 0.9.0");
    assertThat(out.resolve("000002.trace")).doesNotExist();

    // Earlier releases wrote no version.
    Files.writeString(record, written.replace(version, ""));
    Commands.succeed(explore, 2, out);
    assertThat(out.resolve("000002.trace")).exists();
    assertThat(record).hasContent(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"micro", "sumo"})
  void anUndisturbedTraceCountsTheVehiclesOfTheSameRun(String plant) throws IOException {
    Path out = folder.resolve("traces");
    Commands.succeed(
        "explore weave --to 07:16 --plant %s --set training.exploration=0 --out %s", plant, out);
    long seed = 1_000_000 + new SplittableRandom(1).nextLong(1_000_000_000);
    Path run = folder.resolve("run");
    Commands.succeed(
        "run weave --to 07:16 --plant %s --controller feedback --seed %s --out %s",
        plant, seed, run);

    List<Trace.Step> steps = read(out, 1).trace().steps();
    double vehicleSteps =
        steps.stream().mapToDouble(Trace.Step::vehicles).sum() - steps.get(7).vehicles() / 2;
    assertThat(vehicleSteps / 30)
        .isCloseTo(
            Commands.summary(run).findValue("total_time_spent_veh_h").asDouble(),
            withinPercentage(4));
    double arrivals =
        steps.stream()
            .flatMap(step -> Stream.of(step.arrivals()))
            .mapToDouble(each -> each[0] + each[1])
            .sum();
    assertThat(arrivals)
        .isCloseTo(Commands.summary(run).findValue("demanded").asDouble(), within(0.01));
  }

  @Test
  void disturbedCommandsAreLegalAndSpanTheirRange() {
    Path out = folder.resolve("traces");
    Commands.succeed("explore weave --plant micro --demand 0.2 --episodes 4 --out %s", out);

    Limits limits = Limits.of(read(out, 1).scenario());
    Set<Double> outerLimits = new TreeSet<>();
    for (int episode = 1; episode <= 4; episode++) {
      double[] previous = limits.open();
      for (Trace.Step step : read(out, episode).trace().steps()) {
        double[] applied =
            IntStream.range(0, limits.size()).mapToDouble(a -> step.commands()[a]).toArray();
        assertThat(limits.legalise(applied, previous)).containsExactly(applied, within(1e-6));
        outerLimits.add(applied[0]);
        previous = applied;
      }
    }
    assertThat(outerLimits).contains(40.0, 60.0, 80.0);
  }

  @Test
  void explainsWhatItCannotExplore() {
    Path out = folder.resolve("out");

    assertThat(Commands.refuse(EXPLORE, "test-roads", 1, out)).contains("test-roads");
    assertThat(Commands.refuse(EXPLORE, "weave", 0, out)).contains("--episodes");
    assertThat(Commands.refuse("explore weave --plant lmetanet --out %s", out))
        .contains("sumo or micro");
    Path paper = Scenarios.shippedFolder().resolve("policies/weave");
    assertThat(Commands.refuse(EXPLORE + " --policy %s", "weave", 1, out, paper))
        .contains("paper's inputs");
    assertThat(out).doesNotExist();
  }

  @Test
  void explainsWhatItCannotFit() throws IOException {
    Path traces = folder.resolve("traces");
    Path out = folder.resolve("out");
    assertThat(Commands.refuse(FIT, traces, out)).contains("holds no traces");
    Commands.succeed(EXPLORE, "weave", 2, traces);
    Path faster = folder.resolve("faster");
    Commands.succeed(EXPLORE + " --set control.step=60s", "weave", 1, faster);

    assertThat(Commands.refuse(FIT + " --controllers maddpg", traces, out))
        .contains("cannot imitate");
    assertThat(Commands.refuse(FIT + " --set learner.inputs=paper", traces, out))
        .contains("learner.inputs");
    assertThat(Commands.refuse(FIT + " %s", traces, out, faster)).contains("faster", "60 s");
    Files.write(traces.resolve("000002.trace"), new byte[] {1, 2, 3});
    assertThat(Commands.refuse(FIT, traces, out)).contains("000002.trace", "not a Weft trace");
  }

  private Path drawRoads() {
    Path roads = folder.resolve("roads");
    Commands.succeed("roads --count 6 --seed 1002 --out %s", roads);
    return roads;
  }

  private static TraceFile read(Path traces, int episode) {
    Path file = traces.resolve("00000" + episode + ".trace");
    return TraceFile.read(file.toString(), InputFiles.read(file, 1 << 24));
  }
}
