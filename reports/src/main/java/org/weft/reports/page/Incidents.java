package org.weft.reports.page;

import java.util.List;
import java.util.stream.Collectors;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Incident;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** Shows a scenario's incidents in words and on time charts. */
final class Incidents {
  private Incidents() {}

  /** Those that block a lane during some of the run, cut to its window. */
  static List<Incident> during(Scenario scenario) {
    Timing timing = scenario.timing();
    return scenario.incidents().stream()
        .filter(each -> each.startS() < timing.endS() && each.endS() > timing.startS())
        .map(
            each ->
                new Incident(
                    Math.max(each.startS(), timing.startS()),
                    Math.min(each.endS(), timing.endS()),
                    each.segment(),
                    each.lanes()))
        .toList();
  }

  static void describe(Page page, Scenario scenario) {
    for (Incident incident : during(scenario)) {
      page.text(
          "An incident blocks %s %s of %s from %s to %s."
              .formatted(
                  Plural.noun(incident.lanes().size(), "lane"),
                  incident.lanes().stream()
                      .map(lane -> String.valueOf(lane + 1))
                      .collect(Collectors.joining(", ")),
                  scenario.corridor().segment(incident.segment()).id(),
                  TimeOfDay.format(incident.startS()),
                  TimeOfDay.format(incident.endS())));
    }
  }

  static Chart shade(Chart chart, Scenario scenario) {
    for (Incident incident : during(scenario)) {
      String segment = scenario.corridor().segment(incident.segment()).id();
      chart.span("incident at " + segment, incident.startS(), incident.endS());
    }
    return chart;
  }
}
