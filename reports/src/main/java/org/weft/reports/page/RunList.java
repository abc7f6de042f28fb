package org.weft.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weft.model.input.BadInputException;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.ResultTable.Row;

/** The runs.csv of a comparison or a sweep: a row for each run, with its folder. */
final class RunList {
  private final Path folder;
  private final String condition;
  private final List<Measure> measures;
  private final ResultTable rows;
  private final List<String> roads;
  private final List<String> idleControllers;

  /** Reads the file, in which the column {@code condition} says what was varied. */
  RunList(Path folder, SummaryReader summary, String condition) {
    if (!summary.has("runs")) {
      throw new BadInputException(
          folder.toString(), "is unfinished. Repeat its command, which goes on where it stopped.");
    }
    List<Measure> wanted = Measure.overall(summary.text("plant"));
    List<String> numbers = new ArrayList<>(Measure.keys(wanted, ""));
    List<String> texts = new ArrayList<>(List.of(condition, "controller", "seed", "folder"));
    if (summary.has("roads")) {
      texts.add("road");
    }
    if (condition.equals(SweepPage.SHARE)) {
      numbers.add(condition);
    }
    idleControllers =
        summary.has("idle_controllers") ? summary.texts("idle_controllers") : List.of();
    this.folder = folder;
    this.condition = condition;
    rows = ResultTable.readSome(folder.resolve("runs.csv"), texts, numbers);
    measures = wanted.stream().filter(measure -> !rows.with(measure.key()).isEmpty()).toList();
    roads = summary.has("roads") ? List.copyOf(rows.groupBy("road").keySet()) : List.of();
  }

  /** The controllers that had nothing to control. */
  List<String> idleControllers() {
    return idleControllers;
  }

  /** The measures that any of its runs has. */
  List<Measure> measures() {
    return measures;
  }

  /** The roads of a set, or none. */
  List<String> roads() {
    return roads;
  }

  /** The id of a road's first row in the list. */
  String anchorOf(String road) {
    return "road-runs-" + (roads.indexOf(road) + 1);
  }

  /** The summaries of the runs whose folders are still there. */
  List<JsonNode> summaries() {
    return rows.list().stream()
        .map(this::folderOf)
        .distinct()
        .filter(run -> Files.exists(run.resolve(SummaryReader.FILE)))
        .map(run -> SummaryReader.read(run).json())
        .toList();
  }

  ResultTable rows() {
    return rows;
  }

  /** Whether faults were injected, which in a comparison holds for every controller but none. */
  boolean hadFaults() {
    ResultTable controlled =
        rows.where(run -> !run.text("controller").equals(Headline.UNCONTROLLED));
    Path file = folderOf((controlled.isEmpty() ? rows : controlled).row(0)).resolve("faults.csv");
    return !ResultTable.read(file, List.of("kind", "target"), List.of()).isEmpty();
  }

  /** A run's folder, which must lie inside the experiment's. */
  Path folderOf(Row run) {
    String name = run.text("folder");
    try {
      Path relative = Path.of(name).normalize();
      if (!relative.isAbsolute() && !relative.startsWith("..")) {
        return folder.resolve(relative);
      }
    } catch (InvalidPathException unusable) {
      throw rows.error("names a folder that cannot exist: " + unusable.getReason() + ".");
    }
    throw rows.error("names the folder \"" + name + "\", which lies outside this one.");
  }

  /** Lists every run, with a link to its own report where there is one. */
  void addTo(Page page, String conditionHeading) {
    PageTable<Row> table = new PageTable<>(roads.isEmpty() ? rows.list() : rows.listBy("road"));
    if (!roads.isEmpty()) {
      table.text("Road", run -> run.text("road")).anchors(run -> anchorOf(run.text("road")));
    }
    table
        .cell("Controller", this::linkTo)
        .text(conditionHeading, run -> run.text(condition))
        .text("Seed", run -> run.text("seed"))
        .numbers(measures, Row::number);
    page.heading("Runs").table(table);
  }

  private Cell linkTo(Row run) {
    return Files.exists(folderOf(run).resolve(Report.FILE))
        ? Cell.link(run.text("controller"), run.text("folder") + "/" + Report.FILE)
        : Cell.of(run.text("controller"));
  }
}
