package org.weft.environment.sensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.weft.environment.macro.MacroPlant;
import org.weft.environment.plant.Plant;
import org.weft.model.control.Measurement;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.traffic.ModelKind;

class ReadingCheckTest {
  private static final double[] METERING = {80, 80, 80, 0.2};

  private final Scenario weave = Scenarios.load("weave");
  private final Corridor corridor = weave.corridor();
  private final ReadingCheck check = new ReadingCheck(weave);

  @ParameterizedTest
  @EnumSource(ModelKind.class)
  void leavesSoundTrafficAlone(ModelKind kind) {
    try (Plant plant = new MacroPlant(weave, kind, 1, false)) {
      for (int sample = 0; sample < 180; sample++) {
        Measurement raw = plant.advance(METERING);
        assertThat(check.check(raw, METERING)).isSameAs(raw);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"NaN, 60, 1200", "20, -5, 1200", "20, 900, 18000", "20, 60, 5000", "800, 1, 800"})
  void fillsAnImpossibleCellFromItsLane(double density, double speed, double flow) {
    Measurement raw = traffic(0);
    int c = corridor.cell(1, 2);
    raw.density()[c] = density;
    raw.speed()[c] = speed;
    raw.flow()[c] = flow;
    Measurement checked = check.check(raw, METERING);
    assertThat(checked.density()).containsExactly(traffic(0).density());
    assertThat(checked.flow()).containsExactly(traffic(0).flow());
  }

  @Test
  void noticesAFrozenCellOnItsThirdReading() {
    int c = corridor.cell(1, 0);
    List<Double> seen = new ArrayList<>();
    for (int sample = 0; sample < 4; sample++) {
      Measurement raw = traffic(sample);
      raw.density()[c] = 15;
      raw.flow()[c] = 900;
      seen.add(check.check(raw, METERING).density()[c]);
    }
    assertThat(seen).containsExactly(15.0, 15.0, 17.0, 18.0);
  }

  @Test
  void estimatesADeadRampFromTheDemandTableAndItsMeter() {
    Measurement checked = traffic(0);
    for (int sample = 0; sample < 4; sample++) {
      Measurement raw = traffic(sample);
      Arrays.fill(raw.density(), corridor.cell(4, 0), corridor.cell(5, 0), Double.NaN);
      raw.queue()[1] = Double.NaN;
      checked = check.check(raw, METERING);
    }
    // 733 veh/h arrive and 360 leave, for two minutes.
    assertThat(checked.queue()[1]).isCloseTo((733 - 360) / 30.0, within(1e-6));
  }

  /** Density rises by 5 with each segment, and by 1 with each sample. */
  private Measurement traffic(int sample) {
    Measurement empty = Measurements.copy(Measurement.emptyRoad(corridor, 0));
    for (int m = 0; m < corridor.segments().size(); m++) {
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        empty.density()[c] = 10 + 5 * m + sample;
        empty.speed()[c] = 60;
        empty.flow()[c] = 60 * empty.density()[c];
      }
    }
    return new Measurement(
        25_230 + 30 * sample,
        30,
        empty.density(),
        empty.speed(),
        empty.flow(),
        empty.queue(),
        empty.arrivals(),
        empty.entryFlow(),
        empty.exitFlow(),
        empty.thirds(),
        0);
  }
}
