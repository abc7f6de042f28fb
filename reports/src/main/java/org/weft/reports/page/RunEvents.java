package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** What went wrong in a run: its incidents, then its faults, then its alarms. */
record RunEvents(Axis time, List<RunEvent> list) {
  /** Reads a folder, which may lack faults.csv and alarms.csv. */
  static RunEvents in(Path folder, Scenario scenario) {
    Timing timing = scenario.timing();
    List<RunEvent> events = new ArrayList<>(Incidents.events(scenario));
    events.addAll(
        RunEvent.ofFaults(
            scenario.corridor(), read(folder.resolve("faults.csv"), timing, "kind", "target")));
    events.addAll(
        RunEvent.ofAlarms(read(folder.resolve("alarms.csv"), timing, "kind", "place", "cause")));
    return new RunEvents(Axis.timeOfDay().between(timing.startS(), timing.endS()), events);
  }

  /** The events of several runs on one road. One that not all of them met names those that did. */
  static RunEvents merge(Axis time, Map<String, RunEvents> byName) {
    Map<RunEvent, List<String>> met = new LinkedHashMap<>();
    byName.forEach(
        (name, events) ->
            events.list.forEach(
                event -> met.computeIfAbsent(event, first -> new ArrayList<>()).add(name)));
    return new RunEvents(
        time,
        met.entrySet().stream()
            .map(
                each ->
                    each.getValue().size() == byName.size()
                        ? each.getKey()
                        : each.getKey().noting("under " + String.join(", ", each.getValue())))
            .sorted(Comparator.comparing(RunEvent::kind))
            .toList());
  }

  RunEvents where(Predicate<RunEvent> wanted) {
    return new RunEvents(time, list.stream().filter(wanted).toList());
  }

  RunEvents only(Timeline.Kind kind) {
    return where(event -> event.kind() == kind);
  }

  Timeline timeline() {
    Timeline timeline = new Timeline("Incidents, faults and alarms", time);
    list.forEach(event -> event.addTo(timeline));
    return timeline;
  }

  /** Adds a section, unless nothing went wrong. */
  void addTo(Page page) {
    addTo(page, "");
  }

  /** The same, under a sentence that says which runs it shows. */
  void addTo(Page page, String which) {
    if (!list.isEmpty()) {
      page.heading("Timeline")
          .text(
              which + "Incidents and faults were planned. Alarms are what the controller noticed.")
          .figures(timeline())
          .table(
              new PageTable<>(list)
                  .text("Event", RunEvent::name)
                  .text("Where", RunEvent::where)
                  .text("From", event -> TimeOfDay.format(event.fromS()))
                  .text("To", event -> TimeOfDay.format(event.toS()))
                  .text("What it means", RunEvent::detail));
    }
  }

  /** The rows that fall into the run, cut to its window. The columns are kind, place and cause. */
  private static List<RunEvent.Entry> read(Path file, Timing timing, String... columns) {
    if (!Files.exists(file)) {
      return List.of();
    }
    return ResultTable.read(file, List.of(columns), List.of("from_s", "to_s")).list().stream()
        .map(
            row ->
                new RunEvent.Entry(
                    row.text(columns[0]),
                    columns.length > 2 ? row.text(columns[2]) : "",
                    row.text(columns[1]),
                    Math.max(timing.startS(), (int) row.number("from_s")),
                    Math.min(timing.endS(), (int) row.number("to_s"))))
        .filter(entry -> entry.fromS() < entry.toS())
        .toList();
  }
}
