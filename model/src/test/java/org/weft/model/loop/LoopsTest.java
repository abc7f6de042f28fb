package org.weft.model.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class LoopsTest {
  @Test
  void everySegmentHasAStationAndEveryRampItsLoops() {
    Scenario weave = Scenarios.load("weave");
    Loops loops = Loops.of(weave);
    assertThat(loops.size()).isEqualTo(weave.corridor().cellCount() + 3);
    assertThat(loops.in(4).stream().map(i -> loops.get(i).id()))
        .containsExactly(
            "ws1-on/queue", "ws1-on/passage", "ws1/1", "ws1/2", "ws1/3", "ws1/4", "ws1-off/exit");
  }

  @Test
  void aScenarioPlacesItsStationsAndLeavesLoopsOut() {
    Scenario weave =
        Scenarios.load(
            "weave",
            "loops.stations=[{id=late, segment=s3, at=90, single=true}, {segment=s3, at=10}]",
            "loops.absent=[s3/2, late/1, late/3, ws1-on/queue, ws1-on/passage, ws1-off/exit]");
    assertThat(Loops.of(weave).all())
        .containsExactly(
            new Loop("s3", Loop.Kind.MAINLINE, 2, 0, 10, true),
            new Loop("s3", Loop.Kind.MAINLINE, 2, 2, 10, true),
            new Loop("late", Loop.Kind.MAINLINE, 2, 1, 90, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "loops.stations=[{segment=s33}] | is no segment",
        "loops.stations=[{segment=s3, at=9000}] | at must be a number from 0 to",
        "loops.stations=[{segment=s3}, {segment=s3, at=5}] | taken",
        "loops.stations=[{segment=s3, singel=true}] | single",
        "loops.absent=[s3/9] | which is no loop"
      })
  void refusesWhatDoesNotFitTheRoad(String setting, String message) {
    assertThatThrownBy(() -> Loops.of(Scenarios.load("weave", setting)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--set")
        .hasMessageContaining(message);
  }
}
