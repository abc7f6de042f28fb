package org.weft.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaledResolverTest {
  /** From ten members on, these are the values that Pekko's manual advises. */
  @ParameterizedTest
  @CsvSource({"0, 10", "1, 10", "10, 10", "20, 13", "50, 17", "100, 20", "1000, 30"})
  void theWaitGrowsWithTheCluster(int members, int seconds) {
    assertThat(ScaledResolver.stableAfter(Duration.ofSeconds(10), members)).hasSeconds(seconds);
  }
}
