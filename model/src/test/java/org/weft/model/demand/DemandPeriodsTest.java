package org.weft.model.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenarios;

/** Which period each row of a demand table covers. In the rows, ~ parts one stamp from the next. */
class DemandPeriodsTest {
  private static final Corridor CORRIDOR = Scenarios.load("weave").corridor();

  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Start Time          | 7:00~7:15~7:30
          Time Period Ending  | 7:15~7:30~7:45
          end                 | 7:14~7:29~7:44
          interval_end        | 7:14:59~7:29:59~7:44:59
          end_s               | 26100~27000~27900
          from,to             | 7:00,7:15~7:15,7:30~7:30,7:45
          time,to             | 7:00,Leeds~7:15,Leeds~7:30,Leeds
          time                | 7:00-7:14~7:15-7:29~7:30-7:44
          time                | 1715670000~1715670900~1715671800
          time_s              | 1715670000~1715670900~1715671800
          timestamp           | 1715670000000~1715670900000~1715671800000
          time                | 202405140700~20240514071500~20240514T073000
          time                | 2024-05-14 07:00-05:00~2024-05-14 07:15-05:00~2024-05-14 07:30-05:00
          """)
  void everyWayToStampThreeQuartersOfAnHourGivesTheSameRows(String heading, String stamps) {
    Demand demand = read(heading, stamps);

    assertThat(boundaries(demand)).isEqualTo("07:00 07:15 07:30 07:45");
    assertThat(mainFlows(demand)).containsExactly(1000.0, 1100.0, 1200.0);
    assertThat(demand.gaps()).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void datedRowsMayComeInAnyOrder() {
    Demand demand = read("date,time", "2024-05-15,0:15~2024-05-15,0:00~2024-05-14,23:45");

    assertThat(boundaries(demand)).isEqualTo("23:45 24:00 24:15 24:30");
    assertThat(mainFlows(demand)).containsExactly(1200.0, 1100.0, 1000.0);
  }

  @Test
  void aFirstEndAtMidnightClosesTheDayBefore() {
    assertThat(boundaries(read("end time", "0:00~0:15"))).isEqualTo("23:45 24:00 24:15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time      | 7:00-7:05~7:05-7:10~16:00-16:05~16:05-16:10 | 07:10 | 16:00 | 16:10
          time      | 7:00-7:05~7:05-7:10~16:00-16:05             | 07:10 | 16:00 | 16:05
          time      | 7:00-7:04~7:05-7:09~7:15-7:19               | 07:10 | 07:15 | 07:20
          time      | 7:00~7:05~16:00~16:05                       | 07:10 | 16:00 | 16:10
          start,end | 7:00,7:05~7:05,7:10~16:00,16:05             | 07:10 | 16:00 | 16:05
          end       | 7:05~7:10~16:05~16:10                       | 07:10 | 16:00 | 16:10
          time      | 0:00~0:15~23:30~23:45                       | 00:30 | 23:30 | 24:00
          date,time | 2024-05-14,7:00~,7:30~2024-05-15,7:00~,7:30 | 08:00 | 31:00 | 32:00
          """)
  void findsAGap(String heading, String stamps, String from, String to, String end) {
    Demand demand = read(heading, stamps);

    assertThat(demand.gaps())
        .containsExactly(new Demand.Gap("demand.csv, line 4", seconds(from), seconds(to)));
    assertThat(demand.endS()).isEqualTo(seconds(end));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6:00~7:00~7:20~9:00                 |
          00:04 to 00:09~00:09 to 00:10:30    |
          7:00~7:05~7:15~7:20                 | the flows of 07:05 hold until 07:15
          7:00~7:05~7:10~9:00                 | the flows of 07:10 hold until 09:00
          7:00-8:00~7:15-8:15                 | starts before the one above it ends
          7:14~7:29~7:44                      | look like the ends of intervals
          """)
  void aRowMayHoldUntilTheNext(String stamps, String warning) {
    assertThat(read("time", stamps).gaps()).isEmpty();
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(warning);
    }
  }

  @Test
  void oneIntervalIsATable() {
    assertThat(boundaries(read("time", "07:00-08:00"))).isEqualTo("07:00 08:00");
  }

  @Test
  void aTitleWithAStartAndAnEndIsNotTheHeader() {
    String title = "Start,7:00,End,7:10,Period,AM,From,A1,To,A2,Interval,5 min\n";

    assertThat(mainFlows(read(title + "time,main,ws1-on,ws1-off\n7:00,500,1,1\n7:05,600,1,1\n")))
        .containsExactly(500.0, 600.0);
  }

  @Test
  void anOffRampThatCountsMoreThanReachesItIsWarnedOf() {
    read("time,main,ws1-on,ws1-off\n7:00,500,100,600\n7:05,500,100,900\n");

    assertThat(warnings).singleElement().asString().contains("line 3, column ws1-off: only 600");
  }

  @Test
  void joinedExportsMayRepeatTheirHeader() {
    String header = "time,main,ws1-on,ws1-off\n";

    assertThat(mainFlows(read(header + "7:00,500,1,1\n" + header + "7:05,600,1,1\n")))
        .containsExactly(500.0, 600.0);
  }

  private Demand read(String heading, String stamps) {
    String[] rows = stamps.split("~", -1);
    return read(
        IntStream.range(0, rows.length)
            .mapToObj(row -> rows[row] + "," + (1000 + 100 * row) + ",200,300\n")
            .collect(Collectors.joining("", heading + ",main,ws1-on,ws1-off\n", "")));
  }

  private Demand read(String text) {
    byte[] content = text.getBytes(StandardCharsets.UTF_8);
    return DemandTable.read("demand.csv", content, CORRIDOR, Optional.empty(), warnings::add);
  }

  private static String boundaries(Demand demand) {
    return IntStream.rangeClosed(0, demand.rows())
        .mapToObj(row -> TimeOfDay.format(demand.startS(row)))
        .collect(Collectors.joining(" "));
  }

  private static List<Double> mainFlows(Demand demand) {
    return IntStream.range(0, demand.rows())
        .mapToObj(row -> Math.rint(demand.entryFlow(row, 0)))
        .toList();
  }

  private static int seconds(String clock) {
    return TimeOfDay.parse(clock).orElseThrow();
  }
}
