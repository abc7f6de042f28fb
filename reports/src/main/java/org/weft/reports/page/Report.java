package org.weft.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.weft.model.output.WholeFile;

/** Builds the report of any results folder. */
public final class Report {
  /** The report's name in its folder. */
  public static final String FILE = "report.html";

  private static final String EARLIER_RELEASE =
      "An earlier release of Weft made these results. Their conflicts, hard brakes, longest queue"
          + " and overflow cover only the segments that have a meter or a risk equation.";

  private Report() {}

  /**
   * A report that has been written.
   *
   * @param file where it is
   * @param answers the sentences that it leads with
   * @param warnings the warnings under them
   */
  public record Written(Path file, List<String> answers, List<String> warnings) {}

  /**
   * Builds {@code report.html} from a folder's data files. If it fails, an earlier report stays.
   *
   * @return the report's path
   * @throws org.weft.model.input.BadInputException if the folder is incomplete or damaged
   */
  public static Path write(Path folder) {
    return writeWithAnswers(folder).file();
  }

  /** Like {@link #write}, for a caller that also prints the report's answers. */
  public static Written writeWithAnswers(Path folder) {
    SummaryReader summary = SummaryReader.read(folder);
    Page page = page(folder, summary);
    List<String> warnings = warningsOf(folder, summary);
    page.partOf(ParentReports.of(folder)).warnings(warnings);
    return new Written(save(page, folder), page.answers(), warnings);
  }

  static Path save(Page page, Path folder) {
    try {
      // Anyone may rebuild the report of a folder that a command is still writing.
      WholeFile.replaceShared(folder.resolve(FILE), page.html().getBytes(StandardCharsets.UTF_8));
      return folder.resolve(FILE);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  /** Earlier releases stored no warnings, so theirs come from the runs' figures. */
  private static List<String> warningsOf(Path folder, SummaryReader summary) {
    if (summary.has(RunWarnings.KEY)) {
      return summary.texts(RunWarnings.KEY);
    }
    List<JsonNode> runs =
        switch (summary.text("kind")) {
          case "run" -> List.of(summary.json());
          case "comparison", "sweep" -> new RunList(folder, summary).summaries();
          default -> List.of();
        };
    return runs.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of(EARLIER_RELEASE), RunWarnings.of(runs).stream()).toList();
  }

  private static Page page(Path folder, SummaryReader summary) {
    String kind = summary.text("kind");
    return switch (kind) {
      case "run" -> RunPage.of(folder, summary);
      case "shadow" -> ShadowPage.of(folder, summary);
      case "training" -> TrainingPage.of(folder, summary);
      case "comparison" ->
          summary.has("roads")
              ? RoadSetPage.of(folder, summary)
              : ComparisonPage.of(folder, summary);
      case "sweep" -> SweepPage.of(folder, summary);
      case FaultSearchPage.KIND -> FaultSearchPage.of(folder, summary);
      case DemoPage.KIND -> DemoPage.of(folder, summary);
      case "risk-fit" -> RiskFitPage.of(folder, summary);
      case "calibration" -> CalibrationPage.of(folder, summary);
      default -> throw summary.error("kind", "is \"" + kind + "\", which has no report.");
    };
  }
}
