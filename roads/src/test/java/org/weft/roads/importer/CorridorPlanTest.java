package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/** Where an import puts its devices, on roads of many shapes. */
final class CorridorPlanTest {
  private static final String THROUGH =
      "<flow id='f' from='U' to='D' end='600' vehsPerHour='900' departSpeed='max'/>";

  @TempDir private Path folder;
  private List<String> notes = List.of();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRoadWithoutAWeaveIsControlledAtEveryMerge(boolean leftHand) throws IOException {
    Path net = merges(new TestMotorway(27.78, leftHand)).edge("D", 400, 2).build(folder);

    assertThat(devices(load(net, ImportOptions.DEFAULT)))
        .containsExactly("A.1", "A.2", "M1-on", "C.1", "C.2", "M2-on", "E.1", "E.2", "M3-on");
    assertThat(notes)
        .anyMatch(note -> note.startsWith("No weave was found"))
        .anyMatch(note -> note.contains("standstill") && note.endsWith(": M2-on."))
        .noneMatch(note -> note.contains("median"));
    assertThat(devices(load(net, control(ControlScope.WEAVES)))).isEmpty();
  }

  @Test
  void aZipperMergeGetsNoMeterAtItsJunction() throws IOException {
    TestMotorway road = new TestMotorway().edge("A", 500, 2).zipper().onRamp("Z").edge("D", 400, 2);
    Path net = road.connect("Z", 0, "D", 0, 1).build(folder);

    assertThat(devices(load(net, ImportOptions.DEFAULT))).containsExactly("A.1", "A.2");
    assertThat(notes).anyMatch(note -> note.contains("zipper") && note.endsWith(": D-on."));
  }

