package org.weft.reports.page;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.CorridorFigure.Frame;

/** The report of one run. */
final class RunPage {

  private RunPage() {}

  static Page of(Path folder, SummaryReader summary) {
    Scenario scenario = SavedScenario.in(folder);
    RunHistory run = new RunHistory(folder, scenario);
    String controller = summary.text("controller");
    String plant = summary.text("plant");
    Page page =
        new Page(
            "Run of " + controller + " on " + summary.text("scenario"),
            PlantDescription.name(plant),
            SavedScenario.window(scenario),
            "demand " + summary.text("demand"),
            "seed " + summary.text("seed"));
    page.colourBy(List.of("applied", "baseline", "residual", "fallback", "fail-safe"))
        .lead(
            timeSentence(summary)
                + delaySentence(summary)
                + speedSentence(summary)
                + queueSentence(run.corridor(), summary)
                + DiagnosisSection.headlineOf(summary));
    PlantDescription.noteModel(page, plant);
    Incidents.describe(page, scenario);
    if (!controller.equals(Headline.UNCONTROLLED)) {
      page.text(PlantDescription.sensors(controller, SavedScenario.sensors(folder)));
    }
    if (summary.has("policy")) {
      page.text("Policy: " + summary.text("policy") + ".");
    }
    addTotals(page, summary);
    if (!summary.object("segments").keys().isEmpty()) {
      page.table(PlaceSection.table(summary.object("segments"), "Segment", Measure.OF_A_SEGMENT));
    }
    page.text("One run cannot show whether control helped: weft compare pairs it with no control.");

    run.events().addTo(page);
    List<Frame> frames = run.frames();
    DiagnosisSection.addRun(page, summary);
    page.heading("Corridor")
        .text(
            "It opens at the slowest control step, with that step's mean speeds and the queues at its end. Move the slider to replay the run, and point at a sign or meter for its reason.")
        .figures(new CorridorFigure("The corridor", scenario, frames, slowest(frames)))
        .heading("Speed")
        .text(SpeedMaps.GUIDE)
        .figures(List.copyOf(SpeedMaps.of(run, "").values()));
    TimeCharts charts = new TimeCharts(Map.of(controller, run));
    page.heading("Queues").tabs(charts.queues());
    PlaceSection.addRun(page, summary);
    if (!charts.risk().isEmpty()) {
      page.heading("Risk").figures(charts.risk());
    }
    new ControlSection(folder, run).addTo(page, charts);
    return page.text(versions(summary.object("versions")));
  }

  private static String timeSentence(SummaryReader summary) {
    double vehicles = summary.object("vehicles").number("demanded");
    double hours = summary.number(Measure.TIME_SPENT.key());
    String each =
        vehicles < 1 ? "" : ", or " + NumberFormats.fixed(60 * hours / vehicles, 1) + " min each";
    return "%s spent %s veh·h on the road and waiting to enter it%s."
        .formatted(NumberFormats.count(vehicles, "vehicle"), NumberFormats.brief(hours), each);
  }

  private static String delaySentence(SummaryReader summary) {
    double waiting = summary.numberOrNan(Measure.WAITING_TO_ENTER.key());
    return waiting >= 0.05
        ? " They were delayed by %s veh·h on the road, and waited %s veh·h to enter."
            .formatted(
                NumberFormats.brief(summary.numberOrNan(Measure.ROAD_DELAY.key())),
                NumberFormats.brief(waiting))
        : "";
  }

  private static String speedSentence(SummaryReader summary) {
    SummaryReader segments = summary.object("segments");
    String format =
        segments.keys().size() == 1
            ? " Traffic at %s averaged %s km/h."
            : " Of the watched segments %s was the slowest, at %s km/h.";
    return segments.keys().stream()
        .min(Comparator.comparingDouble(id -> segments.object(id).number("speed_kmh")))
        .map(
            id ->
                format.formatted(
                    id, NumberFormats.fixed(segments.object(id).number("speed_kmh"), 0)))
        .orElse("");
  }

  /** The ramp that came nearest to overflowing. */
  private static String queueSentence(Corridor corridor, SummaryReader summary) {
    record Peak(OnRamp ramp, double vehicles) {}
    return corridor.segments().stream()
        .flatMap(
            segment ->
                segment.onRamp().stream()
                    .map(ramp -> new Peak(ramp, longestQueue(summary, segment, ramp))))
        .filter(peak -> peak.vehicles >= 1)
        .max(Comparator.comparingDouble(peak -> peak.vehicles / peak.ramp.storage()))
        .map(
            peak ->
                " The queue on %s reached %s, against room for %s."
                    .formatted(
                        peak.ramp.id(),
                        NumberFormats.count(peak.vehicles, "vehicle"),
                        peak.ramp.storage()))
        .orElse("");
  }

  /** Earlier releases stored the queues of watched segments only. */
  private static double longestQueue(SummaryReader summary, Segment segment, OnRamp ramp) {
    String key = Measure.LONGEST_QUEUE.key();
    if (summary.has("entries")) {
      return summary.object("entries").object(ramp.id()).number(key);
    }
    SummaryReader segments = summary.object("segments");
    return segments.has(segment.id()) ? segments.object(segment.id()).number(key) : Double.NaN;
  }

  /** A measure that is blank shows a dash, and one that an older run lacks is left out. */
  private static void addTotals(Page page, SummaryReader summary) {
    List<Measure> stored =
        Measure.overall(summary.text("plant")).stream()
            .filter(measure -> summary.keys().contains(measure.key()))
            .toList();
    for (List<Measure> measures : Measure.inTwoTables(stored)) {
      PageTable<SummaryReader> table =
          new PageTable<>(List.of(summary)).numbers(measures, SummaryReader::numberOrNan);
      if (measures.contains(Measure.TIME_SPENT)) {
        table
            .number("Arrived (veh)", 0, run -> run.object("vehicles").number("arrived"))
            .number("Still on the road", 0, run -> run.object("vehicles").number("on_road"))
            .number("Still waiting", 0, run -> run.object("vehicles").number("waiting"));
      }
      if (!measures.isEmpty()) {
        page.table(table);
      }
    }
  }

  private static int slowest(List<Frame> frames) {
    return IntStream.range(0, frames.size())
        .boxed()
        .min(Comparator.comparingDouble(step -> Arrays.stream(frames.get(step).speeds()).sum()))
        .orElseThrow();
  }

  private static String versions(SummaryReader versions) {
    return versions.keys().stream()
        .map(name -> name + " " + versions.text(name))
        .collect(Collectors.joining(", ", "Versions: ", "."));
  }
}
