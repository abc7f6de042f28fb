package org.weft.roads.risk.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.control.Thirds;
import org.weft.model.input.BadInputException;

/**
 * Ten seconds on 300 m of two lanes, with a limit of 20 m/s and vehicles of 5 m.
 *
 * <ul>
 *   <li>"in" drives at 10 m/s from 0 m, and merges at 2 s.
 *   <li>"behind" follows in lane 2 at 15 m/s from -45 m until 6 s: the gap is 40 - 5t.
 *   <li>"out" drives at 25 m/s from 110 m in lane 2, and diverges at 5 s.
 * </ul>
 */
class TrajectoryReaderTest {
  private static final WeaveGeometry WEAVE = new WeaveGeometry("w", 2, 1, 300, 72);
  private static final String HEADER = "time_s,vehicle,lane,position_m,speed_mps\n";
  private static final TrajectoryReader READER = new TrajectoryReader(10, 3);
  private static final double FOOT_M = 0.3048;

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  private record Row(int timeS, String vehicle, int lane, double positionM, double speedMs) {
    String plain() {
      return timeS + "," + vehicle + "," + lane + "," + positionM + "," + speedMs;
    }
  }

  @Test
  void groupsHaveTheWorstConflictWithinTheirWindow() throws IOException {
    List<VehicleGroup> groups = plain(scene());

    assertThat(groups).extracting(VehicleGroup::vehicle).containsExactly("in", "out");
    assertThat(groups).extracting(VehicleGroup::timeS).containsExactly(2.0, 5.0);
    assertThat(groups)
        .extracting(VehicleGroup::manoeuvre)
        .containsExactly(Manoeuvre.MERGE, Manoeuvre.DIVERGE);
    // The window ends at 5 s, with a gap of 15 m that closes at 5 m/s.
    assertThat(groups.get(0).conflict()).isEqualTo(new ConflictMeasures(3, 25.0 / 30));
    assertThat(groups.get(1).conflict()).isEqualTo(ConflictMeasures.NONE);
  }

  @Test
  void featuresFollowEdiesDefinitions() throws IOException {
    Thirds thirds = plain(scene()).get(0).thirds();

    // Vehicle-seconds in 10 s and 0.1 km are veh/km. Lane 2's first third: 8 of "in", 4 of
    // "behind".
    assertThat(thirds.density()).containsExactly(new double[] {2, 0, 3, 12, 4, 1}, within(1e-9));
    assertThat(thirds.speed()).containsExactly(new double[] {36, 72, 90, 42, 90, 90}, within(1e-9));
    assertThat(thirds.flow())
        .containsExactly(new double[] {72, 0, 270, 504, 360, 90}, within(1e-9));
    assertThat(thirds.maxSpeed()).containsExactly(new double[] {36, 72, 90, 54, 90, 90});
    assertThat(thirds.speeding()).containsExactly(new double[] {0, 0, 0.3, 0, 0.4, 0.1});
  }

  @Test
  void aSliceCountsOnlyTheTimeThatWasRecorded() throws IOException {
    Path file = write("short.csv", HEADER, scene(), Row::plain);

    assertSameAsPlain(new TrajectoryReader(600, 3).groups(file, mapping(0), warnings::add));
  }

  @Test
  void aVehicleThatComesBackHasNotWeaved() throws IOException {
    List<Row> rows = new ArrayList<>();
    for (int t = 0; t < 6; t++) {
      rows.add(new Row(t, "a", t == 2 ? 1 : 2, 10.0 * t, 10));
    }

    assertThat(plain(rows)).isEmpty();
  }

  @Test
  void aLaneChangeInTheStepOfArrivalIsAMerge() throws IOException {
    List<Row> rows = List.of(new Row(0, "a", 1, -5, 10), new Row(1, "a", 2, 5, 10));

    assertThat(plain(rows)).extracting(VehicleGroup::manoeuvre).containsExactly(Manoeuvre.MERGE);
  }

  @Test
  void anIdThatComesAgainIsAnotherVehicle() throws IOException {
    List<Row> rows = new ArrayList<>(scene());
    scene()
        .forEach(r -> rows.add(new Row(r.timeS + 100, r.vehicle, r.lane, r.positionM, r.speedMs)));

    assertThat(plain(rows)).extracting(VehicleGroup::timeS).containsExactly(2.0, 5.0, 102.0, 105.0);
  }

