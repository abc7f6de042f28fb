package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.model.control.Measurement;
import org.weft.model.scenario.Scenario;

/** Signs, meters and sensors beside the user's own signs, calibrators, class limits and stops. */
final class UserObjectsTest extends UserRoadFixture {

  private static final String STEADY =
      """
      <vType id="steady" speedDev="0" sigma="0"/>
      <flow id="f" type="steady" route="main" begin="0" end="300" period="5" departSpeed="max"/>""";

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        <variableSpeedSign id="works" lanes="A_0 A_1">
          <step time="0" speed="16.6667"/> <step time="130" speed="27.78"/>
        </variableSpeedSign>""",
        """
        <calibrator id="works" edge="A" pos="1">
          <flow begin="0" end="130" speed="16.6667"/> <flow begin="130" end="300" speed="27.78"/>
        </calibrator>"""
      })
  void theLowerOfTheUsersLimitAndTheSignHolds(String works) throws IOException {
    SumoPlant plant = sumo.open(road.with(STEADY, works), 1001);
    List<Double> speeds = new ArrayList<>();
    for (int sign : new int[] {80, 80, 100, 50, 50, 50, 80, 80, 100, 100}) {
      speeds.add(plant.advance(new double[] {sign, sign, 1}).speed()[UserRoad.A]);
    }

    // Drivers enter 40 m before the sign, so they are still easing off as they pass it.
    assertThat(List.of(speeds.get(1), speeds.get(2), speeds.get(5), speeds.get(7), speeds.get(9)))
        .extracting(Math::round)
        .containsExactly(60L, 60L, 52L, 81L, 100L);
  }

  @Test
  void aDriverWhoIgnoresSignsStillObeysTheUsersLimit() throws IOException {
    String works =
        "<variableSpeedSign id='s' lanes='U_0 U_1 A_0 A_1'><step time='0' speed='19.44'/></variableSpeedSign>";
    Scenario scenario = road.with(STEADY, works, "fleet = { cav-share = 0, hdv-compliance = 0 }");

    assertThat(speedKmh(scenario, UserRoad.A, UserRoad.LOW)).isCloseTo(70, within(1.0));
  }

  @Test
  void aClassWithItsOwnLimitObeysTheLowerOfThatAndTheSign() throws IOException {
    Scenario scenario = road.withClassLimit(22.22, STEADY);
    Scenario ignoring =
        road.withClassLimit(22.22, STEADY, "fleet = { cav-share = 0, hdv-compliance = 0 }");

    // Easing from 100 to 50 km/h takes 193 m, of which 40 lie before the sign: 400 m in 25 s.
    assertThat(speedKmh(scenario, UserRoad.A, UserRoad.LOW)).isCloseTo(57, within(2.0));
    assertThat(speedKmh(scenario, UserRoad.D, UserRoad.LOW)).isCloseTo(100, within(1.0));
    assertThat(speedKmh(scenario, UserRoad.A, 90, 90, 1)).isCloseTo(80, within(1.0));
    assertThat(speedKmh(ignoring, UserRoad.A, UserRoad.LOW)).isCloseTo(80, within(3.0));
  }

  @Test
  void theUsersScheduleDoesNotSwitchAMeter() throws IOException {
    String schedule =
        """
        <tlLogic id="weft.meter.R1" programID="shut" type="static"><phase duration="999" state="r"/></tlLogic>
        <WAUT id="w" refTime="0" startProg="0"><wautSwitch time="60" to="shut"/></WAUT>
        <wautJunction wautID="w" junctionID="weft.meter.R1"/>""";
    Scenario scenario =
        road.with("<flow id='f' route='ramp' begin='0' end='300' period='5'/>", schedule);
    List<Measurement> samples =
        TestScenarios.run(sumo.open(scenario, 1001), scenario, UserRoad.OPEN);

    assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[1]))
        .isCloseTo(720, within(25.0));
  }

  @Test
  void aVehicleAtAStopStandsStillAndIsNotDelayed() throws IOException {
    String bus =
        "<vehicle id='bus' route='signed' depart='0' departSpeed='max'><stop lane='A_0' endPos='200' duration='999'/></vehicle>";
    Scenario scenario = road.with(bus, "");
    SumoPlant plant = sumo.open(scenario, 1001);
    Measurement last = TestScenarios.run(plant, scenario, UserRoad.OPEN).get(9);

    assertThat(last.density()[UserRoad.A]).isCloseTo(2.5, within(0.01));
    assertThat(last.speed()[UserRoad.A]).isZero();
    assertThat(3600 * plant.delayVehH()).isLessThan(15);
  }

  @Test
  void aLastingCollisionCountsOnce() throws IOException {
    String overlapping =
        """
        <vehicle id="a" route="signed" depart="0" departPos="100"><stop lane="A_0" endPos="100" duration="999"/></vehicle>
        <vehicle id="b" route="signed" depart="0" departPos="98" insertionChecks="none"><stop lane="A_0" endPos="98" duration="999"/></vehicle>""";
    Scenario scenario =
        road.with(overlapping, "", "network.options = { \"collision.action\" = warn }");
    SumoPlant plant = sumo.open(scenario, 1001);
    TestScenarios.run(plant, scenario, UserRoad.OPEN);

    assertThat(plant.tally().onRoad()).isEqualTo(2);
    assertThat(plant.tally().collisions()).isEqualTo(1);
  }

  private double speedKmh(Scenario scenario, int cell, double... commands) {
    List<Measurement> samples = TestScenarios.run(sumo.open(scenario, 1001), scenario, commands);
    return TestScenarios.settled(samples, seen -> seen.speed()[cell]);
  }
}
