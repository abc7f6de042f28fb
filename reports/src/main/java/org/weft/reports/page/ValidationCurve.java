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
    Chart chart =
        new Chart("Validation", Axis.count("Episode"), Axis.of("Time spent against no control (%)"))
            .band(
                "Checkpoints",
                episodes,
                column.apply("change_percent"),
                column.apply("low"),
                column.apply("high"))
            .points("Checkpoints", episodes, column.apply("change_percent"))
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
