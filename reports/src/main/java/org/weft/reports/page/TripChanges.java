package org.weft.reports.page;

import java.nio.file.Path;
import java.util.List;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.ResultTable.Row;

/** Each origin's delay, travel times and fuel in a comparison, with their paired changes. */
final class TripChanges {
  private static final List<Measure> MEASURES =
      List.of(
          new Measure(DiagnosisFigures.MAINLINE_DELAY, "mainline delay", "veh·h", false, true),
          new Measure(DiagnosisFigures.RAMP_DELAY, "ramp delay", "veh·h", false, true),
          new Measure(DiagnosisFigures.MEAN_TRAVEL_TIME, "mean travel time", "s", false, true),
          new Measure(DiagnosisFigures.P95_TRAVEL_TIME, "95th percentile", "s", false, true),
          new Measure(DiagnosisFigures.FUEL, "fuel", "kg", false, true),
          new Measure(DiagnosisFigures.CO2, "CO₂", "kg", false, true));

  private TripChanges() {}

  /** Adds the table for one demand, from a study's comparison.csv, if that has the figures. */
  static void addTo(Page page, Path folder, SummaryReader summary, String demand) {
    boolean isSet = summary.has("roads");
    List<String> columns =
        isSet
            ? Measure.keys(MEASURES, "", "_ratio", "_ratio_low", "_ratio_high")
            : Measure.keys(MEASURES, "", "_diff", "_diff_low", "_diff_high");
    ResultTable rows =
        ResultTable.readSome(
                folder.resolve("comparison.csv"), List.of("demand", "controller"), columns)
            .where("demand", demand);
    List<Measure> measured =
        MEASURES.stream().filter(measure -> !rows.with(measure.key()).isEmpty()).toList();
    if (!measured.isEmpty()) {
      page.table(
              new PageTable<>(rows.list())
                  .text(VariantSection.noun(summary), row -> row.text("controller"))
                  .cells(measured, (row, measure) -> cell(row, measure, isSet)))
          .text(
              "Under each mean stands its change from the reference, with the 95% interval. Travel times are those of the"
                  + " finished trips, with their wait to enter. A vehicle that waits to enter burns"
                  + " no fuel.");
    }
  }

  private static Cell cell(Row row, Measure measure, boolean isSet) {
    String mean = NumberFormats.brief(row.number(measure.key()));
    Change change = isSet ? Change.ofRatio(row, measure) : Change.of(row, measure);
    String detail =
        isSet && !Double.isNaN(change.low())
            ? Change.signedPercent(change.mean()) + " (" + change.interval() + ")"
            : change.text();
    return change.mean() == 0 ? Cell.of(mean) : Cell.of(mean, detail, change.verdict());
  }
}
