package org.weft.environment.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.field.DroppedReadings;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.ReadingLog;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.Timing;

/** Feeds of every form on {@code weave}. Reading k of a detector counts k % 7 + 3 vehicles. */
@Timeout(60)
class FeedTest {
  private static final String HEADER = "time,station,lane,count,occupancy,speed_kmh\n";
  private static final LocalDateTime START = LocalDateTime.of(2024, 5, 14, 23, 50);
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

  private final ReadingLog log = new ReadingLog();
  private final List<String> notes = new ArrayList<>();
  private Scenario scenario = Scenarios.load("weave", "feed.poll=10ms");
  private Optional<Path> stations = Optional.empty();
  private Runnable whenIdle = () -> {};
  @TempDir private Path folder;

  private record Read(FeedAnchor anchor, Scenario road, List<LoopSample> samples) {
    double[] of(String loop, Function<LoopSample, double[]> part) {
      int index = Loops.of(road).all().stream().map(Loop::id).toList().indexOf(loop);
      return samples.stream().mapToDouble(sample -> part.apply(sample)[index]).toArray();
    }

    double[] counts(String loop) {
      return of(loop, LoopSample::count);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void rowsInAnyOrderAndListedTwiceGiveTheSameSamplesOverMidnight(int seed) throws IOException {
    List<String> rows = new ArrayList<>(rows(0, 300, 30).lines().toList());
    rows.addAll(List.copyOf(rows.subList(100, 150)));
    Collections.shuffle(rows, new Random(seed));

    Read read = read(write("a.csv", HEADER + String.join("\n", rows)));

    assertThat(read.counts("s2/3")).containsExactly(counts(300));
    assertThat(read.road().timing().startS()).isEqualTo(23 * 3600 + 50 * 60);
    assertThat(read.anchor().date()).contains(START.toLocalDate());
    assertThat(log.droppedFor("reading that repeats a detector and time")).isEqualTo(50);
    assertThat(read.road().settings().texts("loops.absent"))
        .contains("s3/1", "ws1-on/queue")
        .doesNotContain("s1/1");
  }

  @Test
  void damagedRowsAndWrongStampsCostOnlyThemselves() throws IOException {
    String damage =
        """
        1970-01-01 00:00:00,s1,1,5,5,70
        2099-05-14 23:51:00,s1,1,5,5,70
        2024-05-14 23:51:00,"s1,1,5,5,70
        2024-05-14 23:5
        2024-05-14 23:51:00,s1,1,five,5,70
        2024-05-14 23:51:00,s1,9,5,5,70,1,2
        """;

    Read read = read(write("a.csv", HEADER + damage + rows(0, 10, 30) + damage + rows(14, 20, 30)));

    double[] expected = counts(20);
    Arrays.fill(expected, 10, 14, Double.NaN);
    assertThat(read.counts("s2/1")).containsExactly(expected);
    assertThat(read.anchor().date()).contains(START.toLocalDate());
    assertThat(log.dropped())
        .extracting(DroppedReadings::first)
        .anyMatch(first -> first.contains("a.csv, line 5"));
  }

  @Test
  void warnsOfRowsThatDifferForOneDetectorAndTime() throws IOException {
    String lorries = rows(0, 10, 30).replaceAll(",\\d,5,", ",1,5,");

    assertThat(read(write("a.csv", HEADER + rows(0, 10, 30) + lorries)).counts("s1/1"))
        .containsExactly(counts(10));
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("classes of vehicle"));
  }

  @Test
  void twentySecondReadingsKeepTheirVehicles() throws IOException {
    Read read = read(write("a.csv", HEADER + rows(0, 6, 20)));

    assertThat(read.counts("s1/1")).containsExactly(3 + 2, 2 + 5, 6 + 3.5, 3.5 + 8);
    assertThat(read.of("s1/1", LoopSample::speed)[0]).isEqualTo((3 * 70 + 2 * 71) / 5.0);
  }

  @Test
  void aFiveMinuteReadingIsNotUsedBeforeItsEnd() throws IOException {
    Read read = read(write("a.csv", HEADER + rows(0, 3, 300)));

    int startS = 23 * 3600 + 50 * 60;
    double[] counts = read.counts("s1/1");
    for (int s = 0; s < counts.length; s++) {
      int newestKnown = (read.samples().get(s).timeS() - startS) / 300 - 1;
      assertThat(counts[s]).isEqualTo((newestKnown + 3) / 10.0);
    }
    assertThat(counts).hasSize(29);
  }

