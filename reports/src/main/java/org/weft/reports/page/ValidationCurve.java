package org.weft.reports.page;

import java.util.List;
import java.util.function.Function;

/** How a training's checkpoints did on its validation roads. */
final class ValidationCurve {
  private ValidationCurve() {}

  static void addTo(Page page, SummaryReader validation) {
    List<SummaryReader> checkpoints = validation.objects("checkpoints");
    Function<String, double[]> column =
        key -> checkpoints.stream().mapToDouble(row -> row.numberOrNan(key)).toArray();
    double[] episodes = column.apply("episodes");
    double[] changes = column.apply("change_percent");
    Chart chart =
        new Chart("Validation", Axis.count("Episode"), Axis.of("Time spent against no control (%)"))
            .band(
                episodes,
                new Intervals("Checkpoints", changes, column.apply("low"), column.apply("high")))
            .add(Chart.Style.POINTS, "Checkpoints", episodes, changes)
            .level("No control", 0);
    page.heading("Validation")
        .text(
            ("Each checkpoint ran without exploration, and the band is its 95%% interval. policy.weft is"
                    + " the best, after %s. The best of many is partly luck, so evaluate it on other roads.")
                .formatted(
                    NumberFormats.count((int) validation.number("best_episodes"), "episode")))
        .figures(chart);
  }
}
