package org.weft.roads.drawn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.weft.environment.plant.Plant;
import org.weft.environment.sumo.Sumo;
import org.weft.model.control.Limits;
import org.weft.model.risk.RiskModel;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.Timing;

class RoadGeneratorTest {
  private static final List<DrawnRoad> DRAWN =
      IntStream.rangeClosed(1, 100)
          .mapToObj(number -> RoadGenerator.draw(7, number, RoadRange.USUAL))
          .toList();
  private static final List<Scenario> ROADS = DRAWN.stream().map(RoadGeneratorTest::open).toList();

  @Test
  void aRoadDependsOnItsSeedAndNumberAlone() {
    assertThat(RoadGenerator.draw(7, 31, RoadRange.USUAL)).isEqualTo(DRAWN.get(30));
    assertThat(
            IntStream.rangeClosed(1, 100)
                .mapToObj(n -> RoadGenerator.draw(8, n, RoadRange.USUAL).demand()))
        .doesNotContainAnyElementsOf(DRAWN.stream().map(DrawnRoad::demand).toList());
  }

  @Test
  void everyRoadHasAGantryThatServesABottleneckAndRunsForSeventyMinutes() {
    assertThat(ROADS)
        .allSatisfy(
            road -> {
              Corridor corridor = road.corridor();
              assertThat(corridor.actuators())
                  .hasAtLeastOneElementOfType(Actuator.Sign.class)
                  .allMatch(device -> corridor.segment(device.bottleneck()).id().startsWith("b"));
              assertThat(road.timing().endS() - road.timing().startS()).isEqualTo(70 * 60);
            });
  }

  @Test
  void theRoadsCoverEveryKindOfGeometryAndTraffic() {
    assertThat(ROADS.stream().map(road -> road.corridor().segment(0).speedLimitKmh()).distinct())
        .containsExactlyInAnyOrder(80.0, 100.0, 120.0);
    assertThat(ROADS.stream().map(road -> road.corridor().segment(0).lanes())).contains(2, 3, 4);
    assertThat(ROADS)
        .as("weaves, merges, lane drops, close weaves and incidents")
        .anyMatch(atFirstBottleneck(Segment::isWeave))
        .anyMatch(atFirstBottleneck(b -> b.isMetered() && !b.isWeave()))
        .anyMatch(atFirstBottleneck(b -> b.onRamp().isEmpty()))
        .anyMatch(road -> road.corridor().segments().size() == 7)
        .anyMatch(road -> !road.incidents().isEmpty());
    assertThat(String.join("", DRAWN.stream().map(DrawnRoad::settings).toList()))
        .contains("Traffic: light", "Peak: double", "Peak: sudden", "carFollowModel = IDM");
  }

  @Test
  void wideRoadsHaveEveryLaneCountAndLimitAndOneEquationForEachManoeuvre() {
    List<Scenario> wide =
        IntStream.rangeClosed(1, 60)
            .mapToObj(n -> open(RoadGenerator.draw(7, n, RoadRange.WIDE)))
            .toList();
    List<Segment> bottlenecks = new ArrayList<>();
    for (Scenario road : wide) {
      Segment first = road.corridor().segment(road.corridor().watchedSegments().get(0));
      bottlenecks.add(first);
      assertThat(first.risk()).hasValue("general");
      assertThat(RiskModel.of(road).equations(0)).hasSize(first.isWeave() ? 2 : 1);
    }

    assertThat(bottlenecks).extracting(Segment::lanes).containsOnly(2, 3, 4, 5, 6, 7);
    assertThat(bottlenecks)
        .extracting(Segment::speedLimitKmh)
        .containsOnly(80.0, 90.0, 100.0, 110.0, 120.0, 130.0);
  }

  @Test
  void aSeedStillGivesTheRoadsThatWereShippedFromIt() throws IOException {
    Path shipped = Scenarios.shippedFolder().resolve("general-roads");
    DrawnRoad road = RoadGenerator.draw(3001, 3, RoadRange.USUAL);

    assertThat(road.demand()).isEqualTo(Files.readString(shipped.resolve(road.name() + ".csv")));
  }

