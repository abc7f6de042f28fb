package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.PageTable.Cell;

/**
 * The report of a sweep, on one road or on a set. Every change and every band is paired by seed
 * with the same controller at the first point, as the headline is.
 */
final class SweepPage {
  private final SummaryReader summary;
  private final RunList runs;
  private final boolean isSet;
  private final SweepWords words;
  private final Map<String, List<SweepPoint>> controllers;
  private final List<Measure> measures;

  private SweepPage(SummaryReader summary, RunList runs, boolean isSet) {
    this.summary = summary;
    this.runs = runs;
    this.isSet = isSet;
    words = SweepWords.of(summary, runs.condition());
    controllers = SweepPoint.of(runs, isSet);
    measures =
        runs.measures().stream()
            .filter(measure -> !isSet || RoadSetPage.BY_RATIO.contains(measure))
            .toList();
  }

  static Page of(Path folder, SummaryReader summary) {
    RunList runs = new RunList(folder, summary);
    String name = summary.text("scenario");
    if (runs.roads().isEmpty()) {
      return ofRoad(name, summary, SavedScenario.in(folder), runs);
    }
    RoadPages.write(folder, summary);
    SweepPage sweep = new SweepPage(summary, runs, true);
    Page page = sweep.start(name, NumberFormats.count(runs.roads().size(), "road"));
    sweep.addChanges(page);
    sweep.addRoads(page);
    return sweep.end(page);
  }

  static Page ofRoad(String road, SummaryReader summary, Scenario scenario, RunList runs) {
    SweepPage sweep = new SweepPage(summary, runs, false);
    Page page = sweep.start(road, SavedScenario.window(scenario));
    Incidents.describe(page, scenario);
    sweep.addChanges(page);
    return sweep.end(page);
  }

  private Page start(String roads, String extent) {
    String plant = summary.text("plant");
    Page page =
        new Page(
            words.title(roads),
            PlantDescription.name(plant),
            extent,
            NumberFormats.count(runs.rows().groupBy("seed").size(), "seed"));
    page.colourBy(List.copyOf(controllers.keySet()))
        .lead(words.answer(controllers) + RunPairs.overflow(runs.rows().groupBy("controller")));
    PlantDescription.noteModel(page, plant);
    ComparedConditions.describeSensors(page, runs);
    return page;
  }

  private Page end(Page page) {
    LearningCurves.addComparison(page, runs.pageFolder().resolve("training"));
    runs.addTo(
        page,
        "Controller",
        runs.condition().equals(RunList.SHARE) ? "Share failed" : words.heading());
    return page;
  }

  private void addChanges(Page page) {
    List<SweepPoint> all = controllers.values().stream().flatMap(List::stream).toList();
    for (List<Measure> some : isSet ? List.of(measures) : Measure.inTwoTables(measures)) {
      page.table(
          new PageTable<>(all)
              .text("Controller", SweepPoint::controller)
              .text(words.heading(), words::nameOf)
              .cells(some, this::cell));
    }
    page.text(
        "Under each mean stands its change from the controller's first row on the same seeds, with"
            + " the 95% interval. ✓ (better) and ✗ (worse) mark intervals that leave out zero."
            + (isSet ? " A change is a geometric mean, with the road as the unit." : ""));
    VariantSection.addTo(page, summary, runs);
    Predicate<Measure> changes =
        measure -> all.stream().anyMatch(point -> Math.abs(point.change(measure).mean()) > 0);
    page.heading("Changes")
        .text("Each interval is that of the change on the same seeds, as in the table.")
        .figures(
            measures.stream()
                .filter(changes.or(Measure.TIME_SPENT::equals))
                .map(measure -> figure(measure, all))
                .toList());
  }

  private Cell cell(SweepPoint point, Measure measure) {
    String mean = NumberFormats.brief(point.mean(measure));
    Change change = point.change(measure);
    if (!(Math.abs(change.mean()) > 0)) {
      return Cell.of(mean);
    }
    // The interval of a ratio is not symmetric.
    String detail =
        isSet && !Double.isNaN(change.low())
            ? Change.signedPercent(change.mean()) + " (" + change.interval() + ")"
            : change.text();
    return Cell.of(mean, detail, change.verdict());
  }

  /** Bands where the points are numbers, and otherwise bars. */
  private Figure figure(Measure measure, List<SweepPoint> all) {
    // One axis has one unit, and a reference of zero gives no percentage.
    boolean inPercent = all.stream().allMatch(point -> point.change(measure).relative());
    Measure shown = inPercent ? measure : measure.absolute();
    String unit = inPercent ? "%" : measure.unit();
    Axis axis = Axis.of("Change" + (unit.isEmpty() ? "" : " (" + unit + ")"));
    if (all.stream().mapToDouble(words::positionOf).noneMatch(Double::isNaN)) {
      Chart chart = new Chart(measure.title(), Axis.of(words.heading()), axis);
      controllers.forEach(
          (name, points) -> {
            List<SweepPoint> sorted =
                points.stream().sorted(Comparator.comparingDouble(words::positionOf)).toList();
            chart.band(
                sorted.stream().mapToDouble(words::positionOf).toArray(),
                Intervals.of(name, sorted.stream().map(point -> point.change(shown)).toList()));
          });
      return chart;
    }
    List<String> conditions =
        all.stream().filter(p -> !p.isReference()).map(SweepPoint::condition).distinct().toList();
    List<Intervals> series = new ArrayList<>();
    controllers.forEach(
        (name, points) -> {
          Map<String, Change> changes = new HashMap<>();
          points.forEach(point -> changes.put(point.condition(), point.change(shown)));
          series.add(Intervals.of(name, conditions.stream().map(changes::get).toList()));
        });
    return new Bars(measure.title(), axis, conditions, series);
  }

  /** For each point but the first, the change in time spent on each road. */
  private void addRoads(Page page) {
    List<String> roads = runs.roads();
    List<String> links =
        roads.stream().map(road -> runs.reportOf(road).map(Html::address).orElse("")).toList();
    Map<String, List<Intervals>> byPoint = new LinkedHashMap<>();
    for (List<SweepPoint> points : controllers.values()) {
      for (SweepPoint point : points.subList(1, points.size())) {
        List<Change> changes =
            roads.stream().map(road -> point.on(road).change(Measure.TIME_SPENT)).toList();
        byPoint
            .computeIfAbsent(words.nameOf(point), name -> new ArrayList<>())
            .add(Intervals.of(point.controller(), changes));
      }
    }
    Map<String, List<RoadPlot>> plots = new LinkedHashMap<>();
    byPoint.forEach(
        (name, series) ->
            plots.put(
                name,
                List.of(
                    new RoadPlot(
                        "Total time spent by road", Axis.of("Change (%)"), roads, links, series))));
    if (!plots.isEmpty()) {
      page.heading("Roads").tabs(plots).text("Click a road to open its own report.");
    }
  }
}
