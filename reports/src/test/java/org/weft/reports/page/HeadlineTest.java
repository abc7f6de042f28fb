package org.weft.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.statistics.Estimate;
import org.weft.model.table.CsvWriter;

class HeadlineTest {
  private static final String TIME = Measure.TIME_SPENT.key();
  private static final List<String> COLUMNS =
      List.of(TIME, TIME + "_diff", TIME + "_diff_low", TIME + "_diff_high");

  private final Map<String, double[]> times = new LinkedHashMap<>();

  @TempDir Path folder;

  /** The differences −20, −30 and −40 have a standard error of 5.77, and t is 4.303. */
  @Test
  void namesAWinnerThatIsClearlyAheadOfTheRunnerUp() {
    times.put("none", new double[] {390, 400, 410});
    times.put("random", new double[] {500, 500, 500});
    times.put("a", new double[] {370, 370, 370});
    times.put("b", new double[] {350, 340, 330});

    assertThat(headline("none"))
        .isEqualTo(
            "b does best: total time spent is 340 veh·h, 8.1% less than with a (95% interval"
                + " −14.8% to −1.4%, over 3 seeds). With b it is 15.0% less than with no control"
                + " (−27.4% to −2.6%). Against no control, time is clearly lost with random.");
  }

  @Test
  void callsATieNoWin() {
    times.put("none", new double[] {400, 400, 400});
    times.put("a", new double[] {300, 310, 320});
    times.put("b", new double[] {310, 300, 314});

    assertThat(headline("none"))
        .startsWith("There is no clear winner. With b, total time spent is 308 veh·h")
        .contains("23.0% less than with no control", "seeds would settle a difference")
        .doesNotContain("best");
  }

  @Test
  void saysWhenNothingHelps() {
    times.put("none", new double[] {400, 410, 420});
    times.put("a", new double[] {450, 461, 470});

    assertThat(headline("none")).startsWith("No controller saves time.").doesNotContain("best");
  }

  @Test
  void ranksNothingOnOneSeed() {
    times.put("a", new double[] {400});
    times.put("b", new double[] {300});

    assertThat(headline("a"))
        .isEqualTo(
            "With b, total time spent is 300 veh·h, 25.0% less than with a. One seed cannot tell"
                + " that from chance.");
    assertThat(headline("none")).contains("Add none");
  }

  private String headline(String reference) {
    Path totals = folder.resolve("comparison.csv");
    Path runs = folder.resolve("runs.csv");
    try (CsvWriter total =
            CsvWriter.create(
                totals, Stream.concat(Stream.of("controller"), COLUMNS.stream()).toList());
        CsvWriter run = CsvWriter.create(runs, "controller", "seed", TIME)) {
      times.forEach(
          (name, values) -> {
            Estimate change =
                times.containsKey(reference)
                    ? Estimate.of(MathArrays.ebeSubtract(values, times.get(reference)))
                    : Estimate.of();
            total.row(name, StatUtils.mean(values), change.mean(), change.low(), change.high());
            IntStream.range(0, values.length).forEach(seed -> run.row(name, seed, values[seed]));
          });
    }
    return new Headline(
            ResultTable.read(totals, List.of("controller"), COLUMNS),
            ResultTable.read(runs, List.of("controller", "seed"), List.of(TIME)),
            reference,
            false)
        .text(List.of(Measure.TIME_SPENT), List.of());
  }
}
