package org.weft.model.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.input.BadInputException;

class TableTest {
  private static final String CLEAN = "time,café,speed_kmh\n07:00,1234.5,80\n07:05,7,62.25\n";
  private static final List<String> HEADINGS = List.of("time", "café", "speed_kmh");
  private static final List<Double> VALUES = List.of(25200.0, 1234.5, 80.0, 25500.0, 7.0, 62.25);

  static Stream<String> sameTable() {
    String european = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r").strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",\n") + ",,,\n\n  \n",
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("1234.5", "\"1,234.5\""),
        CLEAN.replace("1234.5", "1.2345E+03").replace("80", "８０"),
        CLEAN.replace("time,café,speed_kmh", " TIME ,Cafe\u0301,\"Speed\n(km/h)\""),
        CLEAN.replace("speed_kmh\n", "speed\nhh:mm,,km/h\n"),
        CLEAN.replace("speed_kmh\n", "speed_kmh\n,-,-\n"),
        CLEAN + "Total,1241.5,142.25\n",
        "Counts, \"north\" gate; 3\" loop\n\"Exported,today,by,the,office\ntime,7:00\n\n" + CLEAN,
        european,
        "sep=;\n" + european.replace("1234", "1.234"),
        european.replace("1234", "1\u00A0234"));
  }

  @ParameterizedTest
  @MethodSource("sameTable")
  void readsATableHoweverItIsLaidOut(String text) {
    assertThat(values(text.getBytes(UTF_8))).isEqualTo(VALUES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "cp1252"})
  void readsMarkedUnicodeAndWindows1252(String encoding) {
    assertThat(values(CLEAN.getBytes(Charset.forName(encoding)))).isEqualTo(VALUES);
  }

  @ParameterizedTest
  @CsvSource({"cp1251,съезд", "GBK,匝道", "windows-31j,出口表", "cp1250,wjeżdżać"})
  void anIdInAnotherCodePageIsMissedWithItsPlace(String encoding, String id) {
    byte[] content = ("time," + id + "\n7:00,5\n").getBytes(Charset.forName(encoding));

    try (Table table = Table.of("t.csv", content, List.of("time", id))) {
      assertThatThrownBy(() -> table.column(id))
          .hasMessageStartingWith("t.csv, line 1: there is no column")
          .hasMessageContaining("save the file as UTF-8");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7:00                      | 07:00:30.5                | 25200 | 25230.5
          12:00 AM                  | 12:05 p.m.                | 0     | 43500
          7 AM                      | 7:00:00\u202FPM           | 25200 | 68400
          23:55                     | 24:05                     | 86100 | 86700
          2024-02-28T23:55:00Z      | 2024-03-01 00:05          | 86100 | 173100
          01/02/2024 23:55          | 02/02/2024 0:05           | 86100 | 86700
          1/2/24 11:55 PM           | 1/3/24                    | 86100 | 86400
          14.05.2013 07:00          | 17.05.2013 07:00          | 25200 | 284400
          Tue, 14 May 2013 07:00    | May 15, 2013 7:00 AM      | 25200 | 111600
          2024-03-10T01:55:00-05:00 | 2024-03-10T03:00:00-0400  | 6900  | 7200
          07:00-07:05               | 07:05-07:10               | 25200 | 25500
          07:00–07:05               | 07:05 — 07:10             | 25200 | 25500
          7:00 - 7:05               | 7:05 to 7:10              | 25200 | 25500
          07:00−07:05               | 07:05～07:10              | 25200 | 25500
          07:00:00-07:04:59         | 07:05:00-07:09:59         | 25200 | 25500
          0700-0705                 | 0705-0710                 | 25200 | 25500
          11:55-12:00 PM            | 12:00-12:05 PM            | 42900 | 43200
          11:55 PM - 12:00 AM       | 12:00 AM - 12:05 AM       | 86100 | 86400
          23:55-00:00               | 00:00-00:05               | 86100 | 86400
          2024-05-14 07:00-08:00    | 2024-05-14 08:00-09:00    | 25200 | 28800
          14-05-2024 07:00-07:05    | 14-05-2024 07:05-07:10    | 25200 | 25500
          2024-05-14T23:55/2024-05-15T00:00 | 2024-05-15T00:00/2024-05-15T00:05 | 86100 | 86400
          07:00+02:00               | 07:05+02:00               | 25200 | 25500
          45426.29167               | 45427,25                  | 25200 | 108000
          23:59:30                  | 0:00                      | 86370 | 86400
          """)
  void readsTimes(String first, String second, double firstS, double secondS) {
    assertThat(values("time;café;speed_kmh\n%s;0;0\n%s;0;0\n".formatted(first, second)))
        .containsExactly(firstS, 0.0, 0.0, secondS, 0.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7:00;1.234;5                   | line 3, column café: "1.234" could be 1234 or
          7:00;;5                        | line 3, column café: the value is missing
          7:00;#N/A;5                    | line 3, column café: the value is missing
          7:00;5                         | line 3, column speed_kmh: the value is missing
          7:00;5;-1                      | line 3, column speed_kmh: "-1" is negative
          7:00;5;50 mph                  | line 3, column speed_kmh: "50 mph" is not a number
          7:00;5d;5                      | line 3, column café: "5d" is not a number
          7:00;1e999;5                   | line 3, column café: "1e999" is too large
          700;5;5                        | line 3, column time: "700" is not a time
          45426.29;5;5                   | line 3, column time: "45426.29" is not a time
          7:60;5;5                       | line 3, column time: "7:60" is not a time
          13:00 PM;5;5                   | line 3, column time: "13:00 PM" mixes
          31/31/2024 7:00;5;5            | line 3, column time: "31/31/2024 7:00" does not start
          1/2/24 7:00;5;5~4/2/24 7:00    | line 4, column time: "4/2/24 7:00" could be day/month
          7:00+0100;5;5~7:05+0200;5;5    | line 4, column time: "7:05+0200" has a UTC offset
          7:00;5;5;9                     | line 3: field 4, "9", has no heading
          7:00;5;5~7:05;"5;5~7:10;5;5    | line 4: a quote opens here
          """)
  void namesTheLineAndColumnOfAFault(String rows, String message) {
    assertThatThrownBy(() -> values("Title\ntime;café;speed_kmh\n" + rows.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("t.csv, " + message);
  }

  @Test
  void letsOtherNumbersSettleAThousandsSeparator() {
    assertThat(values("time;café;speed_kmh\n7:00;1.234;5,5\n")).contains(1234.0);
    assertThat(values("time;café;speed_kmh\n7:00;1.234;5.5\n")).contains(1.234);
  }

  @Test
  void anOffsetThatStaysIsFollowedThroughDaylightSaving() {
    String rows = "D 01:50-05:00;0;0\nD 01:55-05:00;0;0\nD 03:00-04:00;0;0\n";

    assertThat(values("time;café;speed_kmh\n" + rows.replace("D", "2024-03-10")))
        .containsSubsequence(6600.0, 6900.0, 7200.0);
  }

  @Test
  void aDateColumnGivesTheDayUnlessItHoldsNoDates() {
    String header = "Date;time;café;speed_kmh\n";

    assertThat(values(header + "14.05.2024;7:00;0;0\n;7:05;0;0\n16.05.2024;7:00;0;0\n"))
        .containsSubsequence(25_200.0, 25_500.0, 198_000.0);
    assertThat(values(header + "Mon;23:55;0;0\nTue;0:00;0;0\n"))
        .containsSubsequence(86_100.0, 86_400.0);
  }

  @Test
  void anIgnoredColumnChangesNothing() {
    assertThatThrownBy(() -> values("Tag;time;café;speed_kmh\n14.05;7:00;2.567;80\n"))
        .hasMessageContaining("could be 2567");
    assertThat(values("time,café,speed_kmh,note\n7:00,\"2,567\",80,\"1,5\"\n")).contains(2567.0);
    assertThat(values("class,time,café,speed_kmh\nCars,07:00,1234.5,80\nTotal,07:05,7,62.25\n"))
        .isEqualTo(VALUES);
    assertThat(values("time,café,speed,air\n,,km/h,°C\n07:00,1234.5,80,3\n07:05,7,62.25,4\n"))
        .isEqualTo(VALUES);
  }

  @Test
  void doesNotTakeOneUnitForAnother() {
    assertThatThrownBy(() -> values(CLEAN.replace("speed_kmh\n", "speed\n,,mph\n")))
        .hasMessageContainingAll("no column \"speed_kmh\"", "\"speed mph\"");
  }

  @Test
  void refusesWhatIsNoTable() {
    assertThatThrownBy(() -> values("\n \n")).hasMessageContaining("is empty");
    assertThatThrownBy(() -> values("PK\3\4sheet")).hasMessageContaining("is damaged");
    assertThatThrownBy(() -> values(HexFormat.of().parseHex("d0cf11e0a1b11ae1")))
        .hasMessageContainingAll("old .xls", "save it as .xlsx");
    assertThatThrownBy(() -> values("<?xml version='1.0'?>\n<a/>")).hasMessageContaining("is XML");
    assertThatThrownBy(() -> values(",7:00-7:15,7:15-7:30,7:30-7:45,7:45-8:00\ncafé,1,2,3,4\n"))
        .hasMessageContaining("Transpose");
    assertThatThrownBy(() -> values("time,café,Speed kmh,speed-kmh\n"))
        .hasMessageContaining("columns 3 and 4 are both named");
    assertThatThrownBy(() -> values(CLEAN + "7:10,\"" + "1,2\n".repeat(400_000)))
        .hasMessageContaining("line 4: this row is longer than the limit");
  }

  @Test
  void streamsAGzippedFileAndNoticesWhenItIsCut() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write((CLEAN + "07:10,1,2\n".repeat(150_000)).getBytes(UTF_8));
    }

    assertThat(values(zipped.toByteArray())).hasSize(6 + 450_000);
    assertThatThrownBy(() -> values(Arrays.copyOf(zipped.toByteArray(), zipped.size() / 2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cut short");
  }

  @Property(tries = 200, seed = "1")
  void answersAnyDamageWithAMessage(
      @ForAll @IntRange(max = 48) int position, @ForAll byte replacement) {
    byte[] damaged = CLEAN.getBytes(UTF_8);
    damaged[position] = replacement;
    try {
      assertThat(values(damaged)).allMatch(Double::isFinite);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith("t.csv, line ");
    }
  }

  private static List<Double> values(String text) {
    return values(text.getBytes(UTF_8));
  }

  private static List<Double> values(byte[] content) {
    List<Double> values = new ArrayList<>();
    try (Table table = Table.of("t.csv", content, HEADINGS)) {
      List<Column> columns = HEADINGS.stream().map(table::column).toList();
      table.shareDecimalMark(columns.subList(1, 3));
      TimeReader times = new TimeReader();
      while (table.next()) {
        values.add(times.timeS(table, columns.get(0)));
        values.add(table.number(columns.get(1)));
        values.add(table.number(columns.get(2), 0, 300));
      }
    }
    return values;
  }
}
