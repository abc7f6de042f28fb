package org.weft.roads.calibration.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.field.DroppedReadings;
import org.weft.environment.field.LaneSide;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.roads.calibration.CalibrationData;
import org.weft.roads.calibration.RecordedSample;
import org.weft.roads.calibration.field.FieldOptions.Toward;

class FieldDataTest {
  private static final String STATIONS =
      """
      station,type,lanes,position_km
      C,mainline,2,8.0
      R,on-ramp,1,9.5
      B,mainline,2,9.0
      A,mainline,2,10.0
      """;

  /** Two hours in which the ramp's detector sees half of the 480 veh/h that join. */
  private static final String READINGS =
      IntStream.range(0, 120)
          .mapToObj(
              minute ->
                  "T,A,1,20,60\nT,A,2,10,50\nT,R,1,4,\nT,B,1,22,60\nT,B,2,16,50\nT,C,1,22,60\nT,C,2,16,50\n"
                      .replace("T", TimeOfDay.format(25_200 + 60 * minute)))
          .collect(Collectors.joining("", "time,station,lane,count,speed_mph\n", ""));

  @TempDir private Path folder;

  @Test
  void buildsTheRoadAndConvertsUnitsAndLanes() throws IOException {
    FieldData field = read(READINGS, STATIONS);
    Scenario scenario =
        Scenarios.load(field.writeScenario(folder).toString(), field.calibrationSettings());
    Corridor corridor = scenario.corridor();
    RecordedSample sample = field.dataset().heldOut().get(0).samples().get(5);
    int outer = corridor.cell(segmentOf(corridor, "@B"), 0);

    assertThat(corridor.segments().stream().mapToDouble(Segment::lengthM).sum()).isEqualTo(2500);
    assertThat(corridor.entrySegment(1)).isEqualTo(2);
    assertThat(scenario.timing().sampleS()).isEqualTo(60);
    assertThat(sample.seen().flow()[outer]).isEqualTo(960);
    assertThat(sample.seen().density()[outer]).isCloseTo(960 / 80.4672, within(1e-4));
    assertThat(Arrays.stream(sample.seen().flow()).filter(Double::isFinite)).hasSize(2);
    assertThat(sample.boundary().arrivals())
        .containsExactly(new double[] {1800, 456}, within(1e-6));
    assertThat(field.dataset().warnings()).anyMatch(note -> note.contains("240 veh/h more leave"));
    assertThat(field.dataset().fitted().get(0).name()).isEqualTo("07:00 to 08:00");
  }

  @Test
  void heldOutCountsDoNotShapeTheRampsFactor() throws IOException {
    String readings = READINGS.replace(",R,1,4", ",R,1,8").replaceAll("(08:..,B,1),22", "$1,40");

    RecordedSample sample = read(readings, STATIONS).dataset().heldOut().get(0).samples().get(0);

    assertThat(sample.boundary().arrivals()[1]).isEqualTo(480);
  }

  @Test
  void countsWhatItDropsAndSaysWhere() throws IOException {
    String readings =
        READINGS
                .replace("07:00,A,2,10,50", "07:00,A,2,-1,50")
                .replace("07:01,B,1,22,60", "07:01,B,1,22,250")
                .replace("07:02,B,1,22,60", "07:02,B,1,22,101")
                .replace("07:03,B,1,22,60", "07:03,B,1,22,")
                .replace("07:04,B,1,22,60", "07:04,B,1,99,60")
                .replace("07:05,B,1,22,60\n", "")
                .replace("07:06,B,1", "07:06,b,1")
            + "08:59,C,2,16,50\n08:59,elsewhere,1,1,1\n";

    assertThat(read(readings, STATIONS).dataset().dropped())
        .containsExactlyInAnyOrder(
            new DroppedReadings("flow negative", 1, "line 3, column count"),
            new DroppedReadings("speed above 160 km/h", 2, "line 12, column speed_mph"),
            new DroppedReadings(
                "speed blank although vehicles passed", 1, "line 26, column speed_mph"),
            new DroppedReadings("flow above 3600 veh/h in one lane", 1, "station B"),
            new DroppedReadings("row absent from the table", 1, "station B"),
            new DroppedReadings(
                "row that repeats a detector and time",
                1,
                folder.resolve("lanes.csv") + ", line 841"),
            new DroppedReadings(
                "row of a station that is not on this road", 1, "line 842, column station"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          speed_mph     | speed         | line 1: there is no column "speed_kmh" or
          count         | flow          | line 1: there is no column "flow_veh_h" or
          07:01,A,1,    | 06:00,A,1,    | line 9: this time is earlier
          07:00,A,2,    | 07:00,A,3,    | line 3, column lane: this is lane 3, and
          07:00,A,1,20  | 07:00,A,1,few | line 2, column count: "few" is not a number
          ,R,1,4        | ,Q,1,4        | fewer than two readings of station "R"
          position_km   | position      | line 1: there is no column "position_m" or
          R,on-ramp     | R,slip        | line 3, column type: "slip" is no kind of station
          R,on-ramp     | C,on-ramp     | line 3, column station: "C" is empty or listed twice
          B,mainline    | B,off-ramp    | needs mainline stations at three or more positions
          """)
  void refusesWhatItWouldHaveToGuess(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(READINGS.replace(right, wrong), STATIONS.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsI880AsItIs() {
    Path i880 = Path.of(System.getProperty("weft.home"), "../shared/real/i880");
    assumeTrue(Files.exists(i880), "the I-880 data in ../shared is absent");

    FieldData field =
        FieldData.read(
            new FieldOptions(
                List.of(i880.resolve("lanes-2013-05-14.csv")),
                i880.resolve("stations.csv"),
                Optional.empty(),
                Optional.empty(),
                160));
    Corridor corridor = Scenarios.load(field.writeScenario(folder).toString()).corridor();
    CalibrationData data = field.dataset();

    assertThat(corridor.segment(0).id()).endsWith("@400468");
    assertThat(corridor.entryCount()).isEqualTo(4);
    assertThat(corridor.exitCount()).isEqualTo(1);
    assertThat(data.heldOut()).hasSize(12);
    // The export's lane 4 at this station counted 11,621 vehicles that day.
    int outer = corridor.cell(segmentOf(corridor, "@400739"), 0);
    assertThat(
            Stream.concat(data.fitted().stream(), data.heldOut().stream())
                .flatMap(period -> period.samples().stream())
                .mapToDouble(sample -> sample.seen().flow()[outer] / 120)
                .sum())
        .isEqualTo(11_621);
  }

  private FieldData read(String readings, String stations) throws IOException {
    return FieldData.read(
        new FieldOptions(
            List.of(Files.writeString(folder.resolve("lanes.csv"), readings)),
            Files.writeString(folder.resolve("stations.csv"), stations),
            Optional.of(LaneSide.INNER),
            Optional.of(Toward.LOWER),
            160));
  }

  private static int segmentOf(Corridor corridor, String ending) {
    return IntStream.range(0, corridor.segments().size())
        .filter(m -> corridor.segment(m).id().endsWith(ending))
        .findFirst()
        .orElseThrow();
  }
}
