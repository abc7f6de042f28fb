package org.weft.reports.page;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.weft.model.scenario.Scenario;
import org.weft.model.statistics.Estimate;
import org.weft.model.statistics.PairedRuns;
import org.weft.reports.page.ResultTable.Row;

/** The report that each road of a set has in its own folder, as if it had been studied alone. */
final class RoadPages {
  private RoadPages() {}

  /** Writes those of the roads whose runs are still there. */
  static void write(Path folder, SummaryReader summary) {
    boolean isSweep = summary.text("kind").equals("sweep");
    RunList all = new RunList(folder, summary, isSweep ? SweepPage.SHARE : "demand");
    for (String road : all.roads()) {
      RunList runs = all.on(road);
      if (runs.areAllThere()) {
        Scenario scenario = SavedScenario.in(runs.folderOf(runs.rows().row(0)));
        Page page =
            isSweep
                ? SweepPage.of(road, summary, scenario, runs, means(folder, runs))
                : comparison(folder, summary, road, scenario, runs);
        page.partOf(List.of(ParentReports.linkTo(summary.json(), "../")))
            .warnings(RunWarnings.of(runs.summaries()));
        Report.save(page, runs.pageFolder());
      }
    }
  }

  private static Page comparison(
      Path folder, SummaryReader summary, String road, Scenario scenario, RunList runs) {
    String reference = summary.text("against");
    ResultTable rows = means(folder, runs);
    for (String key : Measure.keys(runs.measures(), "")) {
      rows =
          plus(
              rows,
              key + "_diff",
              row ->
                  new PairedRuns(
                          key,
                          samples(runs, row, row.text("controller"), key),
                          samples(runs, row, reference, key))
                      .difference());
    }
    return ComparisonPage.of(road, folder, summary, scenario, runs, rows, List.of());
  }

  /** The road's rows of roads.csv, with each measure's mean and interval over its seeds. */
  private static ResultTable means(Path folder, RunList runs) {
    String condition = runs.condition();
    ResultTable rows =
        ResultTable.readSome(
                folder.resolve("roads.csv"),
                List.of(condition, "controller", "road"),
                condition.equals(SweepPage.SHARE) ? List.of("seeds", condition) : List.of("seeds"))
            .where("road", runs.roads().get(0));
    if (rows.isEmpty()) {
      throw rows.error("has no row for " + runs.roads().get(0) + ".");
    }
    for (String key : Measure.keys(runs.measures(), "")) {
      rows =
          plus(rows, key, row -> PairedRuns.mean(samples(runs, row, row.text("controller"), key)));
    }
    return rows;
  }

  /** One controller's values of a measure, under the condition of a row. */
  private static List<PairedRuns.Sample> samples(
      RunList runs, Row row, String controller, String key) {
    return runs
        .rows()
        .where(runs.condition(), row.text(runs.condition()))
        .where("controller", controller)
        .list()
        .stream()
        .map(run -> new PairedRuns.Sample("", run.text("seed"), run.number(key)))
        .toList();
  }

  private static ResultTable plus(ResultTable rows, String column, Function<Row, Estimate> of) {
    return rows.plus(column, row -> of.apply(row).mean())
        .plus(column + "_low", row -> of.apply(row).low())
        .plus(column + "_high", row -> of.apply(row).high());
  }
}
