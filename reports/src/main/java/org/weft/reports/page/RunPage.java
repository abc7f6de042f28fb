package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.CorridorFigure.Frame;

/** The report of one run. */
final class RunPage {
  private static final double NOTABLE_EXTRAPOLATION = 0.05;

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
    page.colourBy(List.of("applied", "baseline", "residual", "fallback"))
        .lead(timeSentence(summary) + speedSentence(summary) + queueSentence(run, summary));
    PlantDescription.warnOfModel(page, plant);
    warn(page, summary);
    Incidents.describe(page, scenario);
    if (summary.has("policy")) {
      page.text("Policy: " + summary.text("policy") + ".");
    }
    page.table(totals(summary));
    if (!summary.object("segments").keys().isEmpty()) {
      page.table(segments(summary.object("segments")));
    }
    page.text("One run cannot show whether control helped: weft compare pairs it with no control.");

    List<Frame> frames = run.frames();
    page.heading("Corridor")
        .text("It opens at the slowest moment. Move the slider to replay the run.")
        .figures(new CorridorFigure("The corridor", scenario, frames, slowest(frames)))
        .heading("Speed")
        .text(SpeedMaps.GUIDE)
        .figures(List.copyOf(SpeedMaps.of(run, "").values()));
    TimeCharts charts = new TimeCharts(Map.of(controller, run));
    page.heading("Queues").tabs(charts.queues());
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

  private static String queueSentence(RunHistory run, SummaryReader summary) {
    Corridor corridor = run.corridor();
    record Peak(Actuator.Meter meter, double vehicles) {}
    return corridor.actuators().stream()
        .flatMap(device -> device instanceof Actuator.Meter meter ? Stream.of(meter) : Stream.of())
        .map(
            meter -> {
              String id = corridor.segment(meter.segment()).id();
              return new Peak(meter, summary.object("segments").object(id).number("max_queue_veh"));
            })
        .max(Comparator.comparingDouble(peak -> peak.vehicles / peak.meter.ramp().storage()))
        .filter(peak -> peak.vehicles >= 1)
        .map(
            peak ->
                " The queue on %s reached %s, against room for %s."
                    .formatted(
                        peak.meter.id(),
                        NumberFormats.count(peak.vehicles, "vehicle"),
                        peak.meter.ramp().storage()))
        .orElse("");
  }

  private static void warn(Page page, SummaryReader summary) {
    SummaryReader segments = summary.object("segments");
    String extrapolated =
        segments.keys().stream()
            .filter(id -> beyondFit(segments.object(id)) > NOTABLE_EXTRAPOLATION)
            .map(id -> NumberFormats.percent(beyondFit(segments.object(id))) + " at " + id)
            .collect(Collectors.joining(", "));
    if (!extrapolated.isEmpty()) {
      page.warning(
          "Risk is extrapolated: some inputs lay over three standard deviations from the data that"
              + " the equations were fitted on ("
              + extrapolated
              + "). weft fit-risk fits them to this road.");
    }
  }

  private static double beyondFit(SummaryReader segment) {
    return segment.numberOrNan("risk_inputs_beyond_3sd");
  }

  private static PageTable totals(SummaryReader summary) {
    List<String> header = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (Measure measure : Measure.overall(summary.text("plant"))) {
      if (summary.has(measure.key())) {
        header.add(measure.label());
        cells.add(NumberFormats.brief(summary.numberOrNan(measure.key())));
      }
    }
    header.addAll(List.of("Arrived (veh)", "Still on the road", "Still waiting"));
    for (String state : List.of("arrived", "on_road", "waiting")) {
      cells.add(NumberFormats.fixed(summary.object("vehicles").number(state), 0));
    }
    return new PageTable(header).row(cells.toArray(String[]::new));
  }

  private static PageTable segments(SummaryReader segments) {
    List<String> header = new ArrayList<>(List.of("Segment"));
    Measure.OF_A_SEGMENT.forEach(measure -> header.add(measure.label()));
    PageTable table = new PageTable(header);
    for (String id : segments.keys()) {
      List<String> cells = new ArrayList<>(List.of(id));
      for (Measure measure : Measure.OF_A_SEGMENT) {
        cells.add(NumberFormats.brief(segments.object(id).numberOrNan(measure.key())));
      }
      table.row(cells.toArray(String[]::new));
    }
    return table;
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
