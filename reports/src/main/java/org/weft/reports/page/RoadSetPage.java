package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.weft.model.statistics.Estimate;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.ResultTable.Row;

/** The report of a comparison on a set of roads. */
final class RoadSetPage {
  /** The measures that can be compared across roads. */
  static final List<Measure> BY_RATIO =
      List.of(Measure.TIME_SPENT, Measure.DELAY, Measure.CONFLICTS, Measure.HARD_BRAKES);

  private final SummaryReader summary;
  private final String plant;

  private final List<String> roads;
  private final List<Measure> measures;
  private final RunList runs;
  private final ResultTable totals;
  private final ResultTable byRoad;

  private RoadSetPage(Path folder, SummaryReader summary) {
    this.summary = summary;
    plant = summary.text("plant");
    runs = new RunList(folder, summary);
    roads = runs.roads();
    RoadPages.write(folder, summary);
    List<Measure> wanted = BY_RATIO.stream().filter(Measure.overall(plant)::contains).toList();
    List<String> numbers =
        new ArrayList<>(List.of("seeds", "overflow_share", "worst_overflow_veh"));

    numbers.addAll(Measure.keys(wanted, "", "_ratio", "_ratio_low", "_ratio_high"));
    byRoad =
        ResultTable.readSome(
            folder.resolve("roads.csv"), List.of("demand", "controller", "road"), numbers);
    totals =
        ResultTable.readSome(
            folder.resolve("comparison.csv"),
            List.of("demand", "controller", "worst_road"),
            Stream.concat(numbers.stream(), Stream.of("worst_road_ratio")).toList());
    measures =
        wanted.stream()
            .filter(
                measure ->
                    Measure.OF_TIME.contains(measure)
                        || !totals.with(measure.key() + "_ratio").isEmpty())
            .toList();
  }

  static Page of(Path folder, SummaryReader summary) {
    RoadSetPage set = new RoadSetPage(folder, summary);
    String reference = summary.text("against");
    Page page = set.start();
    ComparedConditions.describe(page, set.runs);
    List<DiagnosisSection> diagnoses = new ArrayList<>();
    Map<String, ResultTable> byDemand = set.totals.groupBy("demand");
    byDemand.forEach(
        (demand, rows) -> {
          if (byDemand.size() > 1) {
            page.heading("Demand " + demand);
          }
          ResultTable runs = set.runs.rows().where("demand", demand);
          DiagnosisSection diagnosis = new DiagnosisSection(folder, summary, set.runs, demand);
          diagnoses.add(diagnosis);
          page.lead(
              new Headline(rows, runs, reference, true)
                      .text(set.measures, set.runs.idleControllers())
                  + diagnosis.headline());
          Predicate<Row> isReference = row -> row.text("controller").equals(reference);
          set.addTotals(page, rows, isReference, Headline.nameOf(reference));
          set.addRoads(
              page,
              set.byRoad.where("demand", demand).where(isReference.negate()),
              Headline.nameOf(reference));
        });

    VariantSection.addTo(page, summary, set.runs);
    diagnoses.forEach(each -> each.addTo(page));
    LearningCurves.addComparison(page, folder.resolve("training"));
    set.runs.addTo(page, VariantSection.noun(summary), "Demand");
    return page;
  }

  private Page start() {
    return new Page(
            VariantSection.title(summary, summary.text("scenario"), runs),
            PlantDescription.name(plant),
            NumberFormats.count(roads.size(), "road"),
            NumberFormats.count(totals.row(0).number("seeds"), "seed"))
        .colourBy(List.copyOf(totals.groupBy("controller").keySet()));
  }

  private void addTotals(
      Page page, ResultTable rows, Predicate<Row> isReference, String reference) {
    PlantDescription.noteModel(page, plant);

    PageTable<Row> table =
        new PageTable<>(rows.list())
            .text(VariantSection.noun(summary), row -> row.text("controller"));
    for (Measure measure : measures) {
      table.cell(measure.title(), row -> isReference.test(row) ? Cell.MISSING : cell(row, measure));
    }
    table
        .cell("Worst road", RoadSetPage::worstRoad)
        .text("Runs that overflow", row -> NumberFormats.percent(row.number("overflow_share")))
        .number("Worst overflow (veh)", 0, row -> row.number("worst_overflow_veh"));
    page.table(table)
        .text(
            "Each change is the geometric mean of the ratios to "
                + reference
                + " on the same road and seed. Its 95% interval takes the road as the unit. ✓ (better)"
                + " and ✗ (worse) mark intervals that leave out zero. A run overflows if a ramp's"
                + " queue exceeds its storage.");
  }

  private static Cell worstRoad(Row row) {
    String change = Change.signedPercent(100 * (row.number("worst_road_ratio") - 1));
    return row.text("worst_road").isEmpty()
        ? Cell.MISSING
        : Cell.of(change, row.text("worst_road"));
  }

  private static Cell cell(Row row, Measure measure) {
    Change change = Change.ofRatio(row, measure);
    return Cell.of(
        Change.signedPercent(change.mean()),
        Double.isNaN(change.low()) ? "" : change.interval(),
        change.verdict());
  }

  private void addRoads(Page page, ResultTable rows, String reference) {
    if (rows.isEmpty()) {
      return;
    }
    Map<String, List<RoadPlot>> plots = new LinkedHashMap<>();
    for (Measure measure : measures) {
      List<Intervals> series = new ArrayList<>();
      rows.groupBy("controller").forEach((name, own) -> series.add(series(name, own, measure)));
      Axis axis = Axis.of("Change from " + reference + " (%)");
      List<String> links =
          roads.stream().map(road -> runs.reportOf(road).map(Html::address).orElse("")).toList();
      plots.put(
          measure.title(),
          List.of(new RoadPlot(measure.title() + " by road", axis, roads, links, series)));
    }
    page.tabs(plots)
        .text(
            "Each point is a geometric mean over the seeds. Click a road to open its own report.");
  }

  private Intervals series(String name, ResultTable rows, Measure measure) {
    Map<String, Change> changes = new HashMap<>();
    rows.list().forEach(row -> changes.put(row.text("road"), Change.ofRatio(row, measure)));
    Change unknown = Change.inPercent(measure, Estimate.of());
    return Intervals.of(
        name, roads.stream().map(road -> changes.getOrDefault(road, unknown)).toList());
  }
}
