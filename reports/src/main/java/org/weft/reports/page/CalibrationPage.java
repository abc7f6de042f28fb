package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.reports.page.PageTable.Cell;

/** The report of {@code weft calibrate}. Every figure on it comes from held-out data. */
final class CalibrationPage {
  static final String MEASURED = "Measured";
  static final String LANE_LEVEL = "L-METANET";
  static final String SEGMENT_LEVEL = "METANET";

  private final SummaryReader summary;
  private final List<SummaryReader> models;
  private final Page page;

  private record Predictor(Cell label, List<SummaryReader> horizons) {}

  private CalibrationPage(SummaryReader summary) {
    this.summary = summary;
    models = summary.objects("models");
    boolean isSimulated = summary.text("source").equals("sumo");
    String unit = isSimulated ? "SUMO run" : "period";
    page =
        new Page(
                isSimulated ? "Calibration of " + summary.text("scenario") : "Field calibration",
                NumberFormats.count(summary.texts("fitted").size(), unit) + " fitted",
                NumberFormats.count(summary.texts("held_out").size(), unit) + " held out",
                summary.text("form") + " form")
            .colourBy(List.of(MEASURED, LANE_LEVEL, SEGMENT_LEVEL));
  }

  static Page of(Path folder, SummaryReader summary) {
    CalibrationPage report = new CalibrationPage(summary);
    report.addAnswer();
    report.addErrors();
    CalibrationFigures.read(folder).addTo(report.page);
    report.addPredictions();
    report.addBehaviour();
    report.addData();
    return report.page;
  }

  private void addAnswer() {
    SummaryReader lanes = written("lmetanet");
    SummaryReader segments = written("metanet");
    page.lead(
        "On data that it was not fitted to, L-METANET misses lane speeds by %s and lane flows by %s."
                .formatted(percent(overall(lanes, "speed")), percent(overall(lanes, "flow")))
            + " METANET misses them by %s and %s."
                .formatted(
                    percent(overall(segments, "speed")), percent(overall(segments, "flow"))));
    if (!isUsable()) {
      page.lead("The model fits too poorly to plan with, so do not use these parameters.");
    }
    List<String> missed = new ArrayList<>(brokenSegments(summary.object("measured")));
    missed.removeAll(brokenSegments(lanes.object("behaviour")));
    // A summary that has its own warnings already says this.
    if (!missed.isEmpty() && !summary.has("warnings")) {
      page.warning(
          "The road broke down at %s without control, and the model did not."
              .formatted(String.join(", ", missed)));
    }
  }

  private void addErrors() {
    PageTable<SummaryReader> table =
        new PageTable<>(models)
            .cell("Model", CalibrationPage::label)
            .cell("Speed, lane 1", model -> speed(model.object("lane_one")))
            .cell("Speed, other lanes", model -> speed(model.object("other_lanes")))
            .cell("Flow, lane 1", model -> flow(model.object("lane_one")))
            .cell("Flow, other lanes", model -> flow(model.object("other_lanes")));
    page.heading("Errors")
        .text(
            "The mean absolute error of five-minute means, with the root-mean-square error below"
                + " (the paper's Table 2). Models run through whole recordings from the measured"
                + " arrivals and commands. Lane 1 is the outermost. The paper form has one"
                + " fundamental diagram and is fitted to speeds alone.")
        .table(table);
  }

  private void addPredictions() {
    List<SummaryReader> noChange = summary.objects("no_change");
    if (noChange.isEmpty()) {
      return;
    }
    List<Predictor> predictors = new ArrayList<>();
    models.forEach(
        model -> predictors.add(new Predictor(label(model), model.objects("predictions"))));
    predictors.add(new Predictor(Cell.of("No change"), noChange));
    PageTable<Predictor> table = new PageTable<>(predictors).cell("Model", Predictor::label);
    addHorizons(table, "Speed", ahead -> speed(ahead.object("cells")));
    addHorizons(table, "Flow", ahead -> flow(ahead.object("cells")));
    addHorizons(
        table,
        "Vehicles",
        ahead -> Cell.of(NumberFormats.fixed(ahead.numberOrNan("vehicles_rmse"), 0)));
    page.heading("Predictions")
        .text(
            "Errors some minutes after a measured state, in every lane, given the arrivals and"
                + " commands that followed. Vehicles are those on the road and in its queues. No"
                + " change repeats the last five measured minutes.")
        .table(table);
  }

