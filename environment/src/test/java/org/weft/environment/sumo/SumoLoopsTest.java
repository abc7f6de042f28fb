package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;

/** The plant's loops, against induction loops of the test's own in the plain sumo program. */
final class SumoLoopsTest extends UserRoadFixture {
  @TempDir private Path scratch;

  /** The weave jams, and drivers change lanes over its station. */
  @ParameterizedTest
  @ValueSource(strings = {"libsumo", "traci"})
  void aGeneratedRoadsSamplesAreSumosOwn(String driver) throws IOException {
    Scenario scenario =
        TestScenarios.weave(
            scratch,
            3600,
            1500,
            "run.to=07:04",
            "incidents=[{at=\"07:00\", for=4m, segment=d, lanes=[1]}]",
            "sumo.driver=" + driver,
            "loops.stations=[{segment=weave, at=40}, {segment=a, single=true}]");

    List<XmlElement> intervals =
        assertSamples(
            scenario,
            new double[] {80, 80, 0.6},
            Map.of(
                "a/1", "main1_0@75",
                "a/2", "main1_1@75",
                "on <1>/queue", "on3_0@50",
                "on <1>/passage", "merge3_0@5",
                "weave/1", "main3_0@40",
                "weave/2", "main3_1@40",
                "weave/3", "main3_2@40",
                "off/exit", "off3_0@0.1"));

    List<XmlElement> weave =
        intervals.stream().filter(each -> each.text("id").startsWith("main3")).toList();
    assertThat(weave).anyMatch(each -> each.number("occupancy") > 35);
    assertThat(sum(weave, "nVehEntered") - sum(weave, "nVehContrib")).isGreaterThan(5);
  }

  /** The ramp is shorter than its storage, so its queue loop lies near its start. */
  @Test
  void anImportedRoadsSamplesAreSumosOwn() throws IOException {
    String traffic =
        """
        <vType id="long" length="12"/>
        <flow id="m" route="main" end="300" period="2" departLane="free" departSpeed="avg"/>
        <flow id="x" route="exit" type="long" end="300" period="5" departLane="free"/>
        <flow id="r" route="ramp" end="300" period="3"/>""";
    Scenario scenario =
        road.with(
            traffic,
            "",
            "sumo.step=1s",
            "loops.stations=[{segment=b, at=0}]",
            "loops.absent=[\"b/2\"]");

    assertSamples(
        scenario,
        new double[] {100, 100, 0.3},
        Map.of(
            "b/1",
            "B_0@0.1",
            "on/queue",
            "R1_0@12",
            "on/passage",
            "R2_0@5",
            "off/exit",
            "X_0@0.1"));
  }

  @Test
  void aRampsLoopsCoverEveryLaneOfEveryBranch() {
    SumoNetwork network =
        SumoNetwork.read(
            "net",
            """
            <net>
              <edge id="far"><lane id="far_0" index="0" length="300" speed="9" shape="0,0 1,0"/></edge>
              <edge id="near"><lane id="near_0" index="0" length="40" speed="9" shape="0,0 1,0"/></edge>
              <edge id="trunk">
                <lane id="trunk_0" index="0" length="60" speed="9" shape="0,0 1,0"/>
                <lane id="trunk_1" index="1" length="60" speed="9" shape="0,0 1,0"/>
              </edge>
              <edge id="main"><lane id="main_0" index="0" length="99" speed="9" shape="0,0 1,0"/></edge>
              <connection from="far" to="trunk" fromLane="0" toLane="0"/>
              <connection from="near" to="trunk" fromLane="0" toLane="1"/>
              <connection from="trunk" to="main" fromLane="0" toLane="0"/>
            </net>"""
                .getBytes(StandardCharsets.UTF_8));
    List<String> edges = List.of("trunk", "far", "near");
    RampLoops metered = new RampLoops(network, new EdgeMapping.Approach(edges, List.of("trunk")));
    RampLoops open = new RampLoops(network, new EdgeMapping.Approach(edges, List.of()));

    assertThat(places(metered.queue(80))).containsExactly("trunk_0@20.0", "trunk_1@20.0");
    assertThat(places(metered.queue(260))).containsExactly("far_0@200.0", "near_0@12.0");
    assertThat(places(metered.passage())).containsExactly("trunk_0@59.9", "trunk_1@59.9");
    assertThat(places(open.passage())).containsExactly("far_0@265.0", "near_0@12.0");
  }

  /** Takes each loop's lane and position, and returns SUMO's output of loops at those places. */
  private List<XmlElement> assertSamples(
      Scenario scenario, double[] commands, Map<String, String> places) throws IOException {
    List<LoopSample> samples = new ArrayList<>();
    SumoPlant plant = sumo.open(scenario, 1001);
    try (plant) {
      while (samples.size() * 30 < scenario.timing().endS() - scenario.timing().startS()) {
        plant.advance(commands);
        samples.add(plant.loops());
      }
    }
    String own =
        places.values().stream()
            .map(
                place ->
                    "<inductionLoop id='%s' lane='%s' pos='%s' period='30' file='lanes.xml'/>"
                        .formatted(place, place.split("@", -1)[0], place.split("@", -1)[1]))
            .collect(Collectors.joining());
    List<XmlElement> intervals =
        Replays.outputs(plant, scratch, own).stream()
            .filter(each -> each.name().equals("interval"))
            .toList();
    List<Loop> loops = Loops.of(scenario).all();
    assertThat(loops).extracting(Loop::id).containsExactlyInAnyOrderElementsOf(places.keySet());
    for (int i = 0; i < loops.size(); i++) {
      String place = places.get(loops.get(i).id());
      List<XmlElement> expected =
          intervals.stream().filter(each -> each.text("id").equals(place)).toList();
      assertThat(expected).hasSameSizeAs(samples);
      assertThat(sum(expected, "nVehContrib")).isGreaterThan(10);
      for (int s = 0; s < samples.size(); s++) {
        assertSample(samples.get(s), i, loops.get(i), expected.get(s));
      }
    }
    return intervals;
  }

  private static void assertSample(LoopSample sample, int i, Loop loop, XmlElement expected) {
    assertThat((double) sample.timeS()).isEqualTo(expected.number("end"));
    assertThat(sample.count()[i]).as(loop.id()).isEqualTo(expected.number("nVehContrib"));
    assertThat(sample.occupancy()[i]).isCloseTo(expected.number("occupancy"), within(1e-3));
    if (loop.givesSpeed() && expected.number("speed") >= 0) {
      assertThat(sample.speed()[i]).isCloseTo(3.6 * expected.number("speed"), within(1e-3));
    } else {
      assertThat(sample.speed()[i]).isNaN();
    }
  }

  private static double sum(List<XmlElement> intervals, String attribute) {
    return intervals.stream().mapToDouble(each -> each.number(attribute)).sum();
  }

  private static List<String> places(List<LoopSpot> spots) {
    return spots.stream()
        .map(spot -> String.format(Locale.ROOT, "%s@%.1f", spot.lane(), spot.positionM()))
        .toList();
  }
}
