package org.weft.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.api.study.StudyResult;

/**
 * A finished comparison, or a sweep, which compares each controller with itself at its first point.
 *
 * @param controllers a result for each condition and variant
 * @param isSet whether it ran on a set of roads
 * @param reference the variant that changes are measured from, if there is one
 * @param keptRuns how many of its runs the folder held already
 * @param conclusions the report's headline, one for each demand
 * @param warnings what to know before trusting it, as in its {@code summary.json}
 * @param report its report
 */
public record ComparisonResult(
    List<ControllerResult> controllers,
    boolean isSet,
    Optional<String> reference,
    int keptRuns,
    List<String> conclusions,
    List<String> warnings,
    Path report) {

  /**
   * The result of the controller or the variant of that name, under the first condition.
   *
   * @throws IllegalArgumentException if it took no part
   */
  public ControllerResult controller(String name) {
    return controllers.stream()
        .filter(result -> result.variant().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " was not compared."));
  }

  static ComparisonResult of(StudyResult study) {
    return new ComparisonResult(
        study.groups().stream().map(group -> ControllerResult.of(group, study.isSet())).toList(),
        study.isSet(),
        study.reference(),
        study.keptRuns(),
        study.report().answers(),
        study.report().warnings(),
        study.report().file());
  }
}