  @Test
  void rowOrderRepeatsAndSpillingChangeNothing() throws IOException {
    for (int seed = 1; seed <= 20; seed++) {
      List<Row> rows = new ArrayList<>(scene());
      rows.addAll(scene().subList(0, seed));
      Collections.shuffle(rows, new Random(seed));

      assertSameAsPlain(
          READER.groups(
              write("any.csv", HEADER, rows, Row::plain), mapping(0), warnings::add, seed));
    }
  }

  @Test
  void declaredUnitsAndOwnLaneIdsAreConverted() throws IOException {
    Path file =
        write(
            "own.csv",
            "Time;Vehicle ID;Lane;Position (ft);Speed (km/h)\n",
            scene(),
            r ->
                "7:00:0%s;%s;%s;%s;%s"
                    .formatted(
                        r.timeS,
                        r.vehicle,
                        r.lane == 1 ? "aux" : "main",
                        (r.positionM + 500 + 1e-9) / FOOT_M,
                        3.6 * r.speedMs));

    assertSameAsPlain(groups(file, mapping(500, "aux", "main")));
  }

  @Test
  void ngsimCountsLanesFromTheMedianInFeet() throws IOException {
    List<Row> byVehicle = new ArrayList<>(scene());
    byVehicle.add(new Row(1, "ramp", 0, 50, 10));
    byVehicle.sort(Comparator.comparing(Row::vehicle));
    Function<Row, String> fields =
        r ->
            "%s,1,10,%s,6,%s,0,0,%s,6,2,%s,0,%s,0,0,0,0"
                .formatted(
                    r.vehicle.hashCode(),
                    1_118_846_980_000L + 1000L * r.timeS,
                    (r.positionM + 1e-9) / FOOT_M,
                    5 / FOOT_M,
                    r.speedMs / FOOT_M,
                    3 - r.lane);
    String header =
        "Vehicle_ID,Frame_ID,Total_Frames,Global_Time,Local_X,Local_Y,Global_X,Global_Y,v_length,"
            + "v_Width,v_Class,v_Vel,v_Acc,Lane_ID,Preceding,Following,Space_Headway,Time_Headway\n";

    assertSameAsPlain(groups(write("ngsim.csv", header, byVehicle, fields), mapping(0)));
    Path text = write("ngsim.txt", "", byVehicle, fields.andThen(row -> row.replace(",", "   ")));
    assertSameAsPlain(groups(text, mapping(0)));
    Files.writeString(text, Files.readString(text), StandardCharsets.UTF_16);
    assertSameAsPlain(groups(text, mapping(0)));
  }

  @Test
  void floatingCarOutputIsReadAsXmlGzipOrCsv() throws IOException {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\"?>\n<fcd-export>\n");
    for (Row r : scene()) {
      xml.append(
          "<timestep time='00:00:0%s'><vehicle id='%s' lane='e_%s' pos='%s' speed='%s'/></timestep>%n"
              .formatted(r.timeS, r.vehicle, r.lane - 1, r.positionM + 100, r.speedMs));
    }
    Path zipped = folder.resolve("fcd.xml.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      out.write(xml.append("</fcd-export>").toString().getBytes(StandardCharsets.UTF_8));
    }
    Path csv =
        write(
            "fcd.csv",
            "timestep_time;vehicle_id;vehicle_lane;vehicle_pos;vehicle_speed\n0.00;;;;\n",
            scene(),
            r ->
                "%s;%s;e_%s;%s;%s"
                    .formatted(r.timeS, r.vehicle, r.lane - 1, r.positionM + 100, r.speedMs));

