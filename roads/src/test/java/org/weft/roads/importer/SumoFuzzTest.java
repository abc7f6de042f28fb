package org.weft.roads.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.environment.sumo.child.Folders;
import org.weft.environment.sumo.network.SafeCopy;
import org.weft.model.input.BadInputException;

/** An import in which any bytes stand for one of SUMO's files. The first byte says which. */
public class SumoFuzzTest {
  private static final List<String> NAMES = List.of("a.sumocfg", "net.xml", "rou.xml", "add.xml");
  private static final List<String> FILES =
      List.of(
          """
          <configuration><net-file value="net.xml"/><route-files value="rou.xml"/>
          <additional-files value="add.xml"/><begin value="0"/><end value="0:15:00"/>
          <step-length value="0.5"/><scale value="1"/></configuration>""",
          """
          <net><type id="t"><restriction vClass="truck" speed="20"/></type>
          <edge id="A" from="a" to="b" type="t" priority="9">
          <lane id="A_0" index="0" speed="28" length="900" shape="0,0 900,0"/></edge>
          <edge id="W" from="b" to="c" priority="9">
          <lane id="W_0" index="0" speed="28" length="300" shape="900,-3 1200,-3"/>
          <lane id="W_1" index="1" speed="28" length="300" shape="900,0 1200,0"/></edge>
          <edge id="D" from="c" to="d" priority="9">
          <lane id="D_0" index="0" speed="28" length="500" shape="1200,0 1700,0"/></edge>
          <edge id="Q" from="q" to="r">
          <lane id="Q_0" index="0" speed="16" length="200" shape="600,-99 800,-40"/></edge>
          <edge id="R" from="r" to="b">
          <lane id="R_0" index="0" speed="16" length="100" shape="800,-40 900,-3"/></edge>
          <edge id="X" from="c" to="x">
          <lane id="X_0" index="0" speed="16" length="200" shape="1200,-3 1400,-60"/></edge>
          <connection from="A" to="W" fromLane="0" toLane="1" dir="s" state="M"/>
          <connection from="Q" to="R" fromLane="0" toLane="0" dir="s" state="M"/>
          <connection from="R" to="W" fromLane="0" toLane="0" dir="s" state="M"/>
          <connection from="W" to="X" fromLane="0" toLane="0" dir="s" state="M"/>
          <connection from="W" to="D" fromLane="1" toLane="0" dir="s" state="M"/></net>""",
          """
          <routes><vTypeDistribution id="v"><vType id="c" probability="2"/></vTypeDistribution>
          <routeDistribution id="s"><route id="a" edges="A W D" probability="9"/>
          <route edges="A W X" probability="1"/></routeDistribution>
          <flow id="m" type="v" route="s" begin="0" end="900" vehsPerHour="1500"/>
          <flow id="n" route="a" begin="0" number="9" period="exp(0.1)"/>
          <vehicle id="r" depart="10"><route edges="Q R W D" repeat="0"/></vehicle></routes>""",
          """
          <additional><route id="t" edges="A W D"/><calibrator id="c" edge="A" pos="50">
          <flow begin="0" end="300" route="t" vehsPerHour="900"/></calibrator>
          <variableSpeedSign id="s" lanes="A_0"><step time="0" speed="20"/></variableSpeedSign>
          <inductionLoop id="l" lane="A_0" pos="5" period="60" file="o.xml"/></additional>""");

  public static List<byte[]> seeds() {
    return IntStream.range(0, FILES.size())
        .mapToObj(file -> ((char) file + FILES.get(file)).getBytes(UTF_8))
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      assertThat(propose(input).demandTable()).startsWith("time");
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining(": ");
    }
  }

  @Test
  void everySeedIsImported() throws IOException {
    for (byte[] seed : seeds()) {
      assertThat(propose(seed).scenarioText()).contains("on-ramp", "off-ramp");
    }
  }

  private static ScenarioProposal propose(byte[] input) throws IOException {
    Path folder = Files.createTempDirectory("weft-fuzz");
    try {
      for (int file = 0; file < FILES.size(); file++) {
        Files.writeString(folder.resolve(NAMES.get(file)), FILES.get(file));
      }
      if (input.length > 0) {
        String name = NAMES.get(Math.floorMod(input[0], NAMES.size()));
        byte[] content = Arrays.copyOfRange(input, 1, input.length);
        Files.write(folder.resolve(name), content);
        new SafeCopy(List.of()).of(name, content);
      }
      SumoConfiguration configuration = new SumoConfiguration(folder.resolve(NAMES.get(0)));
      return ScenarioProposal.of(configuration, "A", "D", ImportOptions.DEFAULT, folder);
    } finally {
      Folders.remove(folder);
    }
  }
}
