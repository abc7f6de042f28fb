package org.weft.model.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;

class DemandTableTest {
  private static final Corridor CORRIDOR = Scenarios.load("weave").corridor();
  private static final String HEADER = "time,main,ws1-on,ws1-off~";

  private final List<String> warnings = new ArrayList<>();

  @Test
  void readsColumnsInAnyOrderAndIgnoresOthers() {
    Demand demand =
        read("WS1 off;Note;Main (veh/h);ws1_on;Time~1000;wet;3000,0;1000;7:00 AM~0;;10;5;7:15 AM");

    assertThat(demand.entryFlow(0, 0)).isEqualTo(3000);
    assertThat(demand.entryFlow(1, 1)).isEqualTo(5);
    assertThat(demand.exitShare(0, 0)).isEqualTo(0.25);
    assertThat(demand.endS()).isEqualTo(7 * 3600 + 1800);
  }

  @ParameterizedTest
  @CsvSource({
    "cp1251,съезд",
    "GBK,匝道",
    "windows-31j,出口表",
    "cp1250,wjeżdżać",
    "x-MacRoman,Süd",
    "UTF-16,Süd"
  })
  void aReleasedScenarioMayNameItsRampsInANationalCodePage(String encoding, String id) {
    String road =
        """
        corridor.segments = [
          { id = a, length = 500, lanes = 2 }
          { id = b, length = 300, lanes = 3, on-ramp { id = "%s" } }
        ]
        demand = "d.csv"
        """
            .formatted(id);
    byte[] table =
        ("time,main," + id + "\n7:00,900,55\n7:05,900,55\n").getBytes(Charset.forName(encoding));

    Scenario scenario = Scenario.of(new ScenarioBundle("road", road, Map.of("d.csv", table)));

    assertThat(scenario.historicalDemand().entryFlow(0, 1)).isEqualTo(55);
  }

  @Test
  void continuesPastMidnight() {
    Demand demand = read(HEADER + "23:30,1,1,1~0:00,1,1,1~0:30,1,1,1");

    assertThat(IntStream.rangeClosed(0, 3).map(demand::startS))
        .containsExactly(84_600, 86_400, 88_200, 90_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7:05,1,1,1~7:00,1,1,1            | , line 3, column time: "7:00" is not later
          7:00,1,1,1~7:00,2,1,1            | , line 3: has the same time as line 2
          23:55,1,1,1~0:05,1,1,1~0:00,1,1,1| , line 4, column time: "0:00" is not later
          7:00,1,-1,1~7:05,1,1,1           | , line 2, column ws1-on: "-1" is negative
          7:00,1,1,1~7:05,,1,1             | , line 3, column main: the value is missing
          7:00,1e9,1,1~7:05,1,1,1          | , line 2, column main: "1e9" is out of range
          7:00,1,1,1                       | : needs at least two rows
          """)
  void namesTheFault(String rows, String message) {
    assertThatThrownBy(() -> read(HEADER + rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("demand.csv" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          07:00-07:05,A~07:05-07:10,B~07:10-07:15,C                         | 0
          7:00,A~7:00,A~7:05,B~7:05,B~7:10,C~7:10,C                         | 1
          7:00:02,A~7:04:57,B~7:10:01,C                                     | 1
          7:00:00,A~7:00:07,A~7:05:00,B~7:05:07,B~7:10:00,C~7:10:07,C       | 1
          """)
  void intervalsRepeatsAndJitterGiveTheCleanTable(String rows, int warned) {
    Demand demand =
        read(HEADER + rows.replace("A", "900,1,1").replace("B", "800,1,1").replace("C", "700,1,1"));

    assertThat(IntStream.rangeClosed(0, demand.rows()).map(demand::startS))
        .containsExactly(25_200, 25_500, 25_800, 26_100);
    assertThat(IntStream.range(0, 3).mapToDouble(row -> demand.entryFlow(row, 0)))
        .containsExactly(900.0, 800.0, 700.0);
    assertThat(warnings).hasSize(warned);
  }

  @Test
  void unevenRowsStayAsWrittenAndAnIntervalGivesTheLastOnesEnd() {
    Demand demand = read(HEADER + "6:00-7:00,900,1,1~7:00-7:20,800,1,1~7:20-7:25,700,1,1");

    assertThat(IntStream.rangeClosed(0, 3).map(demand::startS))
        .containsExactly(21_600, 25_200, 26_400, 26_700);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7:00,2.567,1,1~7:05,2.961,1,1       | line 3, column main: 2.961 veh/h is the mainline's highest
          7:00,2567,846,1~7:05,2961,1.066,1   | line 3, column ws1-on: 1.066 veh/h stands beside
          7:00,30000,1,1~7:05,2961,1,1        | line 2, column main: 30000 veh/h is far more
          """)
  void warnsOfAFlowThatIsAbsurd(String rows, String warning) {
    read(HEADER + rows);

    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void refusesCountsInAnotherUnit() {
    assertThatThrownBy(() -> read("time,main (veh/5min),ws1-on,ws1-off~7:00,1,1,1~7:05,1,1,1"))
        .hasMessageContainingAll("line 1", "\"main (veh/h)\"", "\"main (veh/5min)\"");
  }

  private Demand read(String text) {
    byte[] content = text.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    return DemandTable.read("demand.csv", content, CORRIDOR, Optional.empty(), warnings::add);
  }
}
