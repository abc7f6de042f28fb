package org.weft.model.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluralTest {
  @ParameterizedTest
  @CsvSource({"0, 0 episodes", "1, 1 episode", "2400, 2400 episodes"})
  void onlyOneIsSingularAndDigitsAreNotGrouped(long count, String expected) {
    assertThat(Plural.of(count, "episode")).isEqualTo(expected);
  }
}
