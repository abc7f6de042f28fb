package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.PageTable.Tone;
import org.weft.reports.page.ResultTable.Row;

/** The report of a fault sweep: how controllers fare as more of their agents fail. */
final class SweepPage {
  static final String SHARE = "failed_share";

  private SweepPage() {}

  static Page of(Path folder, SummaryReader summary) {
    Scenario scenario = SavedScenario.in(folder);
    String plant = summary.text("plant");
    RunList runs = new RunList(folder, summary, SHARE);
    List<Measure> measures = runs.measures();
    List<String> columns = new ArrayList<>(List.of(SHARE, "seeds"));
    for (Measure measure : measures) {
      columns.addAll(List.of(measure.key(), measure.key() + "_low", measure.key() + "_high"));
    }
    ResultTable all =
        ResultTable.readSome(folder.resolve("sweep.csv"), List.of("controller"), columns);
    Map<String, ResultTable> controllers = all.sortedBy(SHARE).groupBy("controller");
    Page page =
        new Page(
            "Failing agents on " + summary.text("scenario"),
            PlantDescription.name(plant),
            SavedScenario.window(scenario),
            "fault: " + summary.text("fault"),
            NumberFormats.count(all.row(0).number("seeds"), "seed"));
    page.colourBy(List.copyOf(controllers.keySet())).lead(answer(controllers, runs));
    PlantDescription.noteModel(page, plant);
    Incidents.describe(page, scenario);
    Measure.inTwoTables(measures).forEach(some -> page.table(table(controllers, some)));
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

  private static PageTable table(Map<String, ResultTable> controllers, List<Measure> measures) {
    List<String> header = new ArrayList<>(List.of("Controller", "Agents failed"));
    measures.forEach(measure -> header.add(measure.label()));
    PageTable table = new PageTable(header);
    controllers.forEach(
        (name, shares) -> {
          for (Row row : shares.list()) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(name), Cell.of(share(row))));
            measures.forEach(measure -> cells.add(cell(row, measure.key())));
            table.row(cells);
          }
        });
    return table;
  }

  private static Cell cell(Row row, String key) {
    double margin = (row.number(key + "_high") - row.number(key + "_low")) / 2;
    String detail = margin > 0 ? "± " + NumberFormats.brief(margin) : "";
    return Cell.of(NumberFormats.brief(row.number(key)), detail, Tone.PLAIN);
  }

  private static Chart chart(Map<String, ResultTable> controllers, Measure measure) {
    Chart chart =
        new Chart(measure.title(), Axis.of("Agents failed (%)"), Axis.of(measure.label()));
    controllers.forEach(
        (name, rows) ->
            chart.band(
                name,
                Arrays.stream(rows.numbers(SHARE)).map(share -> 100 * share).toArray(),
                rows.numbers(measure.key()),
                rows.numbers(measure.key() + "_low"),
                rows.numbers(measure.key() + "_high")));
    return chart;
  }

  static String share(Row row) {
    return NumberFormats.brief(Math.rint(1000 * row.number(SHARE)) / 10) + "%";
  }
}
