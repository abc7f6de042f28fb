package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.RecordedTrajectories;
import org.weft.environment.sumo.Replays;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.demand.Demand;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** The network is an OpenStreetMap motorway. Edges 100–105 run east, and 110–112 west. */
final class SumoImportTest {
  private static final Sumo SUMO = new Sumo();
  private static final String WESTBOUND =
      """
      <flow id="through" from="110" to="112" begin="0" end="600" vehsPerHour="600"/>
      <flow id="joining" from="123" to="112" begin="0" end="600" vehsPerHour="1500" departSpeed="max"/>
      """;

  @TempDir private static Path shared;
  @TempDir private Path folder;

  @BeforeAll
  static void buildNetwork() throws IOException {
    try (InputStream map = SumoImportTest.class.getResourceAsStream("motorway.osm")) {
      Files.copy(map, shared.resolve("motorway.osm"));
    }
    SumoInstallation.find()
        .run(
            "netconvert",
            shared,
            List.of(
                "--osm-files=motorway.osm",
                "--output-file=my road.net.xml.gz",
                "--xml-validation=never"));
  }

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  @Test
  void findsTheWeaveItsMeterAndItsDemand() throws IOException {
    Files.writeString(
        folder.resolve("more.xml"),
        "<routes><route id='on' edges='120 121 103 104 105'/></routes>");
    Scenario scenario =
        load(
            """
            <include href="more.xml"/>
            <routeDistribution id="mix">
              <route id="stay" edges="100 101 102 103 104 105" probability="3"/>
              <route id="leave" edges="100 101 102 103 104 122" probability="1"/>
            </routeDistribution>
            <flow id="a" route="mix" begin="0" end="0:10:00" period="3"/>
            <flow id="b" route="on" begin="0" end="300" number="50"/>
            <flow id="c" route="on" begin="300" end="600" probability="0.25"/>
            <vehicle id="d" depart="400"><route edges="120 121 103 104 122"/></vehicle>
            """,
            "100",
            "105");
    Corridor corridor = scenario.corridor();
    Demand demand = scenario.historicalDemand();

    assertThat(corridor.segments())
        .extracting(Segment::id)
        .containsExactly("100", "102", "103", "105");
    assertThat(corridor.segments()).extracting(Segment::lanes).containsExactly(2, 2, 3, 2);
    assertThat(corridor.segments())
        .extracting(Segment::speedLimitKmh)
        .containsExactly(100.0, 100.0, 100.0, 80.0);
    assertThat(corridor.actuators()).extracting("id").containsExactly("102.1", "102.2", "103-on");
    assertThat(scenario.bundle().settings()).contains("meter-edge=\"120\"");
    assertThat(demand.entryFlow(0, 0)).isCloseTo(1200, within(0.5));
    assertThat(demand.entryFlow(0, 1)).isCloseTo(600, within(0.5));
    assertThat(demand.entryFlow(1, 1)).isCloseTo(912, within(0.5));
    assertThat(demand.exitShare(0, 0)).isCloseTo(300.0 / 1800, within(1e-3));
    List<Measurement> samples =
        TestScenarios.run(SUMO.open(scenario, 1001), scenario, 100, 100, 0.2);
    assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[1]))
        .isCloseTo(360, withinPercentage(5));
    assertThat(TestScenarios.settled(samples, seen -> seen.arrivals()[0]))
        .isCloseTo(1200, withinPercentage(2));
  }

  @Test
  void routesTripsAndAddsAMeterThatPlainSumoReplays() throws IOException {
    Scenario scenario =
        load(WESTBOUND + "<trip id='t' from='100' to='105' depart='1'/>", "110", "112");
    SumoPlant plant = SUMO.open(scenario, 1001);
    List<Measurement> samples = TestScenarios.run(plant, scenario, 0.4);
    Tally tally = plant.tally();

    assertThat(scenario.historicalDemand().entryFlow(1, 1)).isCloseTo(1500, within(12.5));
    assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[1]))
        .isCloseTo(720, withinPercentage(5));
    assertThat(samples.get(19).queue()[1]).isGreaterThan(tally.waiting() + 20);
    assertThat(tally.demanded())
        .isEqualTo(351)
        .isEqualTo(tally.arrived() + tally.onRoad() + tally.waiting());
    assertThat(Replays.find(Replays.outputs(plant, folder), "vehicles").number("waiting"))
        .isEqualTo(tally.waiting());
  }

  @Test
  void theSetShareOfTheUsersDriversObeysASign() throws IOException {
    String sparse =
        "<flow id='f' from='100' to='105' begin='0' end='10800' period='30' departSpeed='max'/>";
    String file = write(sparse, "100", "105").toString();
    Files.writeString(
        Path.of(file),
        Files.readString(Path.of(file)).replace("gantry = true, ", "gantry = true, risk = WS6, "));
    Scenario scenario =
        Scenarios.load(file, "fleet.hdv-compliance=0.6", "control={sample=1h, step=1h, cycle=1h}");
    Path trajectories = folder.resolve("trajectories.csv");
    try (SumoPlant plant = SUMO.open(scenario, 1001, trajectories)) {
      Measurement last = TestScenarios.run(plant, scenario, 50, 50, 1).get(2);
      assertThat(last.thirds().get(0).maxSpeed()[1]).isBetween(100.0, 140.0);
    }

    assertThat(RecordedTrajectories.shareBelow(trajectories, "102", 68))
        .isCloseTo(0.6, within(0.06));
    assertThat(RecordedTrajectories.shareBelow(trajectories, "103", 140)).isEqualTo(1);
  }

  @Test
  void oddIdsStayText() throws IOException {
    String odd = "-1#0.ß=${x}//";
    Path net = folder.resolve("odd.net.xml");
    try (InputStream packed =
        new GZIPInputStream(Files.newInputStream(shared.resolve("my road.net.xml.gz")))) {
      String plain = new String(packed.readAllBytes(), StandardCharsets.UTF_8);
      Files.writeString(
          net, plain.replaceAll("(?<=[\" ])111(?=[\"_])", Matcher.quoteReplacement(odd)));
    }
    Path file =
        imported(configure(WESTBOUND, "<n v='odd.net.xml'/>"), "110", "112").writeTo(folder);
    Scenario scenario = Scenarios.load(file.toString());

    assertThat(scenario.corridor().entryIds()).containsExactly("main", odd + "-on");
    assertThat(scenario.historicalDemand().entryFlow(0, 1)).isCloseTo(1500, within(12.5));
    assertThat(SUMO.open(scenario, 1001).advance(new double[] {0.5}).arrivals()[1]).isPositive();
  }

  @Test
  void theUsersOutputsAreNeverWritten() throws IOException {
    Path leak = folder.resolve("leak.xml");
    Files.writeString(
        folder.resolve("own.add.xml"),
        "<additional><e1Detector id='d' lane='110_0' pos='9' period='9' file='%s'/></additional>"
            .formatted(leak));
    String options =
        "<a v='own.add.xml'/><fcd-output value='%s'/><max-depart-delay value='1'/><scale value='2'/>"
            .formatted(leak);
    SumoImport imported = imported(configure(WESTBOUND, options), "110", "112");
    String file = imported.writeTo(folder).toString();
    Scenario halved = Scenarios.load(file, "run.demand=0.25");
    SumoPlant plant = SUMO.open(halved, 1001);
    TestScenarios.run(plant, halved, 1);
    plant.close();

    assertThat(imported.notes())
        .anyMatch(note -> note.contains("max-depart-delay does not carry over"));
    assertThat(halved.historicalDemand().entryFlow(0, 0)).isCloseTo(1200, within(0.5));
    assertThat(plant.tally().demanded()).isCloseTo(175, within(3.0));
    assertThatThrownBy(
            () -> SUMO.open(Scenarios.load(file, "network.options.fcd-output=" + leak), 1001))
        .hasMessageContaining("is not a setting");
    assertThat(leak).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "100, 112, same direction of travel",
    "112, 110, Swap the two edges",
    "110, 1122, Did you mean \"112\"",
    "100, 105, sends no vehicle along the mainline"
  })
  void wrongEdgesAreExplained(String first, String last, String message) {
    assertThatThrownBy(() -> write(WESTBOUND, first, last))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <trip id='v' depart='1' from='110' to='nowhere'/>                          | 'nowhere'
          <vehicle id='v' depart='soon?'><route edges='110'/></vehicle>              | line 2
          <vehicle id='v' depart='1'>                                                | no valid XML
          <include href='cars.rou.xml'/>                                             | include itself
          """)
  void wrongRoutesAreExplained(String routes, String message) {
    assertThatThrownBy(() -> write(routes, "110", "112"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void sumosOwnErrorComesWithTheFileAndLine() {
    String routes =
        """
        <vehicle id='u' depart='0'><route edges='110 111'/></vehicle>
        <vehicle id='v' depart='1' type='ghost'><route edges='110 111'/></vehicle>""";

    assertThatThrownBy(() -> write(routes, "110", "112"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cars.rou.xml, line 3", "'ghost'");
  }

  @Test
  void theFolderOfARunImportsAndRunsTheSameTraffic() throws IOException {
    Scenario scenario = load(WESTBOUND, "110", "112");
    Tally first = runInto(scenario, folder.resolve("first"));
    Scenario again = importRun(folder.resolve("first"), "110", "112");
    Tally second = runInto(again, folder.resolve("second"));
    Path replay = folder.resolve("second").resolve(SumoPlant.REPLAY_CONFIGURATION);
    Tally third = runInto(importRun(replay, "110", "112"), folder.resolve("third"));

    assertThat(again.corridor().actuators()).isEqualTo(scenario.corridor().actuators());
    assertThat(second).isEqualTo(first);
    assertThat(third.demanded()).isEqualTo(first.demanded());
  }

  @Test
  void theFolderOfARunOnAGeneratedRoadImportsAndRuns() throws IOException {
    Files.writeString(
        folder.resolve("flows.csv"), "time,main,on,off\n0:00,900,300,200\n0:05,900,300,200");
    Path file =
        Files.writeString(
            folder.resolve("road.conf"),
            """
            demand = flows.csv
            corridor.segments = [
              { id = a, length = 500, lanes = 2, gantry = true }
              { id = w, length = 300, lanes = 3, on-ramp { id = on, metered = true }, off-ramp.id = off }
              { id = d, length = 300, lanes = 2 }
            ]
            incidents = [{ at = "00:02", for = 1m, segment = d, lanes = [1] }]
            """);
    Tally first = runInto(Scenarios.load(file.toString()), folder.resolve("first"));
    Scenario imported = importRun(folder.resolve("first"), "main1", "main3");

    assertThat(imported.corridor().actuators()).extracting("id").containsExactly("main2-on");
    assertThat(runInto(imported, folder.resolve("second")).demanded()).isEqualTo(first.demanded());
  }

  @Test
  void aRouteThatSumoRejectsLaterEndsTheRunWithItsReason() throws IOException {
    String late = "<vehicle id='v' depart='500'><route edges='110 112'/></vehicle>";
    Scenario scenario =
        load("<vehicle id='u' depart='0'><route edges='110 111'/></vehicle>" + late, "110", "112");

    assertThatThrownBy(() -> TestScenarios.run(SUMO.open(scenario, 1001), scenario, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("No connection between edge '110' and edge '112'");
  }

  @Test
  void findsTheEightWeavesOfInterstate210() {
    Path sumocfg = Path.of(System.getProperty("weft.home"), "../shared/real/i210/I210.sumocfg.xml");
    assumeTrue(Files.exists(sumocfg), "The I-210 scenario is not in ../shared.");
    Corridor corridor = imported(sumocfg, "S0_M", "S89_M").corridor();

    assertThat(corridor.segments().stream().filter(Segment::isWeave))
        .allMatch(Segment::isMetered)
        .extracting(Segment::id)
        .containsExactly("S9_M", "S14_M", "S20_M", "S26_M", "S35_M", "S50_M", "S53_M", "S77_M");
    assertThat(corridor.segments().stream().mapToDouble(Segment::lengthKm).sum())
        .isCloseTo(27.8, within(0.1));
    assertThat(corridor.entryCount()).isEqualTo(1 + 25);
    assertThat(corridor.exitCount()).isEqualTo(20);
  }

  /** Runs with every device lowered, and keeps SUMO's files as a run folder does. */
  private static Tally runInto(Scenario scenario, Path sumoFolder) throws IOException {
    try (SumoPlant plant = SUMO.open(scenario, 1001)) {
      Limits limits = Limits.of(scenario);
      TestScenarios.run(
          plant, scenario, Arrays.stream(limits.open()).map(open -> 0.6 * open).toArray());
      Files.createDirectory(sumoFolder);
      for (Map.Entry<String, byte[]> file : plant.files().entrySet()) {
        Files.write(sumoFolder.resolve(file.getKey()), file.getValue());
      }
      return plant.tally();
    }
  }

  private Scenario importRun(Path run, String first, String last) throws IOException {
    return Scenarios.load(imported(run, first, last).writeTo(folder).toString());
  }

  private Scenario load(String routes, String first, String last) throws IOException {
    return Scenarios.load(write(routes, first, last).toString());
  }

  private Path write(String routes, String first, String last) throws IOException {
    return imported(configure(routes, ""), first, last).writeTo(folder);
  }

  private Path configure(String routes, String options) throws IOException {
    Files.writeString(folder.resolve("cars.rou.xml"), "<routes>\n" + routes + "\n</routes>");
    return Files.writeString(
        folder.resolve("own.sumocfg"),
        """
        <configuration>
          <input><net-file value="%s/my%%20road.net.xml.gz"/><route-files value="cars.rou.xml"/></input>
          %s
        </configuration>
        """
            .formatted(shared, options));
  }

  private static SumoImport imported(Path sumocfg, String firstEdge, String lastEdge) {
    return SumoImport.of(sumocfg, firstEdge, lastEdge, ImportOptions.DEFAULT);
  }
}
