package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.model.control.Tally;
import org.weft.model.scenario.Scenario;

/** Travel times, delay by origin, fuel and carbon dioxide, against SUMO's own output of trips. */
final class TripsTest extends UserRoadFixture {
  @TempDir private Path scratch;

  /** The ramp overflows, so that trips begin with a wait to enter. */
  @ParameterizedTest
  @ValueSource(strings = {"libsumo", "traci"})
  void aGeneratedRoadsTripsAreSumosOwn(String driver) throws IOException {
    Scenario scenario =
        TestScenarios.weave(scratch, 2400, 1500, "run.to=07:05", "sumo.driver=" + driver);

    List<XmlElement> trips = assertTrips(scenario, Map.of("main1", 0, "on3", 1), 80, 80, 0.4);

    assertThat(trips).anyMatch(trip -> isFinished(trip) && trip.number("departDelay") > 20);
  }

  @Test
  void anImportedRoadsTripsIncludeLorriesAndVehiclesOfNoEntry() throws IOException {
    String traffic =
        """
        <vType id="lorry" vClass="truck"/>
        <flow id="m" route="main" end="300" period="3" departLane="free"/>
        <flow id="x" route="exit" type="lorry" end="300" period="9" departLane="free"/>
        <flow id="r" route="ramp" end="300" period="4"/>
        <flow id="d" end="300" period="7"><route edges="D"/></flow>""";

    assertTrips(
        road.with(traffic, "", "sumo.step=1s"), Map.of("U", 0, "R1", 1, "D", 2), 100, 100, 0.4);
  }

  private List<XmlElement> assertTrips(
      Scenario scenario, Map<String, Integer> originByEdge, double... commands) throws IOException {
    SumoPlant plant = sumo.open(scenario, 1001);
    try (plant) {
      TestScenarios.run(plant, scenario, commands);
    }
    TripTotals totals = plant.trips().orElseThrow();
    List<XmlElement> outputs = Replays.outputs(plant, scratch);
    List<XmlElement> trips = Replays.trips(outputs);
    double[] timesS = travelTimesS(trips);
    assertThat(totals.allMeanTravelS()).isCloseTo(StatUtils.mean(timesS), within(0.5));
    assertThat(totals.allP95TravelS())
        .isCloseTo(timesS[(int) Math.ceil(0.95 * timesS.length) - 1], within(1.0));
    assertThat(1e6 * totals.fuelKg())
        .isCloseTo(emitted(outputs, "fuel_abs"), withinPercentage(1.5));
    assertThat(1e6 * totals.co2Kg()).isCloseTo(emitted(outputs, "CO2_abs"), withinPercentage(1.5));
    assertThat(Arrays.stream(totals.vehicles()).sum()).isEqualTo(plant.tally().demanded());
    originByEdge.forEach(
        (edge, origin) -> {
          List<XmlElement> own =
              trips.stream()
                  .filter(trip -> trip.text("departLane").startsWith(edge + "_"))
                  .toList();
          List<Tally.EntryWait> waits = plant.tally().waits();
          double waitedS =
              origin < waits.size() ? 3600 * waits.get(origin).waitingToEnterVehH() : 0;
          assertThat(totals.meanTravelS()[origin])
              .isCloseTo(StatUtils.mean(travelTimesS(own)), within(0.6));
          double lostS = own.stream().mapToDouble(trip -> trip.number("timeLoss")).sum();
          // Weft samples every 10 s, and SUMO leaves out the step in which a vehicle enters.
          assertThat(totals.delayS()[origin] - waitedS)
              .as(edge)
              .isBetween(0.9 * lostS, 1.1 * lostS + 2 * own.size());
        });
    return trips;
  }

  private static boolean isFinished(XmlElement trip) {
    return trip.number("arrival") >= 0;
  }

  private static double[] travelTimesS(List<XmlElement> trips) {
    return trips.stream()
        .filter(TripsTest::isFinished)
        .mapToDouble(trip -> trip.number("duration") + trip.number("departDelay"))
        .sorted()
        .toArray();
  }

  private static double emitted(List<XmlElement> outputs, String attribute) {
    return outputs.stream()
        .filter(element -> element.name().equals("emissions"))
        .mapToDouble(element -> element.number(attribute))
        .sum();
  }
}