  @ParameterizedTest
  @CsvSource({
    "yyyy-MM-dd HH:mm:ss, 2024-11-03",
    "HH:mm:ss, 2024-11-03",
    "yyyy-MM-dd HH:mm:ssxxx, 2024-11-03",
    "yyyy-MM-dd HH:mm:ssxxx, 2024-03-10"
  })
  void timeRunsOnWhenTheClocksChange(String pattern, String date) throws IOException {
    ZonedDateTime start = LocalDate.parse(date).atTime(0, 50).atZone(ZoneId.of("America/Chicago"));
    String rows =
        rows(0, 300, k -> start.plusSeconds(30L * k).format(DateTimeFormatter.ofPattern(pattern)));

    assertThat(read(write("a.csv", HEADER + rows)).counts("s2/2")).containsExactly(counts(300));
  }

  @Test
  void anHourThatIsSentAgainIsNoChangeOfTheClocks() throws IOException {
    IntFunction<String> stamps = k -> TimeOfDay.format(3600 + 30 * k);

    Read read = read(write("a.csv", HEADER + rows(0, 120, stamps) + rows(0, 140, stamps)));

    assertThat(read.counts("s2/2")).containsExactly(counts(140));
  }

  @Test
  void readsAFolderOfIrisFilesThroughTheRepeatedHour() throws IOException {
    stations =
        Optional.of(
            write(
                "feed/sensors.csv",
                "sensor,segment,lane\n11,s1,1\n12,s1,2\n13,s1,3\n21,ws1-on,queue\n22,ws1-on,passage\n23,ws1-on,passage\n"));
    ZonedDateTime start =
        LocalDateTime.of(2024, 11, 3, 1, 58, 8).atZone(ZoneId.of("America/Chicago"));
    for (int k = 0; k < 8; k++) {
      try (OutputStream file =
          new GZIPOutputStream(Files.newOutputStream(folder.resolve("feed/" + k + ".xml.gz")))) {
        file.write(iris(start.plusSeconds(30L * k + k % 3), k).getBytes(UTF_8));
      }
    }
    write("feed/9.xml", iris(start, 0).substring(0, 400));

    Read read = read(folder.resolve("feed"));

    assertThat(read.road().timing().startS()).isEqualTo(3600 + 57 * 60 + 30);
    assertThat(read.counts("s1/1")).containsExactly(counts(8));
    assertThat(read.of("s1/1", LoopSample::speed)).containsOnly(80.47);
    assertThat(read.of("s1/2", LoopSample::speed)).containsOnly(Double.NaN);
    assertThat(read.of("s1/2", LoopSample::occupancy)).containsOnly(0.5);
    assertThat(read.counts("s1/3")).as("failed, and not absent").containsOnly(Double.NaN);
    assertThat(read.counts("ws1-on/passage")).containsOnly(3);
    assertThat(log.droppedFor("file or answer that cannot be read")).isEqualTo(1);
  }

  @Test
  void aCalibrationsTablePlacesStationsByPositionAndReadsPemsFiles() throws IOException {
    stations =
        Optional.of(
            write(
                "stations.csv",
                "station,type,lanes,position_m\n4001,ML,3,100\n4002,ML,3,600\n4003,OR,2,2180\n4004,HV,1,600\n4005,ML,3,9000\n"));
    String rows =
        IntStream.range(0, 4)
            .mapToObj(k -> "05/14/2024 07:0%d:%d0,".formatted(k / 2, k % 2 * 3))
            .map(
                time ->
                    time
                        + "4001,9,.08,60,8,.07,55,7,.06,50\n"
                        + time
                        + "4002,6,.05,60,5,.04,55,4,.03,50\n"
                        + time
                        + "4003,2,.02,,1,.01,,,,\n")
            .collect(Collectors.joining());

    Read read =
        read(
            request(
                write("raw.txt", rows).toString(),
                false,
                Optional.empty(),
                InputStream.nullInputStream()),
            100);

    assertThat(read.counts("s1/1")).containsExactly(7, 7, 7, 7);
    assertThat(read.of("s1/3", LoopSample::occupancy)).containsOnly(8);
    assertThat(read.counts("4002/3")).containsOnly(6);
    assertThat(read.counts("ws1-on/passage")).containsOnly(3);
  }

