package org.weft.coordinator.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.weft.model.control.Controller;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** On the expressway, whose meters at ws3, ws4 and ws6 store 40, 60 and 80 vehicles. */
class HeroTest {
  private static final int WS3 = 3;
  private static final int WS4 = 7;
  private static final int WS6 = 11;
  private static final Scenario EXPRESSWAY = expressway("hero.reach=7000");

  @Test
  void withShortQueuesItIsAlinea() {
    Situation situation = atWs6(31, 24).uncontrolled();

    assertThat(new Hero().create(EXPRESSWAY, 1).decide(situation))
        .isEqualTo(new Alinea().create(EXPRESSWAY, 1).decide(situation));
  }

  @Test
  void aQueueAtALightBottleneckRecruitsNobody() {
    assertThat(new Hero().create(EXPRESSWAY, 1).decide(atWs6(26, 56).uncontrolled())[WS4])
        .isEqualTo(1);
  }

  @Test
  void aFillingRampRecruitsOneMeterAtEachStep() {
    Controller hero = new Hero().create(EXPRESSWAY, 1);
    Situation situation = atWs6(31, 56).uncontrolled();

    // 56 of 140 places are full, so ws4 should hold 24. Half of them in two minutes is 360 veh/h.
    double[] first = hero.decide(situation);
    assertThat(first[WS4]).isCloseTo((900 - 360) / 1800.0, within(1e-12));
    assertThat(first[WS3]).isEqualTo(1);
    assertThat(first[WS6]).isEqualTo(new Alinea().create(EXPRESSWAY, 1).decide(situation)[WS6]);

    double[] second = hero.decide(situation);
    assertThat(second[WS4]).isCloseTo((900 - 15 * 60 * 56 / 180.0) / 1800, within(1e-12));
    assertThat(second[WS3]).isCloseTo((900 - 15 * 40 * 56 / 180.0) / 1800, within(1e-12));
  }

  @Test
  void aRecruitNamesItsMasterAndAFullRampItsQueue() {
    Controller hero = new Hero().create(EXPRESSWAY, 1);

    hero.decide(atWs6(31, 56).uncontrolled());
    assertThat(hero.reason(WS4))
        .isEqualTo(
            "it helps ws6-on, which is 70% full, by steering its own queue from 0 to 24 vehicles");
    assertThat(hero.reason(WS6))
        .isEqualTo("ws6 is at 31.0 veh/km/lane, above its set-point of 30.0");

    // Of 80 places, two standard deviations of a step's 30 arrivals stay free.
    hero.decide(atWs6(31, 75).uncontrolled());
    assertThat(hero.reason(WS6))
        .isEqualTo("the ramp's queue of 75 vehicles, with 900 veh/h arriving, must not pass 69");
  }

  @Test
  void aClusterStopsGrowingOnceItHasRoom() {
    Controller hero = new Hero().create(EXPRESSWAY, 1);
    hero.decide(atWs6(31, 35).uncontrolled());

    double[] second = hero.decide(atWs6(31, 35).uncontrolled());
    assertThat(second[WS4]).isCloseTo((900 - 15 * 60 * 35 / 140.0) / 1800, within(1e-12));
    assertThat(second[WS3]).isEqualTo(1);
  }

  @Test
  void recruitsAreReleasedOnlyAtTheLowerThresholds() {
    Controller hero = new Hero().create(EXPRESSWAY, 1);
    hero.decide(atWs6(31, 35).uncontrolled());

    assertThat(hero.decide(atWs6(25, 14).uncontrolled())[WS4]).isLessThan(0.5);
    assertThat(hero.decide(atWs6(25, 11).uncontrolled())[WS4]).isEqualTo(1);
    hero.decide(atWs6(31, 35).uncontrolled());
    assertThat(hero.decide(atWs6(23, 35).uncontrolled())[WS4]).isEqualTo(1);
  }

  @Test
  void metersBeyondItsReachAreLeftAlone() {
    // ws4 starts 3,830 m before ws6.
    Situation situation = atWs6(31, 56).uncontrolled();

    assertThat(new Hero().create(expressway("hero.reach=3829"), 1).decide(situation)[WS4])
        .isEqualTo(1);
    assertThat(new Hero().create(expressway("hero.reach=3830"), 1).decide(situation)[WS4])
        .isLessThan(1);
  }

  private static Scenario expressway(String reach) {
    return Scenarios.load(
        "expressway",
        "alinea={set-point=30, gain=70, proportional-gain=0, queue-share=1, queue-reserve=2}",
        "hero={activate-queue=0.3, activate-density=0.9, release-queue=0.15, release-density=0.8,"
            + " queue-gain=0.5, max-recruits=4}",
        reach);
  }

  private static DetectorSamples atWs6(double density, double queue) {
    return new DetectorSamples(EXPRESSWAY)
        .segment("ws6", density, 1400)
        .ramp("ws3-on", 900, 900, 0)
        .ramp("ws4-on", 900, 900, 0)
        .ramp("ws6-on", 900, 600, queue);
  }
}
