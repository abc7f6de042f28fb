package org.weft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An outside policy joins a comparison whole, and under the comparison's conditions. */
class RecordedRunsTest {
  private static final EnvironmentOptions PLAIN = EnvironmentOptions.on(Simulator.LMETANET);
  private static final String WINDOW = "run.to=07:06";

  @TempDir Path folder;
  private Path out;
  private Path plan;

  @BeforeEach
  void writePlan() throws IOException {
    out = folder.resolve("out");
    plan =
        Files.writeString(
            folder.resolve("plan.conf"), "faults = [{ kind = stuck, target = \"50%\" }]");
  }

  @Test
  void aRecordingThatStopsEarlyChangesNoRun() throws IOException {
    evaluate(PLAIN, "mine", 1, 2);
    List<String> first = Files.readAllLines(out.resolve("runs.csv"));
    try (Environment road = Environment.open("weave", PLAIN, WINDOW)) {
      road.record(out, "mine", note -> {});
      play(road, 1, -1);
    }

    evaluate(PLAIN, "other", 0.5, 2);

    assertThat(Files.readAllLines(out.resolve("runs.csv"))).hasSize(5).containsAll(first);
  }

  @Test
  void aNewRecordingLeavesNoRunOfTheOld() throws IOException {
    evaluate(PLAIN, "mine", 1, 2);
    String first = Files.readAllLines(out.resolve("runs.csv")).get(1);

    evaluate(PLAIN, "mine", -1, 1);

    assertThat(Files.readAllLines(out.resolve("runs.csv"))).hasSize(2).doesNotContain(first);
    assertThat(out.resolve("mine").toFile().list()).containsExactly("seed-1");
  }

  @Test
  void aRecordingMeetsTheComparisonsFaultsWhicheverComesFirst() {
    compare(experiment().faults(plan));

    assertThatThrownBy(() -> evaluate(PLAIN, "mine", 0, 1)).hasMessageContaining("other faults");
    evaluate(PLAIN.withFaults(plan), "mine", 0, 3);
    assertThat(compare(experiment().faults(plan)).controllers()).hasSize(3);

    out = folder.resolve("recorded first");
    evaluate(PLAIN, "mine", 0, 1);
    assertThatThrownBy(() -> compare(experiment().faults(plan)))
        .hasMessageContaining("faults or settings");
  }

  @ParameterizedTest
  @CsvSource({
    "limits.min-speed=60, limits",
    "control.step=60s, control",
    "guard.open-full-ramps=false, guard",
    "traffic-model.lmetanet.jam-density=120, traffic-model"
  })
  void aRecordingMeetsTheComparisonsSettings(String setting, String block) {
    compare(experiment().set(setting));

    assertThatThrownBy(() -> evaluate(PLAIN, "mine", 0, 1))
        .hasMessageContaining("other \"" + block + "\" settings");
    evaluate(PLAIN, "mine", 0, 1, setting);
  }

  @Test
  void aControllersOwnSettingsMayDiffer() {
    compare(experiment().set("mpc.evaluations=64"));

    assertThat(evaluate(PLAIN, "mine", 0, 1, "learner.residual.speed=5").controllers()).hasSize(3);
  }

  private static Experiment experiment() {
    return Experiment.on("weave").simulator(Simulator.LMETANET).set(WINDOW).workers(1);
  }

  private ComparisonResult compare(Experiment experiment) {
    return experiment.compare(List.of("none", "alinea"), 2, out);
  }

  private ComparisonResult evaluate(
      EnvironmentOptions options, String name, double action, int seeds) {
    return evaluate(options, name, action, seeds, WINDOW);
  }

  private ComparisonResult evaluate(
      EnvironmentOptions options, String name, double action, int seeds, String setting) {
    try (Environment road = Environment.open("weave", options, WINDOW, setting)) {
      road.record(out, name, note -> {});
      for (int seed = 1; seed <= seeds; seed++) {
        play(road, seed, action);
      }
      return road.report();
    }
  }

  private static void play(Environment road, long seed, double action) {
    Step step = road.reset(seed);
    while (!step.done()) {
      step = road.step(action, action, action, action);
    }
  }
}
