package org.weft.roads.importer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/** An import's defaults follow the meters, entries and drivers that the user's road has. */
final class OwnRoadDefaultsTest {
  private static final Sumo SUMO = new Sumo();
  private static final String MERGING =
      """
      <flow id='m' end='300' period='3' departSpeed='max' departLane='free'><route edges='A M D'/></flow>
      <flow id='r' end='300' period='4' departSpeed='max'><route edges='P1 P2 M D'/></flow>""";

  @TempDir private Path folder;

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  @Test
  void anExistingMeterIsControlledWhereThereIsNoWeave() throws IOException {
    Path net = merge().edge("B", 600, 3).restOfWeave().build(folder);
    signal(net, "P1>P2", "G", "r");
    Scenario scenario = load(net, "<flow id='f' from='A' to='D' end='300' period='9'/>", "");

    assertThat(metered(scenario)).containsExactly("M", "W");
    assertThat(scenario.warnings()).singleElement().asString().contains("takes over", "M-on");
  }

  @ParameterizedTest
  @CsvSource({"1, 900", "0.2, 360"})
  void aSignalThatKeepsTheMainlineGreenIsAMeter(double rate, double flowVehH) throws IOException {
    Path net = merge().edge("D", 400, 2).build(folder);
    signal(net, "P2>M A>M", "GGG", "rGG", "rGG");
    Scenario scenario = load(net, MERGING, "");
    List<Measurement> samples = run(scenario, rate);

    assertThat(scenario.bundle().settings()).contains("meter-edge=P2");
    assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[1]))
        .isCloseTo(flowVehH, within(45.0));
    assertThat(samples.get(samples.size() - 1).speed()[0]).isGreaterThan(80);
    assertThat(scenario.warnings()).noneMatch(warning -> warning.contains("traffic light"));
  }

  @Test
  void theProgramThatRunsDecidesWhetherASignalIsAMeter() throws IOException {
    Path net = merge().edge("D", 400, 2).build(folder);
    signal(net, "P2>M A>M", "Grr", "rGG");

    assertThat(load(net, MERGING, "").bundle().settings()).contains("meter-edge=P1");
    Scenario scenario = load(net, MERGING, program("own", "GGG", "rGG"));
    assertThat(scenario.bundle().settings()).contains("meter-edge=P2");
    assertThat(TestScenarios.settled(run(scenario, 0.2), seen -> seen.entryFlow()[1]))
        .isCloseTo(360, within(45.0));
  }

  @Test
  void metersThatShareAControllerAreDrivenApart() throws IOException {
    Path net = merge().edge("B", 600, 3).restOfWeave().build(folder);
    signal(net, "P1>P2 R1>R2", "GG", "rr");
    String routes =
        """
        <flow id='p' from='P1' to='D' end='300' period='4' departSpeed='max'/>
        <flow id='r' from='R1' to='D' end='300' period='4' departSpeed='max'/>""";
    Scenario scenario = load(net, routes, "");
    List<Measurement> samples = run(scenario, 0.2);

    assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[1]))
        .isCloseTo(900, within(45.0));
    assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[2]))
        .isCloseTo(360, within(45.0));
  }

  @ParameterizedTest
  @CsvSource({"P1>P2 Q1>Q2, GG, rr", "P1>P2, G, r"})
  void theMetersOnARampsBranchesAreDrivenAsOne(String pairs, String green, String red)
      throws IOException {
    TestMotorway road =
        new TestMotorway().edge("A", 500, 2).onRamp("P1", "P2", "T").branch("T", "Q1", "Q2");
    Path net =
        road.edge("D", 400, 3).connect("T", 0, "D", 0, 1).connect("A", 0, "D", 1, 2).build(folder);
    signal(net, pairs, green, red);
    String routes =
        """
        <flow id='p' from='P1' to='D' end='300' period='8' departSpeed='max'/>
        <flow id='q' from='Q1' to='D' end='300' period='8' departSpeed='max'/>""";
    Scenario scenario = load(net, routes, "");

    assertThat(scenario.warnings()).noneMatch(warning -> warning.contains("keep their own"));
    assertThat(TestScenarios.settled(run(scenario, 0.2), seen -> seen.entryFlow()[1]))
        .isCloseTo(360, within(45.0));
  }

  @Test
  void noMeterStandsAtAZipperEvenIfTheRampHasItsOwnLane() throws IOException {
    TestMotorway road = new TestMotorway().edge("A", 500, 2).zipper().onRamp("Z").edge("D", 400, 3);
    Path net = road.connect("Z", 0, "D", 0, 1).connect("A", 0, "D", 1, 2).build(folder);

    assertThat(metered(load(net, "<flow id='f' from='A' to='D' end='300' period='9'/>", "")))
        .isEmpty();
  }

  /** A and B would be one segment, and B can carry a gantry only if it is cut off. */
  @ParameterizedTest
  @CsvSource({"U, A B", "A, B", "B, ''"})
  void noGantryStandsWhereVehiclesEnter(String origin, String signedEdges) throws IOException {
    Path net = new TestMotorway().edge("A", 300, 3).edge("B", 300, 3).restOfWeave().build(folder);
    Scenario scenario =
        load(net, "<flow id='f' from='%s' to='D' end='300' period='9'/>".formatted(origin), "");

    assertThat(
            scenario.settings().blocks("corridor.segments").stream()
                .filter(segment -> segment.has("gantry"))
                .flatMap(segment -> segment.texts("edges").stream()))
        .containsExactly(signedEdges.isEmpty() ? new String[0] : signedEdges.split(" ", -1));
  }

  /** With a time gap of 5 s, a lane carries at most 3600 / (5 + 7.5 / 27.78) = 683 veh/h. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <vType id='t'/>                                          | 1900 | 7.5
          <vType id='t' tau='5'/><vType id='unused' tau='1'/>      | 650  | 7.5
          <vType id='t'><carFollowing-Krauss tau='5'/></vType>     | 650  | 7.5
          <vTypeDistribution id='t'><vType id='a' tau='3'/><vType id='b' tau='7'/></vTypeDistribution> | 650 | 7.5
          <vType id='t' vClass='trailer'/>                         | 1900 | 19
          """)
  void capacityAndStorageFollowTheUsersVehicles(String types, double capacityVehH, double spacingM)
      throws IOException {
    Path net = merge().edge("D", 400, 2).build(folder);
    Scenario scenario = load(net, types + MERGING.replace("<flow", "<flow type='t'"), "");
    double queueM = SumoNetwork.read("net", Files.readAllBytes(net)).edge("P1").lengthM();

    assertThat(scenario.settings().number("critical-density.capacity", 0, 5000))
        .isEqualTo(capacityVehH);
    assertThat(scenario.corridor().segment(1).onRamp().orElseThrow().storage())
        .isEqualTo((int) (queueM / spacingM));
    assertThat(scenario.corridor().rampSpeedLimitKmh()).isEqualTo(72);
  }

  private static TestMotorway merge() {
    return new TestMotorway()
        .edge("A", 500, 2)
        .onRamp("P1", "P2")
        .edge("M", 250, 3)
        .connect("A", 0, "M", 1, 2)
        .connect("P2", 0, "M", 0, 1);
  }

  /** Puts the connections between some pairs of edges under one traffic light. */
  private static void signal(Path net, String pairs, String... states) throws IOException {
    String text = Files.readString(net).replaceFirst("<junction ", program("0", states) + "$0");
    AtomicInteger index = new AtomicInteger();
    for (String pair : pairs.split(" ", -1)) {
      text =
          Pattern.compile("<connection from=\"" + pair.replace(">", "\" to=\"") + "\"")
              .matcher(text)
              .replaceAll(link -> "$0 tl='s' linkIndex='" + index.getAndIncrement() + "'");
    }
    Files.writeString(net, text);
  }

  private static String program(String id, String... states) {
    return Stream.of(states)
        .map(state -> "<phase duration='6' state='" + state + "'/>")
        .collect(
            joining("", "<tlLogic id='s' type='static' programID='" + id + "'>", "</tlLogic>"));
  }

  private Scenario load(Path net, String routes, String additional) throws IOException {
    Path sumocfg = TestMotorway.configure(folder, net, routes, additional, "<end value='300'/>");
    return TestMotorway.load(TestMotorway.propose(sumocfg, ImportOptions.DEFAULT), folder);
  }

  /** Runs with a rate at the last meter, and every other device open. */
  private static List<Measurement> run(Scenario scenario, double rate) {
    double[] commands = Limits.of(scenario).open();
    commands[commands.length - 1] = rate;
    try (SumoPlant plant = SUMO.open(scenario, 1001)) {
      return TestScenarios.run(plant, scenario, commands);
    }
  }

  private static List<String> metered(Scenario scenario) {
    return scenario.corridor().segments().stream()
        .filter(Segment::isMetered)
        .map(Segment::id)
        .toList();
  }
}