  @Test
  void corridorsCoverWhatAgenciesHave() {
    List<Scenario> roads =
        IntStream.rangeClosed(1, 80)
            .mapToObj(n -> open(RoadGenerator.draw(7, n, RoadRange.CORRIDORS)))
            .toList();
    List<Segment> segments =
        roads.stream().flatMap(road -> road.corridor().segments().stream()).toList();

    assertThat(roads)
        .extracting(road -> road.corridor().watchedSegments().size())
        .containsOnly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(roads)
        .allMatch(road -> !road.corridor().actuators().isEmpty() && road.warnings().isEmpty())
        .anyMatch(road -> !road.incidents().isEmpty())
        .anyMatch(road -> road.corridor().segment(0).speedLimitKmh() == 105);
    assertThat(segments)
        .as("ramps without meters, exits, lane drops and second gantries")
        .anyMatch(segment -> segment.onRamp().isPresent() && !segment.isMetered())
        .anyMatch(segment -> segment.offRamp().isPresent() && !segment.isWeave())
        .anyMatch(segment -> segment.id().startsWith("b") && segment.onRamp().isEmpty())
        .anyMatch(segment -> segment.id().startsWith("e"));
  }

  @Test
  void thePeakGivesAPointQueueTheDelayThatWasAskedFor() {
    DrawnBottleneck drop =
        new DrawnBottleneck(
            DrawnBottleneck.Kind.LANE_DROP, 2, 500, 300, 200, 500, 0, 0, 0, false, 0, 0);
    RoadLayout layout = new RoadLayout(100, 1000, List.of(drop), false);
    PeakProfile flat = new PeakProfile(PeakProfile.Shape.PLATEAU, 30, 30, 1, 0);

    DrawnDemand demand = DrawnDemand.withQueueDelay(layout, flat, 14, List.of(3600.0), 0.5);

    // A steady flow q queues for (q − C)·T²/2, counted at the ends of 14 rows, against q·T·L/v.
    double queueHours = 70 / 60.0 / 2 * 15 / 14;
    double expected = 3600 * queueHours / (queueHours - 0.5 * 2.5 / 100);
    assertThat(demand.mainline(0)).isCloseTo(expected, within(0.01));
  }

  @Test
  @Tag("slow")
  void withoutControlHeavyRoadsJamOnSumoAndLightOnesDoNot() {
    try (Sumo sumo = new Sumo()) {
      assertThat(meanRatioToFreeFlow(sumo, "heavy", 6)).isBetween(1.3, 2.4);
      assertThat(meanRatioToFreeFlow(sumo, "light", 2)).isBetween(1.0, 1.2);
    }
  }

  private static double meanRatioToFreeFlow(Sumo sumo, String traffic, int roads) {
    return Math.exp(
        DRAWN.stream()
            .filter(road -> road.settings().contains("Traffic: " + traffic))
            .limit(roads)
            .mapToDouble(road -> Math.log(ratioToFreeFlow(sumo, open(road))))
            .average()
            .orElseThrow());
  }

  private static double ratioToFreeFlow(Sumo sumo, Scenario road) {
    Timing timing = road.timing();
    double[] open = Limits.of(road).open();
    double spentVehH = 0;
    try (Plant plant = sumo.open(road, 1001)) {
      for (int timeS = timing.startS(); timeS < timing.endS(); timeS += timing.sampleS()) {
        spentVehH += plant.advance(open).timeSpentVehH();
      }
      return spentVehH / (spentVehH - plant.delayVehH());
    }
  }

  private static Predicate<Scenario> atFirstBottleneck(Predicate<Segment> test) {
    return road -> test.test(road.corridor().segment(road.corridor().watchedSegments().get(0)));
  }

  private static Scenario open(DrawnRoad road) {
    byte[] table = road.demand().getBytes(StandardCharsets.UTF_8);
    return Scenario.of(
        new ScenarioBundle(road.name(), road.settings(), Map.of(road.name() + ".csv", table)));
  }
}
