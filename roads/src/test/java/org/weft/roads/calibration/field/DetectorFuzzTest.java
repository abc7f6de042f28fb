package org.weft.roads.calibration.field;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weft.model.input.BadInputException;
import org.weft.roads.calibration.CalibrationData;

/** Any bytes as a station table and, after a form feed, as its readings. */
public class DetectorFuzzTest {
  private static final String STATIONS =
      "id,dir,abs_pm,type,lanes\n1001,N,1,ML,1\n1002,N,1.3,ML,1\n1003,N,1.6,ML,1\n\f";

  public static List<byte[]> seeds() {
    return Stream.of(
            "time,station,lane,count,speed_mph\n" + rows("7:#T,#S,1,3#T,60\n"),
            "5 Minutes,station,Lane 1 Flow,Lane 1 Speed\n" + rows("7:#T,#S,300,60\n"),
            rows("5/14/13 7:#T,#S,4,8,N,ML,,,,,,,9,99,.1,60,1\n"),
            "<detector>"
                + rows("<interval begin='0:#T:00' id='#S_0' flow='900' speed='25'/>")
                + "</detector>")
        .map(readings -> (STATIONS + readings).getBytes(UTF_8))
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      assertThat(read(input).notes()).isNotEmpty();
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("weft-fuzz");
    }
  }

  @Test
  void everySeedIsRead() throws IOException {
    for (byte[] seed : seeds()) {
      assertThat(read(seed).heldOut()).hasSize(1);
    }
  }

  private static String rows(String row) {
    return Stream.of("00", "15", "30", "45")
        .flatMap(
            t -> Stream.of("1001", "1002", "1003").map(s -> row.replace("#T", t).replace("#S", s)))
        .collect(Collectors.joining());
  }

  private static CalibrationData read(byte[] input) throws IOException {
    String[] tables = (new String(input, UTF_8) + "\f").split("\f", 3);
    Path stations = Files.writeString(Files.createTempFile("weft-fuzz", null), tables[0]);
    Path readings = Files.writeString(Files.createTempFile("weft-fuzz", null), tables[1]);
    try {
      return FieldData.read(
              new FieldOptions(
                  List.of(readings), stations, Optional.empty(), Optional.empty(), 160))
          .dataset();
    } finally {
      Files.delete(stations);
      Files.delete(readings);
    }
  }
}
