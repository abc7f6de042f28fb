package org.weft.api.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.reports.page.Report;

/**
 * A finished comparison or sweep.
 *
 * @param groups one for each condition and variant
 * @param isSet whether it ran on a set of roads
 * @param reference the variant that a comparison's others are set against, if it has one
 * @param keptRuns how many of its runs the folder held already
 * @param report its report
 */
public record StudyResult(
    List<RunGroup> groups,
    boolean isSet,
    Optional<String> reference,
    int keptRuns,
    Report.Written report) {
  /** Every run, once. */
  public List<StoredRun> runs() {
    Map<Path, StoredRun> byFolder = new LinkedHashMap<>();
    groups.forEach(group -> group.runs().forEach(run -> byFolder.put(run.folder(), run)));
    return List.copyOf(byFolder.values());
  }
}
