package org.weft.api.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.job.Cancellation;
import org.weft.environment.job.ProgressListener;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;
import org.weft.model.statistics.Estimate;
import org.weft.reports.page.Report;

class ExternalRunsTest {
  private static final ScenarioSet ROAD = ScenarioSet.of(Scenarios.load("weave", "run.to=07:10"));

  @TempDir Path folder;

  @Test
  void anOutsidePolicyStandsBesideWeftsControllersWhicheverComesFirst() throws IOException {
    store("mine", false, ROAD, "none", 1001, 1002);
    compare("none", "random");
    StudyResult result = store("theirs", false, ROAD, "random", 1002);

    assertThat(result.groups())
        .extracting(RunGroup::controller)
        .containsExactly("none", "random", "mine", "theirs");
    assertThat(result.groups().get(2).paired(StoredRun.TIME_SPENT).difference())
        .isEqualTo(new Estimate(0, 0, 0));
    assertThat(result.groups().get(3).paired(StoredRun.TIME_SPENT).difference().mean())
        .isEqualTo(timeOf("random/seed-1002") - timeOf("none/seed-1002"));
    assertThat(Files.readString(Report.write(folder))).contains("theirs/seed-1002/report.html");
  }

  @Test
  void refusesOtherTrafficAndTakenNames() {
    store("mine", false, ROAD, "none", 1001);
    ScenarioSet longer = ScenarioSet.of(Scenarios.load("weave", "run.to=07:12"));

    assertThatThrownBy(() -> store("other", false, longer, "none", 1001))
        .hasMessageContaining("time window");
    assertThatThrownBy(() -> store("mine", false, ROAD, "none", 1001))
        .hasMessageContaining("already has runs");
    for (String name : List.of("alinea", "../up", "scenario", "")) {
      assertThatThrownBy(() -> store(name, false, ROAD, "none", 1001))
          .hasMessageContaining("cannot name");
    }
    assertThat(store("mine", true, ROAD, "random", 1002).runs())
        .extracting(StoredRun::seed)
        .containsExactly(1002L);
  }

  /** Stores the runs of one of Weft's controllers under another name. */
  private StudyResult store(
      String name, boolean replace, ScenarioSet roads, String actual, long... seeds) {
    try (ExternalRuns runs =
            new ExternalRuns(
                folder,
                roads,
                PlantKind.LMETANET,
                road -> FaultPlan.NONE,
                name,
                replace,
                note -> {});
        WorkerContext runner = new WorkerContext()) {
      for (long seed : seeds) {
        RunSpec run =
            new RunSpec(
                roads.first(),
                ControllerSpec.named("", actual),
                Optional.empty(),
                PlantKind.LMETANET,
                seed,
                List.of(),
                folder);
        runs.add(
            roads.first(), seed, List.of(), (Outcome.Recording) runner.run(run.toJob(Map.of(), 0)));
      }
      return runs.finish();
    }
  }

  private void compare(String... controllers) {
    new Comparison(
            VariantSpec.ofControllers(List.of(controllers)), Optional.empty(), new StudyDesign(2))
        .run(
            new ExperimentSpec(
                ScenarioSource.of(ROAD),
                ConfigFactory.empty(),
                List.of(),
                Optional.of(PlantKind.LMETANET),
                OptionalLong.of(1001),
                Optional.empty(),
                new PolicyPaths(Map.of(), Optional.empty()),
                new Execution(
                    OptionalInt.of(1),
                    Optional.empty(),
                    new DashboardFeed(OptionalInt.empty(), new ProgressListener() {}),
                    OptionalDouble.empty(),
                    List.of()),
                folder,
                false,
                false,
                new ProgressListener() {},
                new Cancellation()));
  }

  private double timeOf(String run) {
    return StoredRun.read(folder.resolve(run)).orElseThrow().measure(StoredRun.TIME_SPENT);
  }
}
