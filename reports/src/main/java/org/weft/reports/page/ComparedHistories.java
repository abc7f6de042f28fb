package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weft.reports.page.ResultTable.Row;

/**
 * The part of a comparison's page that sets the controllers side by side through one day. That day
 * is the first demand's median seed without control: typical, and chosen by no controller's result.
 */
final class ComparedHistories {
  private ComparedHistories() {}

  static void addTo(Page page, RunList runs) {
    String demand = runs.rows().row(0).text("demand");
    Map<String, ResultTable> byController =
        runs.rows().where("demand", demand).groupBy("controller");
    ResultTable reference =
        byController
            .getOrDefault(Headline.UNCONTROLLED, byController.values().iterator().next())
            .sortedBy(Measure.TIME_SPENT.key());
    Row median = reference.row(reference.size() / 2);
    String seed = median.text("seed");
    Map<String, RunHistory> histories = new LinkedHashMap<>();
    for (Row run : runs.rows().where("demand", demand).where("seed", seed).list()) {
      Path folder = runs.folderOf(run);
      // A variant may have a road of its own, and one run for each of its trainings.
      histories.computeIfAbsent(
          run.text("controller"), name -> new RunHistory(folder, SavedScenario.in(folder)));
    }
    Map<String, List<HeatMap>> byLane = new LinkedHashMap<>();
    histories.forEach(
        (controller, history) ->
            SpeedMaps.of(history, controller + " · ")
                .forEach(
                    (lane, map) ->
                        byLane.computeIfAbsent(lane, key -> new ArrayList<>()).add(map)));
    String why = reference.size() > 1 ? ", the median for " + median.text("controller") : "";
    String which = "Seed " + seed + why + ", at demand " + demand + ". ";
    TimeCharts charts = new TimeCharts(histories);
    charts.events().addTo(page, which);
    page.heading("Speed").text(which + SpeedMaps.GUIDE).tabs(byLane);
    page.heading("Queues").text(which).tabs(charts.queues());
    if (!charts.risk().isEmpty()) {
      page.heading("Risk").text(which).figures(charts.risk());
    }
    Map<String, List<Chart>> commands = charts.appliedCommands();
    if (!commands.isEmpty()) {
      page.heading("Commands")
          .text(
              which
                  + "Point at a chart for each command's reason. Click a name in a legend to hide its line.")
          .tabs(commands);
    }
  }
}
