package org.weft.environment.sensing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopHealthTest {
  private final SteadyLoops road = new SteadyLoops("");

  @ParameterizedTest
  @CsvSource({
    "g/2, NaN, NaN, NaN, 3, MISSING",
    "g/2, 38, 20, 90, 3, IMPOSSIBLE",
    "g/2, -1, 5, 90, 3, IMPOSSIBLE",
    "g/2, 10, 101, 90, 3, IMPOSSIBLE",
    "g/2, 10, 0, 90, 3, IMPOSSIBLE",
    "g/2, 10, 6, 400, 3, IMPOSSIBLE",
    "g/2, 0, 100, NaN, 4, LOCKED_ON",
    "on/queue, 0, 100, NaN, 60, LOCKED_ON",
    "g/2, 9, 5.5, 98, 4, NO_CHANGE",
    "g/2, 0, 0, NaN, 40, NO_HITS",
    "on/queue, 0, 0, NaN, 14, NO_HITS"
  })
  void aLoopFailsAfterItsTimerAndRecoversWithItsNextGoodSample(
      String id, double count, double occupancy, double speed, int samples, LoopState expected) {
    road.run(5, sample -> {});
    road.run(samples - 1, sample -> road.setExactly(sample, id, count, occupancy, speed));
    assertThat(road.state(id).hasFailed()).isFalse();

    road.run(1, sample -> road.setExactly(sample, id, count, occupancy, speed));
    assertThat(road.state(id)).isEqualTo(expected);
    assertThat(road.state("g/1")).isEqualTo(LoopState.SOUND);

    road.run(1, sample -> {});
    assertThat(road.state(id)).isEqualTo(LoopState.SOUND);
  }

  @Test
  void thirtySevenVehiclesArePossible() {
    road.run(5, sample -> road.set(sample, "g/2", 37, 20, 90));
    assertThat(road.state("g/2")).isEqualTo(LoopState.SOUND);
  }

  @Test
  void aLaneThatEndsMayBeEmpty() {
    road.run(100, sample -> road.setExactly(sample, "w2/1", 0, 0, Double.NaN));
    assertThat(road.state("w2/1")).isEqualTo(LoopState.SOUND);
  }

  @ParameterizedTest
  @CsvSource({"10, 100, SPIKES", "5, 15, SOUND"})
  void spikesOfOccupancyFailALoopButWavesOfAJamDoNot(
      double count, double speed, LoopState expected) {
    for (int wave = 0; wave < 3; wave++) {
      road.run(2, sample -> {});
      road.run(1, sample -> road.set(sample, "g/2", count, 45, speed));
    }
    road.run(1, sample -> {});
    assertThat(road.state("g/2")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"g/2, SOUND", "g/, NO_CHANGE"})
  void lightTrafficMayRepeatItselfInOneLaneButNotInAll(String repeating, LoopState expected) {
    road.run(4, sample -> road.setExactly(sample, repeating, 1, 0.6, 100));
    assertThat(road.state("g/2")).isEqualTo(expected);
  }

  @Test
  void aFrozenRoadHasBeenSilentSinceItFrozeThoughOneLaneWasEmpty() {
    road.run(5, sample -> {});
    road.run(
        6,
        sample -> {
          road.setExactly(sample, "", 9, 5.5, 98);
          road.setExactly(sample, "w/1", 0, 0, Double.NaN);
        });
    assertThat(road.detectors.silentS()).containsOnly(150);
  }
}
