package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.weft.model.loop.Sensors;
import org.weft.reports.page.ResultTable.Row;

/** Says what each controller of a comparison or a sweep read, and which faults it met. */
final class ComparedConditions {
  private ComparedConditions() {}

  static void describe(Page page, RunList runs) {
    describeSensors(page, runs);
    describeFaults(page, runs);
  }

  /** A variant or a point of a sweep may have sensors of its own, but a seed cannot. */
  static void describeSensors(Page page, RunList runs) {
    Map<Sensors, Set<String>> names = new EnumMap<>(Sensors.class);
    for (ResultTable own : kept(runs).groupBy("controller").values()) {
      String name = own.row(0).text("controller");
      if (!name.equals(Headline.UNCONTROLLED)) {
        for (ResultTable seeds : own.groupBy(runs.condition()).values()) {
          names
              .computeIfAbsent(
                  SavedScenario.sensors(runs.folderOf(seeds.row(0))),
                  first -> new LinkedHashSet<>())
              .add(name);
        }
      }
    }
    names.forEach((sensors, own) -> page.text(PlantDescription.sensors(listed(own), sensors)));
  }

  /** Each controller's first run stands for the others, which have the same plan of faults. */
  private static void describeFaults(Page page, RunList runs) {
    ResultTable kept = kept(runs);
    Map<String, List<String>> names = new LinkedHashMap<>();
    kept.groupBy("controller")
        .forEach(
            (name, own) ->
                names
                    .computeIfAbsent(
                        faultsIn(runs.folderOf(own.row(0))), first -> new ArrayList<>())
                    .add(name));
    if (names.keySet().stream().allMatch(String::isEmpty)) {
      return;
    }
    Row first = kept.row(0);
    String which =
        "seed " + first.text("seed") + (runs.roads().size() > 1 ? " of " + first.text("road") : "");
    names.forEach(
        (faults, own) ->
            page.text(
                faults.isEmpty()
                    ? listed(own) + " met no faults."
                    : "%s met these faults, as on %s: %s.".formatted(listed(own), which, faults)));
  }

  private static ResultTable kept(RunList runs) {
    return runs.rows().where(run -> Files.isDirectory(runs.folderOf(run)));
  }

  private static String listed(Collection<String> names) {
    return Headline.listed(List.copyOf(names));
  }

  private static String faultsIn(Path run) {
    return RunEvents.in(run, SavedScenario.in(run)).only(Timeline.Kind.FAULT).list().stream()
        .map(fault -> fault.what() + " (" + fault.where() + ") " + fault.when())
        .collect(Collectors.joining("; "));
  }
}
