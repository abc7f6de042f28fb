package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variants and sweeps give what the single runs that they stand for give. */
class VariantsTest {
  private static final String TIME = "total_time_spent_veh_h";
  private static final String SHORT = "weave --plant lmetanet --from 07:20 --to 07:40";

  @TempDir Path folder;

  @Test
  void eachVariantIsTheRunWithItsOwnSettingsAndFaults() throws IOException {
    Path down = write("plans/down.conf", "faults = [{ kind = crash, target = coordinator }]");
    Path file =
        write(
            "plans/variants.conf",
            """
            variants {
              plain { controller = random }
              moved = ${variants.plain} {
                set { corridor.segments.s3.gantry = false, corridor.segments.s1.gantry = true }
              }
              down { controller = random, faults = down.conf }
              busy { controller = random, set { run.demand = 1.2, reward.risk = 0 } }
            }
            """);

    succeed("compare " + SHORT + " --variants %s --seeds 2 --out %s", file, out());

    assertThat(column(out().resolve("comparison.csv"), "variant"))
        .containsExactly("plain", "moved", "down", "busy");
    assertThat(summary(out()).path("against").asText()).isEqualTo("plain");
    assertSameRun(
        "moved", "--set corridor.segments.s3.gantry=false --set corridor.segments.s1.gantry=true");
    assertSameRun("down", "--faults " + down);
    assertThat(numbers(out().resolve("comparison.csv"), TIME + "_diff")[3]).isPositive();
    assertThat(column(out().resolve("comparison.csv"), "reward_diff").get(3)).isEmpty();
    assertThat(out().resolve("report.html"))
        .content()
        .contains("Variants compared", "corridor.segments.s1.gantry = true", "another number of");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a { controler = none }                                       | line 2.*Did you mean "controller"
          a { controller = feedbak }                                   | line 2.*Did you mean "feedback"
          "../a" { controller = none }                                 | line 2.*cannot have that name
          none { controller = alinea }                                 | line 2.*cannot have that name
          a { controller = none }, A { controller = alinea }           | name of another
          a { controller = alinea, train = 8 }                         | line 2.*does not learn
          a { controller = alinea, faults = gone.conf }                | line 2.*gone.conf, and there is no such file
          a { controller = alinea, set.corridor.segments.x.lanes = 2 } | line 2.*x names no segment
          a { controller = mpc-stmappo, set.learner.mamba = false }    | line 2.*no effect on the finished policy
          a { controller = mpc-stmappo, set.reward.risk = 0 }          | line 2.*no effect on the finished policy
          """)
  void aWrongVariantIsRefusedBeforeAnyWork(String variant, String problem) throws IOException {
    Path file = write("variants.conf", "variants {\n" + variant + "\n}");

    assertThat(refuse("compare " + SHORT + " --variants %s --out %s", file, out()))
        .containsPattern(problem);
    assertThat(out()).doesNotExist();
  }

  @Test
  void eachTrainingSeedHasItsOwnPolicyAndRuns() throws IOException {
    Path file =
        write(
            "variants.conf",
            """
            variants {
              none { controller = none }
              safe { controller = mappo, train { episodes = 8, set { reward.risk = 400 } } }
            }
            """);

    succeed("compare " + SHORT + " --variants %s --train-seeds 2 --seeds 2 --out %s", file, out());

    double[] time = numbers(out().resolve("runs.csv"), TIME);
    assertThat(column(out().resolve("runs.csv"), "folder"))
        .endsWith("safe/seed-1", "safe/seed-2", "safe@2/seed-1", "safe@2/seed-2");
    assertThat(time[2]).isNotEqualTo(time[4]);
    // Student's margin of two values is 6.3531 times their distance.
    double overTrainings = 6.3531 * (time[2] + time[3] - time[4] - time[5]) / 2;
    double overSeeds = 6.3531 * ((time[2] + time[4] - time[3] - time[5]) / 2 - time[0] + time[1]);
    Path table = out().resolve("comparison.csv");
    assertThat(numbers(table, TIME + "_diff_high")[1] - numbers(table, TIME + "_diff")[1])
        .isCloseTo(Math.hypot(overTrainings, overSeeds), within(1e-3));
    assertThat(out().resolve("training/safe@2/scenario/scenario.conf")).content().contains("=400");
    assertThat(out().resolve("report.html")).content().contains("2 seeds and 2 trainings");
  }

  @Test
  void untilAddsSeedsUpToTheMarginAndGoesOnWhereItStopped() throws IOException {
    String compare =
        "compare " + SHORT + " --controllers none,random --seeds 3 --until %s --out %s";

    succeed(compare, "12%", out());

    Path table = out().resolve("comparison.csv");
    double seeds = numbers(table, "seeds")[1];
    double margin = numbers(table, TIME + "_diff_high")[1] - numbers(table, TIME + "_diff")[1];
    double percent = 100 * margin / numbers(table, TIME)[0];
    assertThat(seeds).isGreaterThan(3);
    assertThat(percent).isBetween(10.0, 12.0);
    String before = Files.readString(table);
    Path last = out().resolve("random/seed-" + (int) seeds + "/summary.json");
    Files.setLastModifiedTime(last, FileTime.fromMillis(0));
    succeed(compare, "12%", out());
    assertThat(table).hasContent(before);
    assertThat(Files.getLastModifiedTime(last).toMillis()).isZero();
    assertThat(refuse(compare, "0.001%", out())).contains("the most is 10000");
    assertThat(refuse(compare, "0.02", out())).contains("such as 2%");
  }

  @Test
  void aSweepVariesAnySettingEvenAList() throws IOException {
    succeed(
        "sweep "
            + SHORT
            + " --controllers random --vary incidents=[],[%s] --seeds 2 --out %s"
                .formatted("{at=\"07:25\",for=5m,segment=s4,lanes=[1,2]}", "%s"),
        out());

    try (Stream<Path> runs = Files.find(out(), 2, (path, attributes) -> path.endsWith("random"))) {
      assertThat(runs).hasSize(2);
    }
    assertThat(out().resolve("report.html"))
        .content()
        .contains("Varying incidents", "from [] to [{at=");
  }

  @Test
  void aSweepRanksTheDevicesByWhatTheirRemovalCosts() throws IOException {
    succeed("sweep " + SHORT + " --controllers random --each device --seeds 2 --out %s", out());

    Path table = out().resolve("sweep.csv");
    double[] costs = numbers(table, TIME + "_diff");
    assertThat(column(table, "device"))
        .startsWith("none")
        .containsExactlyInAnyOrder("none", "gantry s3", "meter ws1-on");
    assertThat(costs[1]).isGreaterThan(costs[2]);
    assertSameRun("without-gantry-s3/random", "--set corridor.segments.s3.gantry=false");
    assertSameRun(
        "without-meter-ws1-on/random", "--set corridor.segments.ws1.on-ramp.metered=false");
  }

  @Test
  void aSweepGivesEachDeviceAFaultThatCanReachIt() throws IOException {
    String sweep =
        "sweep " + SHORT + " --controllers random --each device --kind %s --seeds 2 --out %s";

    assertThat(refuse(sweep, "crash", out())).contains("cannot affect");
    succeed(sweep, "stuck", out());

    assertThat(column(out().resolve("stuck-gantry-s3/random/seed-1/faults.csv"), "target"))
        .containsExactly("s3.1", "s3.2", "s3.3");
  }

  @Test
  void agentsWhoseLastDeviceIsRemovedLeaveTheRoadUncontrolled() throws IOException {
    succeed(
        "sweep "
            + SHORT
            + " --set corridor.segments.s3.gantry=false --controllers none,mappo"
            + " --policy %s --each device --seeds 1 --out %s",
        "weave",
        out());

    double[] time = numbers(out().resolve("sweep.csv"), TIME);
    assertThat(time[3]).isEqualTo(time[1]).isNotEqualTo(time[2]);
  }

  @Test
  void aRoadWithoutOneDeviceKeepsItsShippedPolicy() throws IOException {
    Path file =
        write(
            "variants.conf",
            "variants.less { controller = mappo, set.corridor.segments.ws3.on-ramp.metered = false }");

    succeed(
        "compare expressway --plant lmetanet --from 07:00 --to 07:02 --variants %s --seeds 1 --out %s",
        file, out());

    assertThat(summary(out().resolve("less/seed-1")).path("policy").asText())
        .contains("expressway");
  }

  @Test
  void onASetADeviceCoversTheRoadsThatHaveItAndVariantsGoByRoad() throws IOException {
    write("roads/demand.csv", "time,main,on\n07:00,3600,900\n07:04,3600,900\n");
    String road =
        """
        demand = demand.csv
        corridor.segments = [
          { id = a, length = 600, lanes = 2, gantry = %s }
          { id = b, length = 300, lanes = 3, on-ramp { id = on, metered = true } }
        ]
        """;
    write("roads/one.conf", road.formatted(true));
    write("roads/two.conf", road.formatted(false));
    Path file =
        write(
            "variants.conf",
            "variants { a.controller = random, b { controller = random, set.corridor.segments.a.lanes = 3 } }");
    String study = " %s --plant lmetanet --seeds 1 --out %s ";
    Path roads = folder.resolve("roads");

    succeed("sweep" + study + "--controllers random --each device", roads, out());
    succeed("compare" + study + "--variants %s", roads, folder.resolve("compared"), file);

    List<String> devices = column(out().resolve("sweep.csv"), "device");
    double[] counts = numbers(out().resolve("sweep.csv"), "roads");
    assertThat(counts[devices.indexOf("gantry a")]).isEqualTo(1);
    assertThat(counts[devices.indexOf("meter on")]).isEqualTo(2);
    assertThat(out().resolve("two/report.html")).content().contains("each device is worth on two");
    assertThat(folder.resolve("compared/two/b/seed-1/summary.json")).exists();
    assertThat(folder.resolve("compared/one/report.html")).content().contains("Variants compared");
  }

  private void assertSameRun(String series, String flags) throws IOException {
    Path alone = Files.createTempDirectory(folder, "run");
    succeed("run " + SHORT + " --controller random --seed 2 " + flags + " --out %s", alone);
    Commands.assertSameFiles(
        out().resolve(series).resolve("seed-2"), alone, "cells.csv", "commands.csv");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Path out() {
    return folder.resolve("out");
  }
}
