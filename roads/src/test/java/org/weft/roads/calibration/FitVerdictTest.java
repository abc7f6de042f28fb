package org.weft.roads.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weft.model.traffic.ModelKind;

class FitVerdictTest {
  @Test
  void aModelWithNoneOfTheRoadsBreakdownsIsUnusable() {
    FitVerdict verdict = FitVerdict.of(accurateModel(breakdownsAt()), breakdownsAt("ws1"));

    assertThat(verdict.isUsable()).isFalse();
    assertThat(verdict.warnings())
        .containsExactly("The road broke down at ws1 without control, and the model did not.");
  }

  @Test
  void oneMissedBreakdownAmongSeveralIsAWarning() {
    FitVerdict verdict = FitVerdict.of(accurateModel(breakdownsAt("a")), breakdownsAt("a", "b"));

    assertThat(verdict.isUsable()).isTrue();
    assertThat(verdict.warnings()).singleElement().asString().contains("at b without");
  }

  private static ModelScore accurateModel(RoadBehaviour behaviour) {
    Accuracy errors = new Accuracy(100, 5, 10, 100, 10);
    return new ModelScore(
        ModelKind.LMETANET, ModelForm.EXTENDED, 1, 1, errors, errors, List.of(), behaviour);
  }

  private static RoadBehaviour breakdownsAt(String... segments) {
    return new RoadBehaviour(
        List.of(),
        Stream.of(segments).map(id -> new Breakdown(id, 1, 0, 600, 4000, 3600)).toList(),
        new ControlResponse(0, 0, 0, 0));
  }
}
