package org.weft.reports.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Charts of episodes.csv, with a line for each of some trainings. */
final class LearningCurves {
  /** Traffic varies far more than a policy improves. This takes the traffic's part out. */
  static final Measure GAIN = new Measure("gain", "reward above no control", "", true, false);

  private static final String REFERENCE = "uncontrolled_reward";
  private static final String FILE = "episodes.csv";
  private static final int SMOOTHING_PARTS = 10;
  private static final List<Measure> OUTCOMES = List.of(Measure.REWARD, Measure.TIME_SPENT);
  private static final List<Measure> OPTIMISER =
      List.of(
          new Measure("entropy", "policy entropy", "nats", true, false),
          new Measure("kl", "KL divergence of an update", "nats", false, false),
          new Measure("clip_fraction", "share of actions that PPO clipped", "", false, false),
          new Measure("value_loss", "value loss", "", false, false),
          new Measure(
              "explained_variance",
              "variance of the returns that the critic explains",
              "",
              true,
              false));

  private LearningCurves() {}

  /** A training's episodes, in order. */
  static ResultTable read(Path folder) {
    List<String> numbers = new ArrayList<>(List.of("episode", REFERENCE));
    Stream.concat(OUTCOMES.stream(), OPTIMISER.stream()).forEach(each -> numbers.add(each.key()));
    return ResultTable.read(folder.resolve(FILE), List.of("plant", "seed"), numbers)
        .plus(GAIN.key(), row -> row.number(Measure.REWARD.key()) - row.number(REFERENCE))
        .sortedBy("episode");
  }

  /** Adds the curves of every training that has a folder under this one, if it exists. */
  static void addComparison(Page page, Path parent) {
    if (!Files.isDirectory(parent)) {
      return;
    }
    Map<String, ResultTable> trainings = new LinkedHashMap<>();
    try (Stream<Path> folders = Files.list(parent)) {
      folders
          .filter(folder -> Files.exists(folder.resolve(FILE)))
          .sorted()
          .forEach(folder -> trainings.put(folder.getFileName().toString(), read(folder)));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    addTo(page, trainings);
  }

  static void addTo(Page page, Map<String, ResultTable> trainings) {
    List<Chart> outcomes =
        charts(trainings, Stream.concat(Stream.of(GAIN), OUTCOMES.stream()).toList(), true);
    if (!outcomes.isEmpty()) {
      page.heading("Learning")
          .text(
              "Faint lines are single episodes, with their exploration noise. Bold lines average"
                  + " each episode with its neighbours, over about a tenth of the training.")
          .figures(outcomes);
    }
    List<Chart> optimiser = charts(trainings, OPTIMISER, false);
    if (!optimiser.isEmpty()) {
      page.figures(optimiser);
    }
  }

  private static List<Chart> charts(
      Map<String, ResultTable> trainings, List<Measure> measures, boolean smoothed) {
    List<Chart> charts = new ArrayList<>();
    for (Measure measure : measures) {
      if (trainings.values().stream().allMatch(rows -> rows.with(measure.key()).isEmpty())) {
        continue;
      }
      Chart chart = new Chart(measure.title(), Axis.count("Episode"), Axis.of(measure.label()));
      trainings.forEach(
          (name, episodes) -> {
            Map<String, ResultTable> byPlant = episodes.with(measure.key()).groupBy("plant");
            byPlant.forEach(
                (plant, rows) -> {
                  String line =
                      byPlant.size() > 1 ? name + " on " + PlantDescription.name(plant) : name;
                  double[] xs = rows.numbers("episode");
                  double[] ys = rows.numbers(measure.key());
                  if (smoothed) {
                    chart.add(Chart.Style.FAINT, line, xs, ys);
                  }
                  chart.line(line, xs, smoothed ? movingMean(ys) : ys);
                });
          });
      charts.add(chart);
    }
    return charts;
  }

  /** A centred mean, whose window is cut short at both ends. */
  private static double[] movingMean(double[] values) {
    int reach = Math.max(1, values.length / (2 * SMOOTHING_PARTS));
    return IntStream.range(0, values.length)
        .mapToDouble(
            i ->
                Arrays.stream(
                        values, Math.max(0, i - reach), Math.min(values.length, i + reach + 1))
                    .average()
                    .orElseThrow())
        .toArray();
  }
}
