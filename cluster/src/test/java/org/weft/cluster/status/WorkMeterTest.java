package org.weft.cluster.status;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkMeterTest {
  private double nowS;
  private final WorkMeter meter = new WorkMeter(() -> nowS);

  @Test
  void theWaitBeforeTheFirstTaskDoesNotCount() {
    nowS = 20;
    assertThat(meter.read()).isEqualTo(new WorkMeter.Reading(0, 0, 1));

    work(4, 3, 1);

    assertThat(meter.read()).isEqualTo(new WorkMeter.Reading(4, 0.25, 0.25));
  }

  @Test
  void onlyTheLastMinuteCounts() {
    work(100, 1, 0);
    work(30, 1, 1);
    assertThat(meter.read()).isEqualTo(new WorkMeter.Reading(130, 0.5, 0.5));

    nowS += 500;
    assertThat(meter.read()).isEqualTo(new WorkMeter.Reading(130, 0, 1));

    work(2, 2, 0);
    assertThat(meter.read()).isEqualTo(new WorkMeter.Reading(132, 0.5, 0));
  }

  @Test
  void aTaskThatTakesMinutesHasARateBeforeItEnds() {
    meter.begin();
    while (nowS < 128) {
      meter.progress(++nowS / 256);
    }

    assertThat(meter.read()).isEqualTo(new WorkMeter.Reading(0, 1.0 / 256, 0));
  }

  private void work(int tasks, double busyS, double idleS) {
    for (int task = 0; task < tasks; task++) {
      meter.begin();
      nowS += busyS;
      meter.end(true);
      nowS += idleS;
    }
  }
}
