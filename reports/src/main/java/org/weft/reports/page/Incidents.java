package org.weft.reports.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Incident;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** A scenario's incidents, as pages show them. */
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

  static List<RunEvent> events(Scenario scenario) {
    List<RunEvent> events = new ArrayList<>();
    for (Incident incident : during(scenario)) {
      String segment = scenario.corridor().segment(incident.segment()).id();
      String lanes =
          incident.lanes().stream()
              .map(lane -> String.valueOf(lane + 1))
              .collect(
                  Collectors.joining(", ", Plural.noun(incident.lanes().size(), "lane") + " ", ""));
      events.add(
          new RunEvent(
              Timeline.Kind.INCIDENT,
              "incident",
              segment,
              List.of(segment),
              incident.startS(),
              incident.endS(),
              "An incident blocks %s of %s from %s to %s."
                  .formatted(
                      lanes,
                      segment,
                      TimeOfDay.format(incident.startS()),
                      TimeOfDay.format(incident.endS()))));
    }
    return events;
  }

  static void describe(Page page, Scenario scenario) {
    events(scenario).forEach(incident -> page.text(incident.effect()));
  }
}
