package org.weft.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.weft.environment.results.SummaryFile;
import org.weft.model.input.BadInputException;

/** Finds the comparison or the sweep that a folder is part of, so that its report can link back. */
final class ParentReports {
  /** A run lies at least in CONTROLLER/seed-N, and at most a few folders deeper. */
  private static final int MIN_DEPTH = 2;

  private static final int MAX_DEPTH = 5;

  private ParentReports() {}

  /** The study's report and then, in a set, the road's. A run on its own has neither. */
  static List<Page.Link> of(Path folder) {
    Path own = folder.toAbsolutePath().normalize();
    for (int depth = MIN_DEPTH; depth <= Math.min(MAX_DEPTH, own.getNameCount()); depth++) {
      Optional<JsonNode> study = studyIn(own.resolve("../".repeat(depth)).normalize());
      if (study.isPresent()) {
        String road = own.getName(own.getNameCount() - depth).toString();
        Page.Link whole = linkTo(study.get(), "../".repeat(depth));
        return study.get().path("roads").valueStream().map(JsonNode::asText).anyMatch(road::equals)
            ? List.of(whole, new Page.Link(road, "../".repeat(depth - 1) + Report.FILE))
            : List.of(whole);
      }
    }
    return List.of();
  }

  static Page.Link linkTo(JsonNode study, String folder) {
    return new Page.Link(
        "the %s on %s"
            .formatted(
                study.path("kind").asText().replace('-', ' '), study.path("scenario").asText()),
        folder + Report.FILE);
  }

  private static Optional<JsonNode> studyIn(Path folder) {
    try {
      return SummaryFile.read(folder)
          .filter(
              summary ->
                  Set.of("comparison", "sweep", FaultSearchPage.KIND)
                      .contains(summary.path("kind").asText()));
    } catch (BadInputException foreign) {
      // Another program's summary.json may well lie above a results folder.
      return Optional.empty();
    }
  }
}
