package org.weft.agents;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContactWatchTest {
  @Test
  void aSignKeepsItsLimitAndThenStepsBackToBlank() {
    ContactWatch watch = watch(new FailSafe.Rule(180, 120, 80, 20, 80));
    assertThat(watch.heard(40)).hasMillis(1500);

    assertThat(commandsOver(3, watch)).containsExactly(40.0, 60.0, 80.0);
    assertThat(watch.missedStep()).isEmpty();
  }

  @Test
  void aSignWithFarToGoStartsEarlyAndIsBlankInTenMinutes() {
    ContactWatch watch = watch(new FailSafe.Rule(180, 120, 140, 20, 140));
    watch.heard(40);

    assertThat(commandsOver(5, watch)).containsExactly(60.0, 80.0, 100.0, 120.0, 140.0);
  }

  @Test
  void aMeterTakesItsFixedRateAndContactStartsTheCountAgain() {
    ContactWatch watch = watch(new FailSafe.Rule(180, 0, 1, 0.25, 0.75));
    watch.heard(0.25);
    assertThat(commandsOver(3, watch)).containsExactly(0.25, 0.5, 0.75);

    watch.heard(0.5);

    assertThat(commandsOver(2, watch)).containsExactly(0.5, 0.75);
  }

  private static List<Double> commandsOver(int steps, ContactWatch watch) {
    List<Double> commands = new ArrayList<>();
    while (commands.size() < steps) {
      assertThat(watch.missedStep()).isPresent();
      commands.add(watch.command());
    }
    return commands;
  }

  private static ContactWatch watch(FailSafe.Rule rule) {
    return new ContactWatch("s3.1", rule, new ContactWatch.StepTime(120, 1000, 500));
  }
}
