package org.weft.environment.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class LinkFaultsTest {
  private static final Scenario WEAVE = Scenarios.load("weave");
  private static final int STEPS = 40_000;
  private static final int METER = 3;

  @ParameterizedTest
  @ValueSource(strings = {"loss", "loss, burst = 5m", "delay, by = 5s, jitter = 1s", "duplicate"})
  void theSignsOfAGantryShareALinkAndTheMeterHasItsOwn(String kind) {
    LinkFaults faults = faults("target = all-agents, probability = 0.4, kind = " + kind);

    List<LinkFaults.Effect> outer = effects(faults, 0);

    assertThat(effects(faults, 1).equals(outer)).isTrue();
    assertThat(effects(faults, 2).equals(outer)).isTrue();
    assertThat(effects(faults, METER).equals(outer)).isFalse();
  }

  /** Looks every two minutes miss the shortest gaps, and so see a run of 1 / P(up at the next). */
  @Test
  void burstsHaveTheirShareAndTheirLength() {
    List<LinkFaults.Effect> steps =
        effects(faults("kind = loss, target = ws1-on, probability = 0.2, burst = 20m"), METER);

    long down = steps.stream().filter(LinkFaults.Effect::cutOff).count();
    long bursts =
        IntStream.range(1, STEPS)
            .filter(i -> steps.get(i).cutOff() && !steps.get(i - 1).cutOff())
            .count();

    assertThat((double) down / STEPS).isCloseTo(0.2, within(0.02));
    assertThat(2.0 * down / bursts).isCloseTo(21.3, within(2.0));
  }

  @Test
  void aSingleLossCutsTheBoxOffOnlyIfTheBaselineIsLostToo() {
    List<LinkFaults.Effect> steps =
        effects(faults("kind = loss, target = ws1-on, probability = 0.3"), METER);

    assertThat(shareOf(steps, step -> step.requestDelay() > 0 || step.answerDelay() > 0))
        .isCloseTo(0.3, within(0.01));
    assertThat(shareOf(steps, LinkFaults.Effect::cutOff)).isCloseTo(0.09, within(0.01));
  }

  @Test
  void jitterDecidesWhichMessagesMissTheDeadlineOfFiveSeconds() {
    List<LinkFaults.Effect> steps =
        effects(faults("kind = delay, target = ws1-on, by = 4500ms, jitter = 1s"), METER);

    assertThat(shareOf(steps, step -> step.delayS() >= 3.5 && step.delayS() <= 5.5)).isEqualTo(1);
    assertThat(shareOf(steps, step -> step.requestDelay() + step.answerDelay() > 0))
        .isCloseTo(0.25, within(0.01));
  }

  private static LinkFaults faults(String entry) {
    Config plan = ConfigFactory.parseString("faults = [{ for = 100d, " + entry + " }]");
    return new LinkFaults(FaultPlan.of(plan, WEAVE).schedule(1), WEAVE, 1);
  }

  private static List<LinkFaults.Effect> effects(LinkFaults faults, int member) {
    return IntStream.range(0, STEPS).mapToObj(step -> faults.effectOn(member, step)).toList();
  }

  private static double shareOf(List<LinkFaults.Effect> steps, Predicate<LinkFaults.Effect> holds) {
    return (double) steps.stream().filter(holds).count() / steps.size();
  }
}
