package org.weft.roads.calibration.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.field.DroppedReadings;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.model.input.BadInputException;
import org.weft.roads.calibration.CalibrationData;

/** The same two hours around midnight, in each form in which detector data comes. */
class DetectorFormsTest {
  private static final String STATIONS =
      """
      ID\tFwy\tDir\tAbs_PM\tType\tLanes
      400001\t880\tN\t1.0\tML\t2
      400009\t880\tN\t1.0\tHV\t1
      400002\t880\tN\t1.4\tML\t2
      400003\t880\tN\t1.8\tML\t2
      """;
  private static final List<Integer> IDS = List.of(400001, 400002, 400003);
  private static final String LONG_HEADER = "time,station,lane,count,speed_mph\n";
  private static final int INTERVALS = 24;

  private final ReadingLog log = new ReadingLog();

  @TempDir private Path folder;

  /** One station's five minutes. Lane 1 is the innermost. */
  private record Row(int interval, int station) {
    String time(String pattern, int lateS) {
      return LocalDateTime.of(2013, 5, 14, 23, 0)
          .plusSeconds(300L * interval + lateS)
          .format(DateTimeFormatter.ofPattern(pattern, Locale.US));
    }

    int count(int lane) {
      return 100 + interval - 20 * lane;
    }

    int mph(int lane) {
      return 70 - 5 * lane - station % 10;
    }

    /** A text for each lane, in which #L, #Q and #V stand for its number, count and speed. */
    String lanes(String text) {
      return IntStream.of(1, 2)
          .mapToObj(
              lane ->
                  text.replace("#L", "" + lane)
                      .replace("#Q", "" + count(lane))
                      .replace("#V", "" + mph(lane)))
          .collect(Collectors.joining());
    }

    String longForm(String time) {
      return lanes(time + "," + station + ",#L,#Q,#V\n");
    }
  }

  @Test
  void clockTimesPassMidnightHoweverTheRowsAreSorted() throws IOException {
    Function<Row, String> form = r -> r.longForm(r.time("HH:mm", 0) + "-" + r.time("HH:mm", 300));

    assertRight(read(write("a.csv", LONG_HEADER, rows(), form)));
    assertRight(
        read(write("b.csv", LONG_HEADER, rows().sorted(Comparator.comparing(Row::station)), form)));
  }

  @Test
  void readingsListedTwiceCountOnce() throws IOException {
    Readings readings =
        read(
            write(
                "a.csv",
                LONG_HEADER,
                rows(),
                r ->
                    r.longForm(r.time("HH:mm:ss", r.interval % 3))
                        + r.longForm(r.time("HH:mm:ss", 7))));

    assertRight(readings);
    assertThat(log.dropped()).extracting(DroppedReadings::count).containsExactly(144L);
  }

  @Test
  void differentReadingsAtUnevenTimesAreRefused() throws IOException {
    Path file =
        write(
            "a.csv",
            LONG_HEADER,
            rows(),
            r ->
                r.longForm(r.time("HH:mm", 0))
                    + new Row(50, r.station).longForm(r.time("HH:mm", 60)));

    assertThatThrownBy(() -> read(file)).hasMessageContaining("uneven times");
  }

  @Test
  void readsPemsFiveMinuteFilesOneForEachDay() throws IOException {
    Function<Row, String> form =
        r ->
            "%s,%s,4,880,N,ML,.4,20,100,150,.05,60%s%s\n"
                .formatted(
                    r.time("MM/dd/yyyy HH:mm:ss", 0),
                    r.station,
                    r.lanes(",10,#Q,.05,#V,1"),
                    ",,,,,0".repeat(6));
    String elsewhere = "05/14/2013 23:00:00,400777,4,101,S,OR,,0,0,,,,,,,,0\n";

    assertRight(
        read(
            write("14.txt", elsewhere, rows().filter(r -> r.interval < 12), form),
            write("15.txt", "", rows().filter(r -> r.interval >= 12), form)));
  }

