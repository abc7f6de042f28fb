package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;

/** What an import makes of the user's induction loops. */
final class LoopPlanTest {
  private static final String TRAFFIC =
      "<flow id='f' from='U' to='D' end='600' vehsPerHour='900'/>";

  @TempDir private static Path shared;
  private static Path net;
  @TempDir private Path folder;
  private List<String> notes = List.of();

  /** A (1,500 m), an unmetered merge M, B, the controlled weave W, and D. */
  @BeforeAll
  static void buildNetwork() throws IOException {
    net =
        new TestMotorway()
            .edge("A", 1500, 3)
            .onRamp("P1", "P2")
            .edge("M", 1500, 3)
            .edge("B", 300, 3)
            .restOfWeave()
            .build(shared);
  }

  @Test
  void loopsSideBySideBecomeStationsAndWhatIsMissingIsAbsent() throws IOException {
    Scenario scenario =
        load(
            loop("north_0", "B_0", 100)
                + loop("north_1", "B_1", 104)
                + loop("north_2", "B_2", 102)
                + loop("second", "B_2", 102)
                + "<e1Detector id='x1' lane='W_3' pos='50' file='NUL'/>"
                + loop("y1", "W_2", 50)
                + loop("end", "D_1", -10)
                + loop("in", "P1_0", 10)
                + loop("out", "R2_0", 20)
                + loop("gone", "X_0", 30));

    assertThat(Loops.of(scenario).all())
        .extracting(Loop::id)
        .containsExactly(
            "M-on/queue",
            "north/1",
            "north/2",
            "north/3",
            "W-on/queue",
            "W-on/passage",
            "W/3",
            "W/4",
            "W-off/exit",
            "end/2");
    assertThat(station(scenario, "north").positionM()).isEqualTo(102);
    assertThat(station(scenario, "end").positionM())
        .isCloseTo(scenario.corridor().segment(4).lengthM() - 10, within(1.0));
    assertThat(notes)
        .anyMatch(note -> note.endsWith("which make 3 stations."))
        .anyMatch(
            note -> note.startsWith("These lanes") && note.endsWith(": W/1, W/2, end/1, end/3."))
        .anyMatch(note -> note.startsWith("No station") && note.endsWith(": A."))
        .anyMatch(note -> note.startsWith("Ramps lack") && note.endsWith(": M-on/passage."))
        .anyMatch(note -> note.contains("a meter needs") && note.endsWith(": W-on/queue."));
    assertThat(scenario.warnings()).isEmpty();
  }

  /** They lie beyond the weave, too far before it, or in too few of its lanes. */
  @ParameterizedTest
  @CsvSource({"D_0 D_1 D_2", "A_0 A_1 A_2", "W_3"})
  void aControlledBottleneckThatNoLoopSeesGetsAStationAndEveryRunSaysSo(String lanes)
      throws IOException {
    Scenario scenario =
        load(
            Stream.of(lanes.split(" ", -1))
                .map(lane -> loop("d" + lane, lane, 50))
                .collect(Collectors.joining()));

    assertThat(Loops.of(scenario).all()).extracting(Loop::id).contains("W/1", "W/2", "W/3", "W/4");
    assertThat(scenario.warnings())
        .singleElement()
        .asString()
        .contains("added a station")
        .endsWith(": W.");
  }

  @Test
  void aStationJustBeforeABottleneckStandsInForIt() throws IOException {
    Scenario scenario = load(loop("b0", "B_0", 50) + loop("b1", "B_1", 50));

    assertThat(Loops.of(scenario).all())
        .extracting(Loop::id)
        .containsExactly("b/1", "b/2", "W-on/queue", "W-on/passage");
    assertThat(notes).anyMatch(note -> note.contains("seen late") && note.endsWith(": W."));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "U_0", "R1_0"})
  void aMainlineWithoutLoopsGetsTheDefaultOnes(String lane) throws IOException {
    Scenario scenario = load(lane.isEmpty() ? "" : loop("d", lane, 5));

    assertThat(Loops.of(scenario).size()).isEqualTo(scenario.corridor().cellCount() + 2 + 2 + 1);
    assertThat(notes.stream().filter(note -> note.startsWith("None of your induction loops")))
        .hasSize(lane.isEmpty() ? 0 : 1);
  }

  private Scenario load(String loops) throws IOException {
    ScenarioProposal proposal =
        TestMotorway.propose(
            TestMotorway.configure(folder, net, TRAFFIC, loops, ""), ImportOptions.DEFAULT);
    notes = proposal.notes();
    return TestMotorway.load(proposal, folder);
  }

  private static Loop station(Scenario scenario, String id) {
    return Loops.of(scenario).all().stream()
        .filter(loop -> loop.station().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private static String loop(String id, String lane, double positionM) {
    return "<inductionLoop id='%s' lane='%s' pos='%s' file='NUL'/>".formatted(id, lane, positionM);
  }
}