  @Test
  void readsSumosOutputWithItsTimeMeanSpeeds() throws IOException {
    String intervals =
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    "<interval begin='%d' id='s1_0' flow='600' occupancy='4.5' speed='20' harmonicMeanSpeed='10'/>\n"
                        .formatted(30 * k))
            .collect(Collectors.joining("", "<?xml version='1.0'?>\n<detector>\n", "</detector>"));

    Read read = read(write("e1.xml", intervals));

    assertThat(read.counts("s1/1")).containsExactly(5, 5, 5);
    assertThat(read.of("s1/1", LoopSample::speed)).containsOnly(72);
  }

  @Test
  void followsAFileThatGrowsInTheMiddleOfALine() throws IOException {
    String late = "2024-05-14 23:52:00,s1,1,7,5,74\n";
    String all =
        HEADER
            + rows(0, 6, 30).replace(late, "")
            + late
            + "2031-01-01 00:00:00,s1,1,1,1,1\n"
            + rows(6, 9, 30);
    Path file = write("a.csv", all.substring(0, 700));
    AtomicInteger written = new AtomicInteger(700);
    whenIdle =
        () -> {
          if (file.toFile().length() < all.length()) {
            append(
                file, all.substring(written.get(), Math.min(all.length(), written.addAndGet(97))));
          }
        };

    Read read =
        read(
            request(
                file.toString(), true, Optional.of(LaneSide.OUTER), InputStream.nullInputStream()),
            9);

    assertThat(read.counts("s1/1")).containsExactly(counts(9));
    assertThat(log.dropped()).isEmpty();
  }

  @Test
  void aSilentStreamGivesBlankSamplesByTheRealClock() throws IOException {
    scenario = Scenarios.load("weave", "control.sample=1s", "feed.wait=100ms");
    try (PipedOutputStream writer = new PipedOutputStream();
        InputStream input = new PipedInputStream(writer, 4096)) {
      writer.write((HEADER + rows(0, 3, 1)).getBytes(UTF_8));

      Read read = read(request("-", false, Optional.of(LaneSide.OUTER), input), 4);

      assertThat(read.counts("s1/1")).containsExactly(3, 4, 5, Double.NaN);
      assertThat(notes).contains("The feed has been silent since 23:50:03.");
    }
  }