  @Test
  void metersHoldTheirRateAtEveryKindOfMerge() throws IOException {
    Path net = merges(new TestMotorway()).edge("D", 400, 2).build(folder);
    StringBuilder routes = new StringBuilder(THROUGH.replace("900", "60"));
    for (String ramp : List.of("P1", "Q", "Z1")) {
      routes.append("<flow id='%s' from='%1$s' to='D' end='600' period='4'/>".formatted(ramp));
    }
    Path sumocfg = TestMotorway.configure(folder, net, routes.toString(), "", "");
    Scenario scenario =
        TestMotorway.load(TestMotorway.propose(sumocfg, ImportOptions.DEFAULT), folder);
    try (Sumo sumo = new Sumo();
        SumoPlant plant = sumo.open(scenario, 1001)) {
      List<Measurement> samples =
          TestScenarios.run(plant, scenario, 100, 100, 0.1, 100, 100, 0.1, 100, 100, 0.1);

      for (int entry : List.of(1, 2, 3)) {
        assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[entry]))
            .isCloseTo(180, within(25.0));
      }
      assertThat(plant.tally().teleports()).isZero();
    }
  }

  @Test
  void aRoadWithAWeaveIsControlledThereUnlessAllIsAsked() throws IOException {
    Path net = merges(new TestMotorway()).edge("B", 400, 3).restOfWeave().build(folder);

    assertThat(meters(load(net, ImportOptions.DEFAULT))).containsExactly("W");
    assertThat(notes)
        .anyMatch(note -> note.contains("--control all") && note.endsWith("M1-on, M2-on, M3-on."));
    Scenario all = load(net, control(ControlScope.ALL));
    assertThat(meters(all)).containsExactly("M1", "M2", "M3", "W");
    assertThat(gantries(all)).hasSize(4);
  }

  @Test
  void manyShortEdgesBecomeFewSegments() throws IOException {
    TestMotorway road = new TestMotorway().edge("A", 40, 3);
    for (int i = 0; i < 30; i++) {
      road.edge("e" + i, 15 + 10 * (i % 5), i == 12 ? 4 : 3);
    }
    Scenario scenario =
        load(road.edge("B", 30, 3).restOfWeave().build(folder), ImportOptions.DEFAULT);

    assertThat(scenario.corridor().segments())
        .hasSizeLessThan(6)
        .allMatch(segment -> segment.lengthM() > 130);
    assertThat(gantries(scenario)).hasSize(1);
  }

  @Test
  void aGantryAvoidsALaneThatEnds() throws IOException {
    TestMotorway road = new TestMotorway().edge("A", 500, 4).edge("B", 300, 3);
    Path net = road.connect("A", 1, "B", 0, 3).restOfWeave().build(folder);

    assertThat(gantries(load(net, ImportOptions.DEFAULT))).containsExactly("B");
    assertThat(notes).noneMatch(note -> note.startsWith("Lane 1"));
  }

  @Test
  void aGantryAvoidsALaneThatExits() throws IOException {
    TestMotorway road = new TestMotorway().edge("A", 500, 4).offRamp("Y").edge("B", 300, 3);
    road.connect("A", 0, "Y", 0, 1).connect("A", 1, "B", 0, 3);

    assertThat(gantries(load(road.restOfWeave().build(folder), ImportOptions.DEFAULT)))
        .containsExactly("B");
  }

  @Test
  void aGantryAvoidsAReservedLane() throws IOException {
    Path net = new TestMotorway().edge("A", 500, 3).edge("B", 300, 3).restOfWeave().build(folder);
    assertThat(gantries(load(net, ImportOptions.DEFAULT))).containsExactly("A");

    edit(net, "<lane id=\"A_0\"", "<lane id=\"A_0\" allow=\"hov bus\"");
    assertThat(gantries(load(net, ImportOptions.DEFAULT))).containsExactly("B");
  }

  @Test
  void aGantryOverALaneThatEndsIsNamedWhereThereIsNoOther() throws IOException {
    TestMotorway road = new TestMotorway().edge("A", 500, 4).edge("B", 100, 3);
    Path net = road.connect("A", 1, "B", 0, 3).restOfWeave().build(folder);

    assertThat(gantries(load(net, ImportOptions.DEFAULT))).containsExactly("A");
    assertThat(notes).anyMatch(note -> note.startsWith("Lane 1") && note.endsWith(": A."));
  }

  @Test
  void aStraightConnectionMarkedAsAUTurnIsFollowed() throws IOException {
    TestMotorway road = new TestMotorway().edge("A", 500, 3).edge("B", 300, 3);
    Path net = road.restOfWeave("shape", "800,0 100,0 1150,0").build(folder);
    assertThat(Files.readString(net)).containsPattern("from=\"B\" to=\"W\".*dir=\"t\"");

    assertThat(meters(load(net, ImportOptions.DEFAULT))).containsExactly("W");
  }

  @Test
  void aRealUTurnOrAGapInTheRoadIsNamed() throws IOException {
    Path net = new TestMotorway().weave().build(folder);
    edit(net, "<lane id=\"W_", "<lane allow=\"bus\" id=\"W_");
    assertThatThrownBy(() -> load(net, ImportOptions.DEFAULT))
        .hasMessageContaining("as far as \"B\"");

    Files.writeString(
        net,
        """
        <net>
          <edge id="A" from="a" to="b"><lane id="A_0" index="0" speed="9" length="99" shape="0,0 99,0"/></edge>
          <edge id="D" from="b" to="c"><lane id="D_0" index="0" speed="9" length="99" shape="99,9 0,9"/></edge>
          <connection from="A" to="D" fromLane="0" toLane="0" dir="t"/>
        </net>
        """);
    assertThatThrownBy(() -> load(net, ImportOptions.DEFAULT))
        .hasMessageContaining("from \"A\" to \"D\", which is a U-turn");
  }

  @Test
  void aTollPlazaIsNoWiderThanAScenarioAllows() throws IOException {
    Path net = new TestMotorway().edge("A", 500, 12).edge("B", 300, 3).restOfWeave().build(folder);

    assertThat(load(net, ImportOptions.DEFAULT).corridor().segment(0).lanes()).isEqualTo(9);
    assertThat(notes).anyMatch(note -> note.contains("more than 9 lanes") && note.endsWith(": A."));
  }

  @ParameterizedTest
  @CsvSource({
    "29.06,    , MPH, 104.60736, 65, 35, round in mph",
    "22.35,    , MPH, 80.4672,   50, 25, round in mph",
    "22.22,    , KMH, 80,        80, 40,",
    "33.33,    , KMH, 120,      120, 60,",
    "31.11,    , KMH, 112,      112, 60, --unit mph",
    "31.11, MPH, MPH, 112.65408, 70, 35,",
    "29.06, KMH, KMH, 105,      105, 50,"
  })
  void signsShowTheRoadsOwnUnit(
      double speedMs,
      SpeedUnit chosen,
      SpeedUnit unit,
      double limitKmh,
      double highest,
      double lowest,
      String note)
      throws IOException {
    Path net = new TestMotorway(speedMs, false).weave().build(folder);
    Scenario scenario = load(net, new ImportOptions(Optional.empty(), Optional.ofNullable(chosen)));
    Limits limits = Limits.of(scenario);

    assertThat(limits.unit()).isEqualTo(unit);
    assertThat(scenario.corridor().segment(0).speedLimitKmh()).isEqualTo(limitKmh);
    assertThat(limits.displayed(0, limits.max(0))).isCloseTo(highest, within(1e-6));
    assertThat(limits.displayed(0, limits.min(0))).isCloseTo(lowest, within(1e-6));
    assertThat(notes)
        .filteredOn(text -> text.contains("mph"))
        .hasSize(note == null ? 0 : 1)
        .allMatch(text -> text.contains(note));
  }

  /** A merge with an acceleration lane, one without whose ramp is a single edge, and a zipper. */
  private static TestMotorway merges(TestMotorway road) {
    return road.edge("A", 500, 2)
        .onRamp("P1", "P2")
        .edge("M1", 250, 3)
        .edge("C", 500, 2)
        .onRamp("Q")
        .edge("M2", 400, 2)
        .edge("E", 500, 2)
        .zipper()
        .onRamp("Z1", "Z2")
        .edge("M3", 400, 2)
        .connect("A", 0, "M1", 1, 2)
        .connect("P2", 0, "M1", 0, 1)
        .connect("M1", 1, "C", 0, 2)
        .connect("Q", 0, "M2", 0, 1)
        .connect("Z2", 0, "M3", 0, 1);
  }

  private Scenario load(Path net, ImportOptions options) throws IOException {
    ScenarioProposal proposal =
        TestMotorway.propose(TestMotorway.configure(folder, net, THROUGH, "", ""), options);
    notes = proposal.notes();
    return TestMotorway.load(proposal, folder);
  }

  private static void edit(Path file, String text, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replace(text, replacement));
  }

  private static ImportOptions control(ControlScope scope) {
    return new ImportOptions(Optional.of(scope), Optional.empty());
  }

  private static List<String> devices(Scenario scenario) {
    return scenario.corridor().actuators().stream().map(Actuator::id).toList();
  }

  private static List<String> gantries(Scenario scenario) {
    return scenario.corridor().segments().stream()
        .filter(Segment::gantry)
        .map(Segment::id)
        .toList();
  }

  private static List<String> meters(Scenario scenario) {
    return scenario.corridor().segments().stream()
        .filter(Segment::isMetered)
        .map(Segment::id)
        .toList();
  }
}
