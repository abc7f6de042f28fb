package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.model.input.BadInputException;

/** The table's columns are main, W-on and W-off. */
final class DemandForecastTest {
  private static final String ROUTES =
      """
      <route id="stay" edges="A B W D"/><route id="leave" edges="A B W X"/>
      <route id="join" edges="R1 R2 W D"/>
      """;

  @TempDir private static Path shared;
  private static Path net;
  @TempDir private Path folder;

  @BeforeAll
  static void buildNetwork() throws IOException {
    net = new TestMotorway().weave().build(shared);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<routeDistribution id='split'><route edges='A B W D' probability='90'/>"
            + "<route edges='A B W X' probability='10'/></routeDistribution>",
        "<routeDistribution id='split' routes='stay leave' probabilities='0.9 0.1'/>",
        "<routeDistribution id='half' routes='stay leave'/><routeDistribution id='split'>"
            + "<route refId='half'/><route refId='stay' probability='4'/></routeDistribution>",
        "<routeDistribution id='half' routes='stay leave'/>"
            + "<routeDistribution id='split' routes='half stay' probabilities='20 80'/>"
      })
  void routeWeightsHoldBesideTrips(String distribution) throws IOException {
    String flows =
        """
        <flow id="main" route="split" begin="0" end="900" vehsPerHour="3000"/>
        <flow id="ramp" from="R1" to="D" begin="0" end="900" vehsPerHour="400"/>
        """;

    assertThat(rows(distribution + flows, "", ""))
        .containsExactly("00:00,3000,400,300", "00:05,3000,400,300", "00:10,3000,400,300");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <flow id='f' from='A' to='X' end='600' probability='0.1'/>                   | 360,0,360
          <flow id='f' from='A' to='D' end='600' period='exp(2.5E-1)'/>                | 900,0,0
          <flow id='f' fromTaz='ramp' toTaz='exit' end='600' number='20'/>             | 0,120,120
          <flow id='f' from='A' end='600' period='6'><stop busStop='halt'/></flow>     | 600,0,600
          <flow id='f' type='mix' from='R1' to='D' end='600' period='6'/>              | 0,600,0
          <flow id='f' type='twice' route='stay' end='600' period='6'/>                | 1200,0,0
          <flow id='f' route='leave' arrivalEdge='2' end='600' period='6'/>            | 600,0,0
          <interval begin='0' end='600'><flow id='f' route='join' number='5'/></interval> | 0,30,0
          <include href='more.xml.gz'/>                                                | 0,600,600
          """)
  void everyWayToWriteAFlowIsCounted(String flow, String row) throws IOException {
    try (OutputStream packed =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("more.xml.gz")))) {
      packed.write(
          "<routes><flow id='f' from='R1' to='X' end='600' period='6'/></routes>"
              .getBytes(StandardCharsets.UTF_8));
    }
    String additional =
        """
        <taz id="ramp" edges="R1"/><taz id="exit"><tazSink id="X" weight="1"/></taz>
        <busStop id="halt" lane="X_0"/><vType id="twice" scale="2"/>
        <vTypeDistribution id="mix"><vType id="car" probability="7"/><vType id="lorry" vClass="truck"/>
        </vTypeDistribution>
        """;

    assertThat(rows(flow, additional, "")).containsExactly("00:00," + row, "00:05," + row);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          edge='A'   | route='stay' vehsPerHour='3000' | 3000,0,1200
          edge='A'   | route='stay' vehsPerHour='300'  | 300,0,300
          lane='A_0' | route='stay' vehsPerHour='1000' | 1800,0,1200
          edge='R1'  | route='join' vehsPerHour='500'  | 1200,500,1200
          edge='A'   | speed='20'                      | 1200,0,1200
          """)
  void aCalibratorsFlowIsForecast(String place, String target, String row) throws IOException {
    String calibrator =
        "<calibrator id='c' pos='50' %s><flow begin='0' end='600' %s/></calibrator>"
            .formatted(place, target);

    assertThat(rows("<flow id='f' from='A' to='X' end='600' period='3'/>", calibrator, ""))
        .containsExactly("00:00," + row, "00:05," + row);
  }

  @Test
  void aCalibratorWithItsOwnFileMayBeTheOnlyDemand() throws IOException {
    Files.writeString(
        folder.resolve("counts.xml"),
        """
        <additional><flow begin="0" route="stay" vehsPerHour="900"/>
        <flow begin="450" end="600" route="leave" vehsPerHour="300"/></additional>
        """);

    assertThat(rows("", "<calibrator id='c' edge='A' pos='9' file='counts.xml'/>", ""))
        .containsExactly("00:00,900,0,0", "00:05,600,0,150");
  }

  /** Flows in random order, of which SUMO ignores those that begin before an earlier one. */
  @ParameterizedTest
  @CsvSource({"1001, 200", "1002, 200", "1003, 0"})
  void theTableHoldsTheVehiclesThatSumoRuns(long seed, int routeSteps) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder flows = new StringBuilder();
    for (int i = 0; i < 8; i++) {
      int beginS = 60 * i + random.nextInt(240);
      flows.append(
          "<flow id='f%s' %s begin='%s' end='%s' number='%s'/>"
              .formatted(
                  i,
                  List.of("route='leave'", "route='join'", "from='A' to='D'").get(i % 3),
                  beginS,
                  beginS + 30 + random.nextInt(300),
                  3 + random.nextInt(10)));
    }
    List<String> rows = rows(flows.toString(), "", "<route-steps value='" + routeSteps + "'/>");
    SumoInstallation.find()
        .run(
            "sumo",
            folder,
            List.of(
                "--configuration-file=road.sumocfg",
                "--vehroute-output=driven.xml",
                "--xml-validation=never",
                "--xml-validation.routes=never"));
    List<String> driven = new ArrayList<>();
    XmlInput.read(
        "driven.xml",
        Files.readAllBytes(folder.resolve("driven.xml")),
        element -> driven.addAll(element.words("edges")));

    List<String> edges = List.of("A", "R1", "X");
    for (String edge : edges) {
      int column = 1 + edges.indexOf(edge);
      assertThat(
              rows.stream()
                  .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]) / 12)
                  .sum())
          .isCloseTo((double) driven.stream().filter(edge::equals).count(), within(0.2));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          route='stay' begin='0' end='300' vehsPerHour='52000'    | 1   | 52,000 veh/h into A at 00:00
          route='join' begin='3600' end='3600' number='5000'      | 1   | 60,000 veh/h into R2 at 01:00
          from='A' to='D' begin='300' end='600' vehsPerHour='600' | 100 | 60,000 veh/h into A at 00:05
          """)
  void aFlowBeyondTheTablesLimitIsTracedToItsLine(String flow, int scale, String message) {
    String routes = "<vehicle id='v' route='join' depart='0'/>\n<flow id='f' " + flow + "/>";

    assertThatThrownBy(() -> rows(routes, "", "<scale value='" + scale + "'/>"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("road.rou.xml, line 3")
        .hasMessageContaining(message);
  }

  @Test
  void duaroutersOwnErrorComesWithTheTripsLine() {
    String trips =
        "<trip id='good' depart='0' from='A' to='D'/>\n<trip id='bad' depart='1' from='D' to='A'/>";

    assertThatThrownBy(() -> rows(trips, "", ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("road.rou.xml, line 3", "No connection between", "'bad'");
  }

  private List<String> rows(String routes, String additional, String options) throws IOException {
    Path sumocfg = TestMotorway.configure(folder, net, routes, ROUTES + additional, options);
    return TestMotorway.propose(sumocfg, ImportOptions.DEFAULT)
        .demandTable()
        .lines()
        .skip(1)
        .toList();
  }
}