  @Test
  void readsPemsRawFiles() throws IOException {
    Function<Row, String> form =
        r ->
            r.time("MM/dd/yyyy HH:mm:ss,", 0)
                + r.station
                + r.lanes(",#Q,.0512,#V")
                + ",,,".repeat(6)
                + "\n";

    assertRight(read(write("raw.txt", "", rows(), form)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5 Minutes   | ,Lane #L Flow (Veh/5 Minutes),Lane #L Speed (mph) | pems_ID.csv
          Sample Time | ,ID Lane #L Flow,ID Lane #L Speed                 | export-N.csv
          time        | ,count_#L,speed_mph_#L                            | ID.csv
          """)
  void readsAWideTableForEachStation(String time, String lane, String name) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int id : IDS) {
      String header = time + new Row(0, id).lanes(lane) + ",Flow (Veh/5 Minutes),# Lane Points\n";
      files.add(
          write(
              name.replace("ID", "" + id).replace("N", "" + files.size()),
              header.replace("ID", "" + id),
              rows().filter(r -> r.station == id),
              r -> r.time("M/d/yyyy H:mm", 0) + r.lanes(",#Q,#V") + ",150,2\n"));
    }

    assertRight(read(files.toArray(Path[]::new)));
  }

  @Test
  void readsSumosInductionLoopOutput() throws IOException {
    Function<Row, String> form =
        r ->
            IntStream.of(1, 2)
                .mapToObj(
                    lane ->
                        "<interval begin='%s.00' id='%s_%s' flow='%s' speed='1' harmonicMeanSpeed='%s'/>\n"
                            .formatted(
                                82_800 + 300 * r.interval,
                                r.station,
                                2 - lane,
                                12 * r.count(lane),
                                0.44704 * r.mph(lane)))
                .collect(Collectors.joining());
    Path file = write("e1.xml", "<?xml version='1.0'?>\n<!-- a, b -->\n<detector>\n", rows(), form);
    String open = Files.readString(file);

    assertThatThrownBy(() -> read(file)).hasMessageContaining("cut short");
    assertRight(read(Files.writeString(file, open + "</detector>")));
    assertRight(
        read(
            Files.writeString(file, open.replace("speed='1' harmonicMeanS", "s") + "</detector>")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <fcd-export/>                                                              | starts with <fcd-export>. Give the output of SUMO's induction loops
          <detector><interval begin='0' id='a' meanSpeed='1'/></detector>            | <interval> has no attribute flow
          <detector><interval begin='0' id='400001_2' flow='1' speed='1'/></detector> | Name the loops 400001_0 to 400001_1
          time,Lane 1 Flow (veh/h)~7:00,5                                            | does not say which station
          time,station,Lane 1 Flow (veh/h)~7:00,400001,5                             | has no speed beside it
          time,station,Lane 3 Flow (veh/h)~7:00,400001,5                             | gives 400001 only 2
          """)
  void namesWhatIsWrong(String content, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("a"), content.replace('~', '\n'));

    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "count, flow_veh_h, unit of the flows",
    "count, flow_veh_30s, unit of the flows",
    "speed_mph, speed_ms, unit of the speeds"
  })
  void warnsOfAUnitThatMakesTheValuesAbsurd(String right, String wrong, String warning)
      throws IOException {
    Path file =
        write(
            "a.csv", LONG_HEADER.replace(right, wrong), rows(), r -> r.longForm(r.time("H:mm", 0)));

    read(file);

    assertThat(log.warnings()).anyMatch(note -> note.contains(warning));
  }

  @Test
  void countsThatBalanceGetNoNote() throws IOException {
    Path file = write("a.csv", LONG_HEADER, rows(), r -> r.longForm(r.time("H:mm", 0)));

    CalibrationData data = FieldData.read(options(file)).dataset();

    assertThat(data.notes()).noneMatch(note -> note.contains("leave than enter"));
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void readsI210sStationsAsTheyAre() {
    Path file =
        Path.of(System.getProperty("weft.home"), "../shared/real/i210/Data/stationData.csv");
    assumeTrue(Files.exists(file), "the I-210 data in ../shared is absent");

    StationTable stations =
        StationTable.read(
            new FieldOptions(List.of(), file, Optional.empty(), Optional.empty(), 160), log);

    assertThat(stations.mainline()).hasSize(45).first().extracting(Station::id).isEqualTo("717631");
  }

  private static void assertRight(Readings readings) {
    assertThat(List.of(readings.startS(), readings.intervalS(), readings.intervals()))
        .containsExactly(82_800, 300, INTERVALS);
    assertThat(readings.lanes()).hasSize(IDS.size());
    readings
        .lanes()
        .forEach(
            (station, outermostFirst) -> {
              for (int interval = 0; interval < INTERVALS; interval++) {
                Row row = new Row(interval, Integer.parseInt(station.id()));
                for (int lane = 1; lane <= 2; lane++) {
                  Readings.Lane read = outermostFirst.get(2 - lane);
                  assertThat(read.flow()[interval]).isEqualTo(12f * row.count(lane));
                  assertThat(read.speed()[interval])
                      .isCloseTo(1.609344f * row.mph(lane), within(1e-3f));
                }
              }
            });
  }

  private static Stream<Row> rows() {
    return IntStream.range(0, INTERVALS)
        .boxed()
        .flatMap(interval -> IDS.stream().map(id -> new Row(interval, id)));
  }

  private Path write(String name, String header, Stream<Row> rows, Function<Row, String> form)
      throws IOException {
    return Files.writeString(
        folder.resolve(name), rows.map(form).collect(Collectors.joining("", header, "")));
  }

  private Readings read(Path... files) throws IOException {
    FieldOptions options = options(files);
    return ReadingGrid.read(options, StationTable.read(options, log), log);
  }

  private FieldOptions options(Path... files) throws IOException {
    Path stations = Files.writeString(folder.resolve("meta.txt"), STATIONS);
    return new FieldOptions(List.of(files), stations, Optional.empty(), Optional.empty(), 160);
  }
}
