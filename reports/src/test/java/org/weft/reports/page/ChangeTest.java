package org.weft.reports.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.reports.page.PageTable.Tone;

/** Student's sleep data, whose intervals are in the textbooks. */
class ChangeTest {
  private static final double[] FIRST = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2};
  private static final double[] SECOND = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};

  @Test
  void givesWelchsInterval() {
    Change change = Change.unpaired(Measure.REWARD, FIRST, SECOND);
    assertThat(change.low()).isCloseTo(-0.2055, within(1e-4));
    assertThat(change.high()).isCloseTo(3.3655, within(1e-4));
    assertThat(change.verdict()).isEqualTo(Tone.PLAIN);
  }

  @Test
  void givesThePairedIntervalInPercentOfTheFirstMean() {
    Change change = paired(FIRST, SECOND);
    assertThat(change.low() / 100 * 0.75).isCloseTo(0.7001, within(1e-4));
    assertThat(change.high() / 100 * 0.75).isCloseTo(2.4599, within(1e-4));
    assertThat(change.verdict()).isEqualTo(Tone.WORSE);
  }

  @Test
  void givesNoVerdictFromOneRun() {
    Change change = paired(new double[] {400}, new double[] {300});
    assertThat(change.text()).isEqualTo("−25.0%");
    assertThat(change.verdict()).isEqualTo(Tone.PLAIN);
  }

  private static Change paired(double[] before, double[] after) {
    return new RunPairs(Measure.TIME_SPENT, runs(after), runs(before), false).change();
  }

  private static ResultTable runs(double[] times) {
    List<String> time = List.of(Measure.TIME_SPENT.key());
    return new ResultTable(
        Path.of("runs.csv"),
        IntStream.range(0, times.length)
            .mapToObj(
                s ->
                    new ResultTable.Row(
                        List.of("seed"), List.of("" + s), time, new double[] {times[s]}))
            .toList());
  }
}
