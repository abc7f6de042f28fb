package org.weft.model.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

class SegmentChangesTest {
  @Test
  void aKeyChangesOneSegmentAndKeepsItsOtherSettings() {
    Corridor moved =
        Scenarios.load(
                "weave",
                "corridor.segments.s3.gantry=false",
                "corridor.segments.s2.gantry=true",
                "corridor.segments.ws1.on-ramp.storage=33")
            .corridor();

    assertThat(moved.actuators())
        .extracting(Actuator::id)
        .containsExactly("s2.1", "s2.2", "s2.3", "ws1-on");
    assertThat(moved.segment(4).onRamp().orElseThrow().storage()).isEqualTo(33);
    assertThat(moved.segment(2).lengthM()).isEqualTo(500);
  }

  @Test
  void itChangesAListThatAnotherFlagGaveAndAnIdWithADot() {
    String list =
        "corridor.segments=[{id=\"a.1\", length=300, lanes=3, on-ramp.id=ws1-on, off-ramp.id=ws1-off}]";

    Scenario road =
        Scenarios.load("weave", list, "corridor.segments.\"a.1\".lanes=5", "traffic-model.step=5s");

    assertThat(road.corridor().segments()).extracting(Segment::lanes).containsExactly(5);
  }

  @Test
  void theChangeReachesAWorkerAndALoadedScenario() {
    Scenario road =
        Scenarios.load("weave")
            .with("weave", ConfigFactory.parseString("corridor.segments.s1.lanes = 4"));

    assertThat(Scenario.of(road.bundle()).corridor().segment(0).lanes()).isEqualTo(4);
    assertThat(road.bundle().settings()).doesNotContain("segment-changes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          corridor.segments.ws.gantry=true | corridor.segments.ws names no segment of .*weave.conf.*Did you mean "ws1"
          corridor.segments.s1.gantri=true | gantri is not a setting. Did you mean "gantry"
          corridor.segments.s1.lanes=0     | lanes must be a whole number from 1 to 9
          corridor.segments.s1=4           | corridor.segments.s1 must be a block
          """)
  void aMistakeIsBlamedOnItsFlag(String assignment, String problem) {
    assertThatThrownBy(() -> Scenarios.load("weave", assignment))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--set " + assignment)
        .hasMessageFindingMatch(problem);
  }
}