  @Test
  void pollsAnAddressThroughFailuresRepeatsAndAWrongStamp() throws IOException {
    stations = Optional.of(write("sensors.csv", "sensor,loop\n11,s1/1\n12,s1/2\n"));
    ZonedDateTime start = START.atZone(ZoneId.of("America/Chicago"));
    IntFunction<String> period = k -> iris(start.plusSeconds(30L * k), k);
    Deque<String> answers =
        new ArrayDeque<>(
            List.of(
                "",
                period.apply(0),
                period.apply(0),
                "<html>down</html>",
                period.apply(1),
                iris(start.plusDays(3), 9),
                "",
                period.apply(2),
                period.apply(3)));
    Set<String> methods = ConcurrentHashMap.newKeySet();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        call -> {
          methods.add(call.getRequestMethod() + " " + call.getRequestURI());
          byte[] body =
              (answers.size() > 1 ? answers.remove() : answers.getFirst()).getBytes(UTF_8);
          call.sendResponseHeaders(
              body.length == 0 ? 503 : 200, body.length == 0 ? -1 : body.length);
          call.getResponseBody().write(body);
          call.close();
        });
    server.start();
    try {
      String address =
          "http://127.0.0.1:" + server.getAddress().getPort() + "/det_sample.xml?key=secret";

      Read read = read(request(address, false, Optional.empty(), InputStream.nullInputStream()), 4);

      assertThat(read.counts("s1/1")).containsExactly(counts(4));
      assertThat(methods).containsExactly("GET /det_sample.xml?key=secret");
      assertThat(notes)
          .anyMatch(note -> note.contains("status 503"))
          .noneMatch(note -> note.contains("secret"));
    } finally {
      server.stop(0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      time,station,lane,count,speed~7:00,s1,1,5,70          | ''                        | there is no column "speed_kmh"
      time,station,lane,count,speed_kmh~7:00,A,1,5,70       | ''                        | It has ids such as "A"
      time,station,lane,count,speed_kmh                     | ''                        | holds no readings
      time,station,count,speed_kmh~7:00,s1,5,70~8:00,s1,6,7 | ''                        | a reading every 3600 s
      time                                                  | sensor,loop~1,s9/1        | line 2: "s9/1" is no segment
      time                                                  | sensor,loop~1,s1/1~2,s1/1 | line 3: is the second detector
      time                                                  | sensor,segment,lane~1,s1,4 | Give a number from 1 to 3
      """)
  void namesWhatIsWrong(String feed, String table, String message) throws IOException {
    Path file = write("a.csv", feed.replace('~', '\n'));
    stations =
        table.isEmpty() ? Optional.empty() : Optional.of(write("b.csv", table.replace('~', '\n')));

    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static double[] counts(int readings) {
    return IntStream.range(0, readings).mapToDouble(k -> k % 7 + 3).toArray();
  }

  private static String rows(int from, int to, int periodS) {
    return rows(from, to, k -> START.plusSeconds((long) periodS * k).format(STAMP));
  }

  private static String rows(int from, int to, IntFunction<String> stamps) {
    StringBuilder rows = new StringBuilder();
    for (int k = from; k < to; k++) {
      for (String loop : List.of("s1,1", "s1,2", "s1,3", "s2,1", "s2,2", "s2,3")) {
        rows.append("%s,%s,%d,5,%d\n".formatted(stamps.apply(k), loop, k % 7 + 3, 70 + k % 11));
      }
    }
    return rows.toString();
  }

  /** Its document type names a file that does not exist, so reading that would fail. */
  private static String iris(ZonedDateTime time, int k) {
    return """
        <?xml version='1.0' encoding='UTF-8'?>
        <!DOCTYPE traffic_sample SYSTEM 'absent.dtd' [
        <!ELEMENT traffic_sample (sample)*>
        <!ATTLIST sample speed CDATA 'UNKNOWN'>
        ]>
        <traffic_sample time_stamp='%s' period='30'>
          &detectors;
          <sample sensor='11' flow='%d' speed='50' occ='6.5'/>
          <sample sensor='12' flow='120' speed='UNKNOWN' occ='0.5'/>
          <sample sensor='22' flow='120' occ='2'/>
          <sample sensor='23' flow='240' occ='4'/>
          <sample sensor='999' flow='240'/>
        </traffic_sample>
        """
        .formatted(
            time.format(DateTimeFormatter.ofPattern("EEE MMM dd HH:mm:ss zzz yyyy", Locale.US)),
            120 * (k % 7 + 3));
  }

  private Path write(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), content);
  }

  private static void append(Path file, String text) {
    try {
      Files.writeString(file, text, StandardOpenOption.APPEND);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private FeedRequest request(
      String source, boolean follow, Optional<LaneSide> laneOne, InputStream input) {
    return new FeedRequest(source, follow, stations, laneOne, false, input);
  }

  private Read read(Path source) {
    return read(
        request(
            source.toString(), false, Optional.of(LaneSide.OUTER), InputStream.nullInputStream()),
        1000);
  }

  private Read read(FeedRequest request, int mostSamples) {
    Feed.Watcher watcher =
        new Feed.Watcher() {
          @Override
          public boolean isCancelled() {
            return Thread.currentThread().isInterrupted();
          }

          @Override
          public void note(String text) {
            notes.add(text);
          }

          @Override
          public void idle() {
            whenIdle.run();
          }
        };
    try (Feed feed = new Feed(request, scenario, log, watcher)) {
      Feed.Samples samples = feed.start(OptionalInt.empty()).orElseThrow();
      Timing timing = samples.scenario().timing();
      int endS = timing.startS() + mostSamples * timing.sampleS();
      return new Read(
          samples.anchor(),
          samples.scenario(),
          Stream.generate(() -> samples.nextBefore(endS))
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList());
    }
  }
}