  private void addHorizons(
      PageTable<Predictor> table, String measure, Function<SummaryReader, Cell> error) {
    List<SummaryReader> horizons = summary.objects("no_change");
    for (int h : IntStream.range(0, horizons.size()).toArray()) {
      table.cell(
          measure + ", " + horizons.get(h).text("minutes") + " min",
          predictor -> error.apply(predictor.horizons().get(h)));
    }
  }

  private void addBehaviour() {
    Map<String, SummaryReader> sides = new LinkedHashMap<>();
    sides.put(MEASURED, summary.object("measured"));
    models.forEach(m -> sides.put(name(m) + ", " + m.text("form"), m.object("behaviour")));
    CalibrationBehaviour.addTo(page, sides);
  }

  private void addData() {
    page.heading("Data")
        .text("Fitted: " + String.join("; ", summary.texts("fitted")) + ".")
        .text("Held out: " + String.join("; ", summary.texts("held_out")) + ".");
    summary.texts("notes").forEach(page::text);
    List<SummaryReader> dropped = summary.objects("dropped");
    if (!dropped.isEmpty()) {
      page.table(
          new PageTable<>(dropped)
              .text("Why readings were dropped", some -> some.text("reason"))
              .number("Readings", 0, some -> some.number("count"))
              .text("The first", some -> some.text("first")));
    }
    if (isUsable()) {
      page.text("To use the parameters, add this line to a scenario: include \"calibration.conf\"");
    }
  }

  /** Summaries of earlier releases give no verdict. */
  private boolean isUsable() {
    return summary.json().path("usable").asBoolean(true);
  }

  private SummaryReader written(String model) {
    return models.stream()
        .filter(m -> m.text("model").equals(model) && m.text("form").equals(summary.text("form")))
        .findFirst()
        .orElseThrow(() -> summary.error("models", "has no " + model + "."));
  }

  private static List<String> brokenSegments(SummaryReader behaviour) {
    return behaviour.objects("breakdowns").stream().map(one -> one.text("segment")).toList();
  }

  private static double overall(SummaryReader model, String measure) {
    List<SummaryReader> parts =
        Stream.of(model.object("lane_one"), model.object("other_lanes"))
            .filter(part -> part.has(measure + "_mape"))
            .toList();
    return parts.stream().mapToDouble(p -> p.number("pairs") * p.number(measure + "_mape")).sum()
        / parts.stream().mapToDouble(p -> p.number("pairs")).sum();
  }

  private static Cell label(SummaryReader model) {
    String detail =
        model.text("form") + ", " + NumberFormats.count(model.number("unknowns"), "parameter");
    return Cell.of(name(model), detail);
  }

  private static String name(SummaryReader model) {
    return model.text("model").equals("lmetanet") ? LANE_LEVEL : SEGMENT_LEVEL;
  }

  private static Cell speed(SummaryReader errors) {
    return error(
        errors,
        "speed_mape",
        NumberFormats.fixed(errors.numberOrNan("speed_rmse_kmh"), 1) + " km/h");
  }

  private static Cell flow(SummaryReader errors) {
    return error(
        errors,
        "flow_mape",
        NumberFormats.fixed(errors.numberOrNan("flow_rmse_veh_h"), 0) + " veh/h");
  }

  private static Cell error(SummaryReader errors, String key, String rmse) {
    return Cell.of(percent(errors.numberOrNan(key)), errors.has(key) ? rmse : "");
  }

  private static String percent(double percentage) {
    return NumberFormats.percent(percentage / 100);
  }
}
