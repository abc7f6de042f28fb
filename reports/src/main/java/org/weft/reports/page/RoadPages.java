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
    RunList all = new RunList(folder, summary);
    for (String road : all.roads()) {
      RunList runs = all.on(road);
      if (runs.areAllThere()) {
        Scenario scenario = SavedScenario.in(runs.folderOf(runs.rows().row(0)));
        Page page =
            isSweep
                ? SweepPage.ofRoad(road, summary, scenario, runs)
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
    ResultTable rows =
        ResultTable.readSome(
                folder.resolve("roads.csv"),
                List.of("demand", "controller", "road"),
                List.of("seeds"))
            .where("road", road);
    if (rows.isEmpty()) {
      throw rows.error("has no row for " + road + ".");
    }
    for (Measure measure : runs.measures()) {
      String key = measure.key();
      Function<Row, ResultTable> own = row -> runsOf(runs, row, row.text("controller"));
      rows = plus(rows, key, row -> PairedRuns.mean(RunPairs.samples(own.apply(row), key, false)));
      rows =
          plus(
              rows,
              key + "_diff",
              row ->
                  new RunPairs(measure, own.apply(row), runsOf(runs, row, reference), false)
                      .difference());
    }
    return ComparisonPage.of(road, folder, summary, scenario, runs, rows, List.of());
  }

  /** One controller's runs at the demand of a row. */
  private static ResultTable runsOf(RunList runs, Row row, String controller) {
    return runs.rows().where("demand", row.text("demand")).where("controller", controller);
  }

  private static ResultTable plus(ResultTable rows, String column, Function<Row, Estimate> of) {
    return rows.plus(column, row -> of.apply(row).mean())
        .plus(column + "_low", row -> of.apply(row).low())
        .plus(column + "_high", row -> of.apply(row).high());
  }
}
