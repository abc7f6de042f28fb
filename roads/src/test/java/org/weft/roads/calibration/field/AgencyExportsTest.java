package org.weft.roads.calibration.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.field.LaneSide;
import org.weft.model.demand.Demand;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.Timing;
import org.weft.roads.calibration.Recording;
import org.weft.roads.calibration.field.FieldOptions.Toward;

/**
 * Three stations of two lanes that carry 1,200 veh/h from 07:00 and 2,400 from 08:00, as agencies
 * export them. In a row's template, #S is the station, #Q a lane's count of 15 minutes and #A the
 * station's. #D is the date, #T the start, #E the end, #L its last minute and #U the Unix time.
 */
class AgencyExportsTest {
  private static final String STATIONS =
      "station,type,lanes,position_m\n4001,mainline,2,0\n4002,mainline,2,600\n4003,mainline,2,1200\n";
  private static final String HEADER = "date,time,station,lane,count,speed_kmh";
  private static final String LANES = "#D,#T,#S,1,#Q,95~#D,#T,#S,2,#Q,105";
  private static final LocalDateTime START = LocalDateTime.of(2024, 3, 5, 7, 0);

  @TempDir private Path folder;
  private String stations = STATIONS;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Time Period Ending,station,lane | #L,#S,1~#L,#S,2                 |
          end_time,station,lane           | #E,#S,1~#E,#S,2                 |
          Start Time,End Time,site,lane   | #T,#E,#S,1~#T,#E,#S,2           |
          time,station,lane               | #L,#S,1~#L,#S,2                 | read as the ends
          time,station,lane               | #L:59,#S,1~#L:59,#S,2           | read as the ends
          time,station,lane               | #U,#S,1~#U,#S,2                 |
          time_s,station,lane             | #U,#S,1~#U,#S,2                 |
          timestamp,station,lane          | #U000,#S,1~#U000,#S,2           |
          time,station,lane               | #T,#S,lane1~#T,#S,Lane 02       |
          time,station,Lane No.           | #T,#S,L1~#T,#S,2E+00            |
          time,station,lane               | #T,#S,0~#T,#S,1                 |
          time,station,lane               | #T,#S,1~#T,#S,2~#T,#S,Total     |
          time,station,lane               | #T,#S,0~#T,#S,1~#T,#S,2         | Lane 0 is left out
          time,station,lane               | #T,#S,Hardshoulder~#T,#S,1~#T,#S,2 | counted vehicles
          """)
  void everyLayoutGivesTheSameDemand(String keys, String rows, String warning) throws IOException {
    String template = rows.replace("~", ",#Q,100~") + ",#Q,100";

    assertRight(read(keys + ",count,speed_kmh", rows(template)), warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,station,count,speed_kmh                                  | #T,#S,#A,100
          time,station,lane,count,speed_kmh                             | #T,#S,all,#A,100
          time,station,lane,count,speed_kmh                             | #T,#S,1,#A,100
          time,station,lane,count,speed_kmh                             | #T,#S,0,#A,100
          Site Name,Report Date,Time Period Ending,Avg mph,Total Volume | #S,#D 00:00:00,#L:00,62,#A
          """)
  void aStationsTotalIsNotMultipliedByItsLanes(String header, String row) throws IOException {
    assertRight(read(header, rows(row)), "split evenly");
  }

  @Test
  void anEmptyShoulderIsLeftOutWithANote() throws IOException {
    FieldData field = read(HEADER, rows(LANES + "~#D,#T,#S,Hard shoulder,0,"));

    assertRight(field, null);
    assertThat(field.dataset().notes())
        .anyMatch(note -> note.contains("\"Hard shoulder\" is left"));
  }

  @Test
  void datedRowsMayComeInAnyOrder() throws IOException {
    List<String> rows = rows(LANES);
    Collections.shuffle(rows, new Random(1));

    assertRight(read(HEADER, rows), null);
  }

  @Test
  void rowsByClassAreRefusedWithTwoOfTheirLines() {
    String header = "time,station,lane,count,speed_kmh,class";
    List<String> byClass = rows("#T,#S,1,#Q,90,car~#T,#S,2,#Q,90,car");
    byClass.addAll(rows("#T,#S,1,20,80,truck~#T,#S,2,20,80,truck"));

    assertThatThrownBy(() -> read(header, byClass))
        .hasMessageContaining("line 50: has the same station, lane and time as line 2")
        .hasMessageContaining("add up their flows");
  }

  @Test
  void aLaneThatNoStationMeasuresIsNotMadeUp() {
    stations = STATIONS.replace(",2,", ",3,");

    assertThatThrownBy(() -> read(HEADER, rows(LANES)))
        .hasMessageContaining("no readings of any mainline station's last lane");
  }

  @Test
  void aLaneThatTheFirstStationLacksIsEstimatedWithAWarning() throws IOException {
    List<String> rows = rows(LANES);
    rows.removeIf(row -> row.contains(",4001,2,"));

    assertRight(
        read(HEADER, rows),
        "Station 4001 has no usable flow in some of its lanes from 07:00 to 09:00");
  }

  @Test
  void aStationThatIsBlankBelowItsFirstRowIsNotDropped() {
    assertThatThrownBy(() -> read(HEADER, rows("#D,#T,#S,1,#Q,95~#D,#T,,2,#Q,105")))
        .hasMessageContaining("line 3, column station: the value is missing");
  }

  @Test
  void countsOverALongerIntervalAreNotTakenForHigherFlows() {
    List<String> rows = rows(LANES);
    rows.removeIf(row -> row.matches(".*:[14]5,4003,.*"));

    assertThatThrownBy(() -> read(HEADER, rows))
        .hasMessageContaining("\"4003\" has a count every 1800 s here");
  }

  @Test
  void demandStartsWithTheFirstStationsReadings() throws IOException {
    List<String> rows = rows(LANES);
    rows.removeIf(row -> row.contains("07:00,4001"));

    Demand demand = scenario(read(HEADER, rows)).historicalDemand();

    assertThat(demand.startS(0)).isEqualTo(7 * 3600 + 900);
    assertThat(demand.entryFlow(0, 0)).isEqualTo(1200);
  }

  @Test
  void pemsDaysAWeekApartAreMonthFirstAndLeaveAGap() throws IOException {
    stations =
        """
        Fwy,Abs PM,ID,Lanes,Type
        US101-N,10,4001,2,Mainline
        US101-N,10.5,4009,1,HOV
        US101-N,10.5,4008,1,Coll/Dist
        US101-N,10.5,4002,2,Mainline
        US101-N,11,4003,2,Mainline
        """;
    List<String> rows = rows("03/12/2024 #T:00,#S,1,#Q,95~03/12/2024 #T:00,#S,2,#Q,95");
    rows.addAll(rows.stream().map(row -> row.replace("03/12", "03/05")).toList());

    FieldData field =
        read("time,station,lane,count,speed_kmh", rows, Optional.empty(), Optional.empty());
    Scenario scenario = scenario(field);

    assertThat(field.dataset().notes()).contains("Left out 2 stations of type Coll/Dist, HOV.");
    assertThat(field.dataset().warnings()).singleElement().asString().contains("09:00 to 175:00");
    assertThat(field.dataset().heldOut())
        .extracting(Recording::name)
        .containsExactly("08:00 to 09:00", "176:00 to 177:00");
    assertThat(scenario.historicalDemand().rows()).isEqualTo(16);
    assertThat(scenario.historicalDemand().gaps()).hasSize(1);
    assertThat(scenario.timing().endS()).isEqualTo(9 * 3600);
  }

  /** The scenario also has the sample and step that the shipped policies were trained for. */
  private void assertRight(FieldData field, String warning) {
    Scenario scenario = scenario(field);
    Demand demand = scenario.historicalDemand();

    assertThat(scenario.timing()).isEqualTo(new Timing(7 * 3600, 9 * 3600, 30, 120, 600));
    assertThat(IntStream.range(0, demand.rows()).map(row -> (int) demand.entryFlow(row, 0)))
        .containsExactly(1200, 1200, 1200, 1200, 2400, 2400, 2400, 2400);
    if (warning == null) {
      assertThat(field.dataset().warnings()).isEmpty();
    } else {
      assertThat(field.dataset().warnings()).anyMatch(text -> text.contains(warning));
    }
  }

  private Scenario scenario(FieldData field) {
    return Scenarios.load(field.writeScenario(folder).toString());
  }

  private static List<String> rows(String template) {
    DateTimeFormatter clock = DateTimeFormatter.ofPattern("HH:mm");
    List<String> rows = new ArrayList<>();
    for (int interval = 0; interval < 8; interval++) {
      LocalDateTime start = START.plusMinutes(15L * interval);
      int count = interval < 4 ? 150 : 300;
      for (String station : List.of("4001", "4002", "4003")) {
        template
            .replace("#S", station)
            .replace("#Q", "" + count)
            .replace("#A", "" + 2 * count)
            .replace("#D", start.toLocalDate().toString())
            .replace("#T", start.format(clock))
            .replace("#E", start.plusMinutes(15).format(clock))
            .replace("#L", start.plusMinutes(14).format(clock))
            .replace("#U", "" + start.toEpochSecond(ZoneOffset.UTC))
            .replace('~', '\n')
            .lines()
            .forEach(rows::add);
      }
    }
    return rows;
  }

  private FieldData read(String header, List<String> rows) throws IOException {
    return read(header, rows, Optional.of(LaneSide.OUTER), Optional.of(Toward.HIGHER));
  }

  private FieldData read(
      String header, List<String> rows, Optional<LaneSide> side, Optional<Toward> toward)
      throws IOException {
    return FieldData.read(
        new FieldOptions(
            List.of(
                Files.writeString(
                    folder.resolve("loops.csv"), header + "\n" + String.join("\n", rows))),
            Files.writeString(folder.resolve("stations.csv"), stations),
            side,
            toward,
            160));
  }
}
