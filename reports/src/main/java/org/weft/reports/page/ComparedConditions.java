package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.weft.model.loop.Sensors;
import org.weft.reports.page.ResultTable.Row;

/** Says what each controller of a comparison read, and which faults it met. */
final class ComparedConditions {
  private ComparedConditions() {}

  /** Each controller's first run stands for the others, which have the same plan of faults. */
  static void describe(Page page, RunList runs) {
    Map<Sensors, List<String>> bySensors = new EnumMap<>(Sensors.class);
    Map<String, List<String>> byFaults = new LinkedHashMap<>();
    runs.rows()
        .groupBy("controller")
        .forEach(
            (name, own) -> {
              Path run = runs.folderOf(own.row(0));
              if (Files.isDirectory(run)) {
                if (!name.equals(Headline.UNCONTROLLED)) {
                  bySensors
                      .computeIfAbsent(SavedScenario.sensors(run), first -> new ArrayList<>())
                      .add(name);
                }
                byFaults.computeIfAbsent(faultsIn(run), first -> new ArrayList<>()).add(name);
              }
            });

    bySensors.forEach(
        (sensors, names) -> page.text(PlantDescription.sensors(String.join(", ", names), sensors)));
    if (byFaults.keySet().stream().allMatch(String::isEmpty)) {
      return;
    }
    Row first = runs.rows().row(0);
    String which =
        "seed " + first.text("seed") + (runs.roads().size() > 1 ? " of " + first.text("road") : "");
    page.text(
        byFaults.entrySet().stream()
            .map(
                each ->
                    String.join(", ", each.getValue())
                        + (each.getKey().isEmpty()
                            ? " met no faults."
                            : " met these faults, as on %s: %s.".formatted(which, each.getKey())))
            .collect(Collectors.joining(" ")));
  }

  private static String faultsIn(Path run) {
    return RunEvents.in(run, SavedScenario.in(run)).only(Timeline.Kind.FAULT).list().stream()
        .map(fault -> fault.what() + " (" + fault.where() + ") " + fault.when())
        .collect(Collectors.joining("; "));
  }
}
