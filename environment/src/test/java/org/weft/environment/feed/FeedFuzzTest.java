package org.weft.environment.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.ReadingLog;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Any bytes as a feed of {@code weave}. */
public class FeedFuzzTest {
  private static final Scenario WEAVE = Scenarios.load("weave");
  private static final int MOST_SAMPLES = 50;
  private static final Feed.Watcher SILENT =
      new Feed.Watcher() {
        @Override
        public boolean isCancelled() {
          return false;
        }

        @Override
        public void note(String text) {}

        @Override
        public void idle() {}
      };

  public static List<byte[]> seeds() {
    return Stream.of(
            "time_s,station,lane,count,occupancy_pct,speed_kmh\n"
                + rows("6#0,s1,1,5,4.5,70\n6#0,ws1-on,queue,1,2,\n"),
            "end time,station,lane,flow_veh_h,speed_mph\n"
                + rows("5/14/24 1:0#-05:00,s1,0,900,50\n"),
            "<detector>"
                + rows("<interval begin='#0' id='s1_0' flow='900' speed='25' occupancy='.05'/>")
                + "</detector>",
            rows(
                "<traffic_sample time_stamp='Sun Nov 03 01:0#:08 CDT 2024' period='60'><sample sensor='s1/1' flow='120' occ='2'/></traffic_sample>\n"))
        .map(feed -> feed.getBytes(UTF_8))
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      samplesOf(input);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("standard input");
    }
  }

  @Test
  void everySeedIsReadAndItsGarbledCopiesAreReadOrRefused() {
    Random random = new Random(1);
    byte[] likely = "0123456789-:.,\"\n<>'e ".getBytes(UTF_8);
    for (byte[] seed : seeds()) {
      assertThat(samplesOf(seed)).isPositive();
      for (int copy = 0; copy < 20; copy++) {
        byte[] garbled = seed.clone();
        random
            .ints(1 + copy % 5, 0, seed.length)
            .forEach(at -> garbled[at] = likely[random.nextInt(likely.length)]);
        fuzzerTestOneInput(garbled);
      }
    }
  }

  private static String rows(String row) {
    return Stream.of("0", "1", "2", "3")
        .map(digit -> row.replace("#", digit))
        .collect(Collectors.joining());
  }

  private static long samplesOf(byte[] input) {
    FeedRequest request =
        new FeedRequest(
            "-",
            false,
            Optional.empty(),
            Optional.of(LaneSide.OUTER),
            false,
            new ByteArrayInputStream(input));
    try (Feed feed = new Feed(request, WEAVE, new ReadingLog(), SILENT)) {
      Feed.Samples samples = feed.start(OptionalInt.empty()).orElseThrow();
      return Stream.generate(() -> samples.nextBefore(Integer.MAX_VALUE))
          .limit(MOST_SAMPLES)
          .takeWhile(Optional::isPresent)
          .count();
    }
  }
}
