package org.weft.model.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class FaultPlanTest {
  private static final Scenario WEAVE = Scenarios.load("weave");

  @TempDir Path folder;

  @Test
  void readsTimesKindsAndTargets() throws IOException {
    FaultPlan plan =
        read(
            """
            { at = "07:20", for = 10m, kind = crash, target = ws1-on }
            { at = "07:30", for = 90, kind = delay, target = coordinator, by = 2m, probability = 0.5 }
            { kind = noisy, target = ws1-on }
            """);
    assertThat(plan.schedule(1))
        .containsExactly(
            new Fault(26_400, 27_000, Fault.Kind.CRASH, "ws1-on", 3, 1, 0),
            new Fault(27_000, 27_090, Fault.Kind.DELAY, "coordinator", -1, 0.5, 120),
            new Fault(25_200, 30_600, Fault.Kind.NOISY, "ws1", 4, 1, 0.2));
  }

  @Test
  void readsShortDelaysJitterAndBursts() throws IOException {
    FaultPlan plan =
        read(
            """
            { kind = delay, target = ws1-on, by = 200ms, jitter = 50ms }
            { kind = loss, target = ws1-on, probability = 0.1, burst = 5m }
            """);

    assertThat(plan.schedule(1))
        .containsExactly(
            new Fault(25_200, 30_600, Fault.Kind.DELAY, "ws1-on", 3, 1, 0.2, 0.05, 0),
            new Fault(25_200, 30_600, Fault.Kind.LOSS, "ws1-on", 3, 0.1, 0, 0, 300));
  }

  @Test
  void aShareOfLinksTakesWholeBoxes() throws IOException {
    FaultPlan half = read("{ kind = partition, target = 50% }");

    assertThat(IntStream.range(0, 20).mapToObj(seed -> targets(half, seed)).distinct())
        .containsExactlyInAnyOrder(List.of("s3.1", "s3.2", "s3.3"), List.of("ws1-on"));
  }

  @Test
  void aGantryStandsForItsSigns() throws IOException {
    assertThat(targets(read("{ kind = stuck, target = s3 }"), 1))
        .containsExactly("s3.1", "s3.2", "s3.3");
  }

  @Test
  void aShareIsRepeatableNestedAndExactOnAverage() throws IOException {
    FaultPlan few = read("{ kind = crash, target = 30% }");
    FaultPlan many = read("{ kind = crash, target = \"75 %\" }");
    int struck = 0;
    for (int seed = 0; seed < 1000; seed++) {
      assertThat(targets(few, seed)).isEqualTo(targets(few, seed));
      assertThat(targets(many, seed)).hasSize(3).containsAll(targets(few, seed));
      struck += targets(few, seed).size();
    }
    assertThat(struck / 4000.0).isCloseTo(0.3, within(0.015));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { kind = crush, target = s3 }                   | one of crash
          { kind = crash, target = ws1-in }               | ws1-on
          { kind = crash, target = 130% }                 | no target
          { kind = stuck, target = coordinator }          | no target for stuck
          { kind = crash, target = s3, noise = 1 }        | does not apply
          { kind = loss, target = s3, probability = 2 }   | from 0 to 1
          { kind = crash, target = s3, at = "19:20" }     | from 07:00 to 08:30
          { kind = loss, target = s3, burst = 1m }        | needs a probability
          { kind = delay, target = s3, jitter = 2m }      | longer than the delay
          { kind = crash, target = s3, for = -1m }        | positive duration
          { kind = crash, target = s3, fro = 1m }         | for
          """)
  void namesTheLineOfAMistake(String fault, String remedy) {
    assertThatThrownBy(() -> read(fault))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("plan.conf", "2", remedy);
  }

  private FaultPlan read(String faults) throws IOException {
    Path file = Files.writeString(folder.resolve("plan.conf"), "faults = [\n" + faults + "\n]");
    return FaultPlan.read(file, WEAVE);
  }

  private static List<String> targets(FaultPlan plan, long seed) {
    return plan.schedule(seed).stream().map(Fault::target).toList();
  }
}
