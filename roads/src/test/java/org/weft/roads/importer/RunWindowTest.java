package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.control.Limits;
import org.weft.model.demand.Demand;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** A run sees the traffic that the user's whole simulation has in its window. */
final class RunWindowTest {
  private static final Sumo SUMO = new Sumo();
  private static final String ROUTE = "<route id='r' edges='A B W D'/>";
  private static final String HOUR = "<end value='3600'/>";

  @TempDir private static Path shared;
  private static Path net;
  @TempDir private Path folder;

  @BeforeAll
  static void buildNetwork() throws IOException {
    net = new TestMotorway().weave().build(shared);
  }

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  /** Beside each case runs a flow of one vehicle a minute, which keeps the table an hour long. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <flow id='f' route='r' begin='0' number='1200'/>                           | 0  | 40
          <flow id='f' route='r' number='1200'/>                                     | 30 | 40
          <flow id='f' route='r' end='3600' number='1200'/>                          | 30 | 40
          <flow id='f' route='r' begin='begin' number='1200'/>                       | 30 | 40
          <flow id='f' route='r' period='3' number='100'/>                           | 4  | 20
          <flow id='f' route='r' period='3' number='100'/>                           | 30 | 0
          <flow id='f' route='r' probability='0.5' number='100'/>                    | 30 | 0
          <flow id='f' route='r' begin='200' period='3' number='100'/>               | 0  | 0
          <flow id='f' route='r' begin='200' period='3'/>                            | 0  | 0
          <interval begin='0' end='1200'><flow id='f' route='r' number='200'/></interval> | 10 | 20
          <interval begin='0' end='1200'><include href='more.xml'/></interval>       | 10 | 20
          <include href='more.xml'/>                                                 | 30 | 7
          <vehicle id='v' route='r' depart='begin'/>                                 | 30 | 0
          <vehicle id='v' route='r' depart='9'/><flow id='f' route='r' period='3'/>  | 30 | 0
          """)
  void aWindowLeavesTheTimesOfFlowsAlone(String routes, int fromMinute, int vehicles)
      throws IOException {
    Files.writeString(
        folder.resolve("more.xml"), "<routes><flow id='f' route='r' number='200'/></routes>");
    Path file = imported("<flow id='o' route='r' period='60'/>" + routes, "", HOUR);
    Scenario scenario = twoMinutes(file, fromMinute);

    assertThat(demanded(scenario)).isEqualTo(2 + vehicles);
  }

  @Test
  void withoutAnEndAFlowLastsADay() throws IOException {
    Path file = imported("<flow id='f' route='r' begin='0' number='14400'/>", "", "");

    assertThat(demanded(twoMinutes(file, 30))).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1, 20", "2, 1, 80", "1, 0.5, 20"})
  void aScaledFlowGoesOnLateInItsTime(double factor, double typeScale, double vehicles)
      throws IOException {
    Path file =
        imported(
            "<vType id='t' scale='%s'/><flow id='f' type='t' route='r' period='3'/>"
                .formatted(typeScale),
            "",
            HOUR);

    assertThat(demanded(twoMinutes(file, 50, "run.demand=" + factor)))
        .isCloseTo(vehicles, within(1.0));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"><flow begin='0' end='3600' route='r' vehsPerHour='600'/>", "file='counts.xml'>"})
  void aCalibratorDoesNotMakeUpForTheTimeBeforeTheRun(String rest) throws IOException {
    Files.writeString(
        folder.resolve("counts.xml"),
        """
        <additional><flow begin='0' route='r' vehsPerHour='300'/>
        <flow begin='100' end='200' route='r' vehsPerHour='900'/>
        <flow begin='200' end='3600' route='r' vehsPerHour='600'/></additional>""");
    Path file = imported("", "<calibrator id='c' edge='A' pos='9' " + rest + "</calibrator>", HOUR);

    assertThat(demanded(twoMinutes(file, 58))).isCloseTo(20, within(2.0));
  }

  @Test
  void personsAndSignalsKeepTheirTimes() throws IOException {
    Path signalled = folder.resolve("signalled.net.xml");
    Files.writeString(
        signalled,
        Files.readString(net)
            .replaceFirst(
                "<junction ",
                "<tlLogic id='s' type='static' programID='0' offset='begin'>"
                    + "<phase duration='9' state='G'/></tlLogic>$0")
            .replace("from=\"W\" to=\"X\"", "from=\"W\" to=\"X\" tl='s' linkIndex='0'"));
    String routes =
        """
        <flow id='o' route='r' period='60'/>
        <personFlow id='p' number='9'><walk edges='X'/></personFlow>""";
    Path file =
        write(TestMotorway.configure(folder, signalled, routes, ROUTE, "<b v='70'/>" + HOUR));

    try (SumoPlant plant = SUMO.open(twoMinutes(file, 30), 1001)) {
      assertThat(plant.files().values())
          .map(content -> new String(content, StandardCharsets.UTF_8))
          .anyMatch(text -> text.contains("offset=\"70\""))
          .anyMatch(text -> text.contains("number=\"9\" begin=\"70\" end=\"3600\""));
    }
  }

  @Test
  void aScenarioWithoutTheConfigurationsTimesTakesThoseOfItsTable() throws IOException {
    Path file = imported("<flow id='f' route='r' number='1200'/>", "", HOUR);
    Files.writeString(file, Files.readString(file).replaceAll("(?m)^  (begin|end) = .*$", ""));

    assertThat(demanded(twoMinutes(file, 30))).isEqualTo(40);
  }

  @ParameterizedTest
  @CsvSource({"240, 420, 420", "7, 397, 397", "86370, 86760, 86760", "100, 445, 430"})
  void aRunCoversTheConfigurationsOwnTimes(int beginS, int endS, int runEndS) throws IOException {
    Path file =
        imported(
            "<flow id='f' route='r' begin='0' end='90000' period='3'/>",
            "",
            "<begin value='%s'/><end value='%s'/>".formatted(beginS, endS));
    Scenario scenario = Scenarios.load(file.toString());

    assertThat(scenario.timing().startS()).isEqualTo(beginS);
    assertThat(scenario.timing().endS()).isEqualTo(runEndS);
    assertThat(demanded(scenario)).isCloseTo((runEndS - beginS) / 3.0, within(1.0));
    assertThat(forecast(scenario)).isCloseTo((runEndS - beginS) / 3.0, within(0.1));
    assertThat(scenario.warnings()).hasSize(runEndS == endS ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"900, 900", "86400, 3900"})
  void theRoadClearsUntilTheConfigurationEndsOrForAnHour(int endS, int runEndS) throws IOException {
    Path file =
        imported("<flow id='f' route='r' end='300' period='3'/>", "", "<e v='" + endS + "'/>");

    assertThat(Scenarios.load(file.toString()).timing().endS()).isEqualTo(runEndS);
  }

  private Path imported(String routes, String additional, String options) throws IOException {
    return write(TestMotorway.configure(folder, net, routes, ROUTE + additional, options));
  }

  private Path write(Path sumocfg) throws IOException {
    return TestMotorway.propose(sumocfg, ImportOptions.DEFAULT).writeTo(folder);
  }

  private static Scenario twoMinutes(Path file, int fromMinute) {
    return twoMinutes(file, fromMinute, "run.demand=1");
  }

  private static Scenario twoMinutes(Path file, int fromMinute, String setting) {
    return Scenarios.load(
        file.toString(),
        "run.from=" + TimeOfDay.format(60 * fromMinute),
        "run.to=" + TimeOfDay.format(60 * fromMinute + 120),
        setting);
  }

  private static double demanded(Scenario scenario) {
    try (SumoPlant plant = SUMO.open(scenario, 1001)) {
      TestScenarios.run(plant, scenario, Limits.of(scenario).open());
      return plant.tally().demanded();
    }
  }

  private static double forecast(Scenario scenario) {
    Demand demand = scenario.historicalDemand();
    return IntStream.range(scenario.timing().startS(), scenario.timing().endS())
        .mapToDouble(timeS -> demand.entryFlow(demand.rowAt(timeS), 0) / 3600)
        .sum();
  }
}