    assertSameAsPlain(groups(zipped, mapping(100, "e_0", "e_1")));
    assertSameAsPlain(groups(csv, mapping(100, "e_0", "e_1")));
  }

  @Test
  void externalEntitiesAreNotRead() throws IOException {
    Path other = Files.writeString(folder.resolve("other.xml"), "<timestep time='unread'/>");
    Path file =
        Files.writeString(
            folder.resolve("fcd.xml"),
            "<!DOCTYPE fcd-export [<!ENTITY x SYSTEM '%s'>]>\n<fcd-export>&x;</fcd-export>"
                .formatted(other.toUri()));

    assertThatThrownBy(() -> groups(file, mapping(0, "e_0", "e_1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 2")
        .hasMessageNotContaining("unread");
  }

  @Test
  void vehicleTypesGiveTheirOwnLengthOrThatOfTheirClass() {
    String routes =
        "<routes><vType id='a' length='4.2'/><vType id='b' vClass='bus'/><vType id='c'/></routes>";

    assertThat(VehicleLengths.lengthsM(Map.of("r.xml", routes.getBytes(StandardCharsets.UTF_8))))
        .isEqualTo(Map.of("a", 4.2, "b", 12.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,a,1,5,10/1,a,3,15,10|line 3, column lane|--lane-ids",
        "0,a,1,5,10/1,a,1,15,-1|line 3, column speed_mps|negative",
        "0,a,1,5,10/1,,1,15,10|line 3, column vehicle|missing",
        "0,a,1,5,10/0,a,1,15,10|line 3|line 2",
        "0,a,1,5,10/10,a,1,105,10|bad.csv|within 5 s",
        "0,a,1,5,10/0.5,b,1,50,10/1,a,1,15,10/1.5,b,1,60,10|bad.csv|one clock",
        "0,a,1,5000,10|bad.csv|--start"
      })
  void faultsAreNamed(String rows, String place, String remedy) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.csv"), HEADER + rows.replace('/', '\n'));

    assertThatThrownBy(() -> groups(file, mapping(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, remedy);
  }

  @Test
  void clockTimesRunOnPastMidnight() throws IOException {
    Function<Row, String> fields =
        r ->
            (r.timeS < 3 ? "23:59:" + (57 + r.timeS) : "00:00:0" + (r.timeS - 3))
                + r.plain().substring(1);
    List<Row> byVehicle = new ArrayList<>(scene());
    byVehicle.sort(Comparator.comparing(Row::vehicle));

    for (List<Row> rows : List.of(scene(), byVehicle)) {
      Path file = write("night.csv", HEADER.replace("time_s", "time"), rows, fields);
      List<VehicleGroup> groups = groups(file, mapping(0));

      assertThat(groups).extracting(VehicleGroup::timeS).containsExactly(86_399.0, 86_402.0);
      assertThat(groups.get(0).conflict().ttcS()).isEqualTo(3);
    }
  }

  @Test
  void speedsThatDisagreeWithThePositionsGetAWarning() throws IOException {
    plain(scene());
    assertThat(warnings).isEmpty();

    groups(write("kmh.csv", HEADER.replace("mps", "kmh"), scene(), Row::plain), mapping(0));

    assertThat(warnings).singleElement().asString().contains("move 3.60 times as far");
  }

  @Test
  void aUnitIsNeverGuessed() throws IOException {
    Path file = write("bare.csv", HEADER.replace("speed_mps", "speed"), scene(), Row::plain);

    assertThatThrownBy(() -> groups(file, mapping(0))).hasMessageContaining("speed_kmh");
  }

  private static List<Row> scene() {
    List<Row> rows = new ArrayList<>();
    for (int t = 0; t < 10; t++) {
      rows.add(new Row(t, "in", t < 2 ? 1 : 2, 10.0 * t, 10));
      rows.add(new Row(t, "out", t < 5 ? 2 : 1, 110 + 25.0 * t, 25));
      if (t <= 6) {
        rows.add(new Row(t, "behind", 2, -45 + 15.0 * t, 15));
      }
    }
    return rows;
  }

  private void assertSameAsPlain(List<VehicleGroup> groups) throws IOException {
    assertThat(groups)
        .usingRecursiveComparison()
        .ignoringFields("vehicle", "timeS", "thirds")
        .withComparatorForType(new DoubleComparator(1e-6), Double.class)
        .isEqualTo(plain(scene()));
    Thirds expected = plain(scene()).get(0).thirds();
    assertThat(groups.get(0).thirds().density()).containsExactly(expected.density(), within(1e-6));
    assertThat(groups.get(0).thirds().speed()).containsExactly(expected.speed(), within(1e-6));
  }

  private List<VehicleGroup> groups(Path file, TrajectoryMapping mapping) {
    return READER.groups(file, mapping, warnings::add);
  }

  private List<VehicleGroup> plain(List<Row> rows) throws IOException {
    return groups(write("plain.csv", HEADER, rows, Row::plain), mapping(0));
  }

  private static TrajectoryMapping mapping(double startM, String... laneIds) {
    return new TrajectoryMapping(
        List.of(WEAVE), false, startM, List.of(laneIds), 5, Optional::empty);
  }

  private Path write(String name, String header, List<Row> rows, Function<Row, String> format)
      throws IOException {
    String body = rows.stream().map(format).collect(Collectors.joining("\n", header, "\n"));
    return Files.writeString(folder.resolve(name), body);
  }
}
