package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.hipparchus.util.MathArrays;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.ResultTable.Row;

/** The report of a fault sweep: how controllers fare as more of their agents fail. */
final class SweepPage {
  static final String SHARE = "failed_share";

  private SweepPage() {}

  static Page of(Path folder, SummaryReader summary) {

    RunList runs = new RunList(folder, summary, SHARE);
    List<String> columns = new ArrayList<>(List.of(SHARE, "seeds"));
    columns.addAll(Measure.keys(runs.measures(), "", "_low", "_high"));
    ResultTable all =
        ResultTable.readSome(folder.resolve("sweep.csv"), List.of("controller"), columns);
    return of(summary.text("scenario"), summary, SavedScenario.in(folder), runs, all);
  }

  /** The page of one road, from rows with the columns of sweep.csv. */
  static Page of(
      String road, SummaryReader summary, Scenario scenario, RunList runs, ResultTable all) {
    String plant = summary.text("plant");
    List<Measure> measures = runs.measures();
    Map<String, ResultTable> controllers = all.sortedBy(SHARE).groupBy("controller");
    Page page =
        new Page(
            "Failing agents on " + road,
            PlantDescription.name(plant),
            SavedScenario.window(scenario),
            "fault: " + summary.text("fault"),
            NumberFormats.count(all.row(0).number("seeds"), "seed"));
    page.colourBy(List.copyOf(controllers.keySet())).lead(answer(controllers, runs));
    PlantDescription.noteModel(page, plant);
    Incidents.describe(page, scenario);
    Measure.inTwoTables(measures).forEach(some -> page.table(table(all, some)));
    page.text("Under each mean stands its 95% interval over the seeds.")
        .heading("Against the share that fails")
        .figures(
            Measure.OVERALL.stream()
                .filter(measures::contains)
                .map(measure -> chart(controllers, measure))
                .toList());
    runs.addTo(page, "Share failed");
    return page;
  }

  private static String answer(Map<String, ResultTable> controllers, RunList runs) {
    ResultTable any = controllers.values().iterator().next();
    String costs =
        runs.rows().groupBy("controller").entrySet().stream()
            .map(entry -> cost(entry.getValue()) + " with " + entry.getKey())
            .collect(Collectors.joining("; "));
    String certainty =
        any.row(0).number("seeds") > 1
            ? "Each ± is a 95% interval over paired seeds."
            : "One seed cannot tell that from chance.";
    return "From %s to %s of agents failed, total time spent changes by %s. %s"
        .formatted(share(any.row(0)), share(any.last()), costs, certainty);
  }

  /** What the highest share of failures costs one controller, against the lowest. */
  private static String cost(ResultTable runs) {
    ResultTable sorted = runs.sortedBy(SHARE);
    ResultTable fewest = sorted.where(SHARE, sorted.row(0).text(SHARE));
    ResultTable most = sorted.where(SHARE, sorted.last().text(SHARE));
    if (!fewest.texts("seed").equals(most.texts("seed"))) {
      throw runs.error("does not hold the same seeds for every share.");
    }
    String time = Measure.TIME_SPENT.key();
    return Change.paired(Measure.TIME_SPENT, fewest.numbers(time), most.numbers(time)).text();
  }

  private static PageTable<Row> table(ResultTable all, List<Measure> measures) {
    return new PageTable<>(all.sortedBy(SHARE).listBy("controller"))
        .text("Controller", row -> row.text("controller"))
        .text("Agents failed", SweepPage::share)
        .cells(measures, (row, measure) -> cell(row, measure.key()));
  }

  private static Cell cell(Row row, String key) {
    double margin = (row.number(key + "_high") - row.number(key + "_low")) / 2;
    String detail = margin > 0 ? "± " + NumberFormats.brief(margin) : "";
    return Cell.of(NumberFormats.brief(row.number(key)), detail);
  }

  private static Chart chart(Map<String, ResultTable> controllers, Measure measure) {
    String key = measure.key();
    return againstShare(
        measure.title(),
        measure.label(),
        controllers,
        (name, rows) ->
            new Intervals(
                name, rows.numbers(key), rows.numbers(key + "_low"), rows.numbers(key + "_high")));
  }

  /** A band for each controller, over the shares in its rows. */
  static Chart againstShare(
      String title,
      String label,
      Map<String, ResultTable> controllers,
      BiFunction<String, ResultTable, Intervals> values) {
    Chart chart = new Chart(title, Axis.of("Agents failed (%)"), Axis.of(label));
    controllers.forEach(
        (name, rows) ->
            chart.band(MathArrays.scale(100, rows.numbers(SHARE)), values.apply(name, rows)));
    return chart;
  }

  static String share(Row row) {
    return NumberFormats.brief(Math.rint(1000 * row.number(SHARE)) / 10) + "%";
  }
}
