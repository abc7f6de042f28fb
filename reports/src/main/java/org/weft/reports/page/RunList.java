package org.weft.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weft.model.input.BadInputException;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.ResultTable.Row;

/** The runs.csv of a comparison or a sweep: a row for each run, with its folder. */
final class RunList {
  /**
   * The column of a sweep over the share of failed agents, which is all that earlier releases had.
   */
  static final String SHARE = "failed_share";

  static final String REWARDS_DIFFER = "rewards_differ";

  private final Path folder;
  private final Path pageFolder;
  private final String condition;
  private final List<Measure> measures;
  private final ResultTable rows;
  private final List<String> roads;
  private final List<String> idleControllers;

  RunList(Path folder, SummaryReader summary) {
    if (!summary.has("runs")) {
      throw new BadInputException(
          folder.toString(), "is unfinished. Repeat its command, which goes on where it stopped.");
    }
    String usual = summary.text("kind").equals("sweep") ? SHARE : "demand";
    condition = summary.has("varied") ? summary.text("varied") : usual;
    List<Measure> wanted =
        Measure.overall(summary.text("plant")).stream()
            .filter(measure -> !(measure.equals(Measure.REWARD) && summary.has(REWARDS_DIFFER)))
            .toList();
    List<String> numbers = new ArrayList<>(Measure.keys(wanted, ""));
    numbers.addAll(List.of("training", "stage"));
    List<String> texts = new ArrayList<>(List.of(condition, "controller", "seed", "folder"));
    if (summary.has("roads")) {
      texts.add("road");
    }
    if (condition.equals(SHARE)) {
      numbers.add(condition);
    }
    idleControllers =
        summary.has("idle_controllers") ? summary.texts("idle_controllers") : List.of();
    this.folder = folder;
    pageFolder = folder;

    rows = ResultTable.readSome(folder.resolve("runs.csv"), texts, numbers);
    measures = wanted.stream().filter(measure -> !rows.with(measure.key()).isEmpty()).toList();
    roads = summary.has("roads") ? List.copyOf(rows.groupBy("road").keySet()) : List.of();
  }

  private RunList(RunList all, String road) {
    folder = all.folder;
    condition = all.condition;
    idleControllers = all.idleControllers;
    rows = all.rows.where("road", road);
    measures = all.measures.stream().filter(each -> !rows.with(each.key()).isEmpty()).toList();
    roads = List.of(road);
    pageFolder = folder.resolve(folder.relativize(folderOf(rows.row(0))).getName(0));
  }

  /** The runs on one road of a set, for a page in that road's folder. */
  RunList on(String road) {
    return new RunList(this, road);
  }

  /** Where the page that lists them lies. */
  Path pageFolder() {
    return pageFolder;
  }

  /** The column that says what was varied. */
  String condition() {
    return condition;
  }

  /** Whether the user has kept the folder of every run. */
  boolean areAllThere() {
    return rows.list().stream()
        .allMatch(run -> Files.exists(folderOf(run).resolve(SummaryReader.FILE)));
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

  /** The path of a road's own report, if it has one. */
  Optional<String> reportOf(String road) {
    return reportIn(on(road).pageFolder);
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
  void addTo(Page page, String nameHeading, String conditionHeading) {
    PageTable<Row> table = new PageTable<>(roads.isEmpty() ? rows.list() : rows.listBy("road"));
    if (!roads.isEmpty() && pageFolder.equals(folder)) {
      table.cell("Road", run -> Cell.link(run.text("road"), reportOf(run.text("road")).orElse("")));
    }
    table
        .cell(nameHeading, this::linkTo)
        .text(conditionHeading, run -> run.text(condition))
        .text("Seed", run -> run.text("seed"));
    if (!rows.where(run -> run.number("training") > 1).isEmpty()) {
      table.number("Training", run -> run.number("training"));
    }
    table.numbers(measures, Row::number);
    page.heading("Runs").table(table);
  }

  private Cell linkTo(Row run) {
    return Cell.link(run.text("controller"), reportIn(folderOf(run)).orElse(""));
  }

  private Optional<String> reportIn(Path other) {
    return Optional.of(other.resolve(Report.FILE))
        .filter(Files::exists)
        .map(file -> pageFolder.relativize(file).toString().replace(File.separatorChar, '/'));
  }
}
