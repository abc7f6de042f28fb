package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.ResultTable.Row;

/** The report of controllers that met the same traffic. */
final class ComparisonPage {
  private static final List<Measure> PLOTTED =
      List.of(
          Measure.TIME_SPENT,
          Measure.LONGEST_QUEUE,
          Measure.RISK,
          Measure.CONFLICTS,
          Measure.HARD_BRAKES);

  private ComparisonPage() {}

  static Page of(Path folder, SummaryReader summary) {
    Scenario scenario = SavedScenario.in(folder);
    List<String> segments =
        summary.has("segments")
            ? summary.texts("segments")
            : Measure.watchedIds(scenario.corridor());
    RunList runs = new RunList(folder, summary);
    ResultTable all = read(folder.resolve("comparison.csv"), runs.measures(), segments);
    return of(summary.text("scenario"), folder, summary, scenario, runs, all, segments);
  }

  /** The page of one road, from rows with the columns of comparison.csv. */
  static Page of(
      String road,
      Path folder,
      SummaryReader summary,
      Scenario scenario,
      RunList runs,
      ResultTable all,
      List<String> segments) {
    String plant = summary.text("plant");
    String reference = summary.has("against") ? summary.text("against") : Headline.UNCONTROLLED;
    List<Measure> measures = runs.measures();
    String noun = VariantSection.noun(summary);
    Map<String, ResultTable> byDemand = all.groupBy("demand");
    List<String> controllers = List.copyOf(all.groupBy("controller").keySet());
    Page page =
        new Page(
            VariantSection.title(summary, road, runs),
            PlantDescription.name(plant),
            SavedScenario.window(scenario),
            "demand " + String.join(", ", byDemand.keySet()),
            NumberFormats.count(all.row(0).number("seeds"), "seed"));
    page.colourBy(controllers);
    PlantDescription.noteModel(page, plant);
    Incidents.describe(page, scenario);
    ComparedConditions.describe(page, runs);
    List<DiagnosisSection> diagnoses = new ArrayList<>();
    byDemand.forEach(
        (demand, rows) -> {
          if (byDemand.size() > 1) {
            page.heading("Demand " + demand);
          }
          DiagnosisSection diagnosis = new DiagnosisSection(folder, summary, runs, demand);
          diagnoses.add(diagnosis);
          page.lead(
              new Headline(rows, runs.rows().where("demand", demand), reference, false)
                      .text(measures, runs.idleControllers())
                  + diagnosis.headline());
          Measure.inTwoTables(measures).forEach(some -> page.table(table(noun, rows, some)));
          if (controllers.contains(reference) && controllers.size() > 1) {
            page.text(
                    "Under each mean stands its change from "
                        + Headline.nameOf(reference)
                        + " on the same seeds, ± the 95%"
                        + " interval. ✓ (better) and ✗ (worse) mark intervals that leave out zero."
                        + " Total time spent and delay include waiting to enter.")
                .figures(changes(rows, reference, measures));
          }
        });
    VariantSection.addTo(page, summary, runs);
    diagnoses.forEach(each -> each.addTo(page));
    ComparedHistories.addTo(page, runs);
    if (!segments.isEmpty()) {
      page.heading("Segments").table(segmentTable(noun, byDemand, segments));
    }
    PlaceSection.addComparison(page, folder.resolve("places.csv"), runs.roads());
    LearningCurves.addComparison(page, runs.pageFolder().resolve("training"));
    page.heading("Corridor").figures(new CorridorFigure("The corridor", scenario, List.of(), 0));
    runs.addTo(page, noun, "Demand");
    return page;
  }

  private static ResultTable read(Path file, List<Measure> measures, List<String> segments) {
    List<Measure> all = new ArrayList<>(measures);
    segments.forEach(id -> Measure.OF_A_SEGMENT.forEach(each -> all.add(each.at(id))));
    List<String> columns = new ArrayList<>(List.of("seeds"));
    columns.addAll(Measure.keys(all, "", "_diff", "_diff_low", "_diff_high"));
    return ResultTable.readSome(file, List.of("demand", "controller"), columns);
  }

  private static PageTable<Row> table(
      String noun, ResultTable controllers, List<Measure> measures) {
    return new PageTable<>(controllers.list())
        .text(noun, row -> row.text("controller"))
        .cells(measures, ComparisonPage::cell);
  }

  private static PageTable<?> segmentTable(
      String noun, Map<String, ResultTable> byDemand, List<String> segments) {
    record Line(String segment, Row row) {}
    List<Line> lines = new ArrayList<>();
    for (ResultTable controllers : byDemand.values()) {
      segments.forEach(id -> controllers.list().forEach(row -> lines.add(new Line(id, row))));
    }
    return new PageTable<>(lines)
        .text("Segment", at -> PlaceSection.nameOf(at.segment, at.row, byDemand.size()))
        .text(noun, at -> at.row.text("controller"))
        .cells(Measure.OF_A_SEGMENT, (at, measure) -> cell(at.row, measure.at(at.segment)));
  }

  private static Cell cell(Row row, Measure measure) {
    String mean = NumberFormats.brief(row.number(measure.key()));
    Change change = Change.of(row, measure);
    return change.mean() == 0 ? Cell.of(mean) : Cell.of(mean, change.text(), change.verdict());
  }

  private static List<Bars> changes(
      ResultTable controllers, String reference, List<Measure> measures) {
    ResultTable controlled = controllers.where(row -> !row.text("controller").equals(reference));
    List<Bars> figures = new ArrayList<>();
    for (Measure measure : PLOTTED.stream().filter(measures::contains).toList()) {
      List<Change> changes = controlled.list().stream().map(r -> Change.of(r, measure)).toList();
      if (changes.stream().anyMatch(change -> Math.abs(change.mean()) > 0)) {
        String unit = changes.get(0).relative() ? "%" : measure.unit();
        Axis axis =
            Axis.of(
                "Change from "
                    + Headline.nameOf(reference)
                    + (unit.isEmpty() ? "" : " (" + unit + ")"));
        List<Intervals> series = List.of(Intervals.of("Change", changes));
        figures.add(new Bars(measure.title(), axis, controlled.texts("controller"), series));
      }
    }
    return figures;
  }
}
