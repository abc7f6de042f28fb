package org.weft.reports.page;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warnings, for the console and for reports, of what makes runs' time spent hard to trust. */
public final class Distortions {
  private Distortions() {}

  /**
   * What happened in one run. A count that is not known is NaN.
   *
   * @param controller the run's controller
   * @param teleports vehicles that the plant moved out of a jam or a collision
   * @param collisions collisions
   * @param waiting vehicles that had not entered by the end
   */
  public record Counts(String controller, double teleports, double collisions, double waiting) {}

  /** A sentence for each kind of distortion that any of the runs has. */
  public static List<String> of(List<Counts> runs) {
    return Stream.of(
            sentence(
                runs,
                Counts::teleports,
                "teleport",
                "the simulator moved vehicles out of a jam or a collision, which distorts the time spent"),
            sentence(
                runs,
                Counts::collisions,
                "collision",
                "these come from the simulator's driver model, and can distort the time spent"),
            sentence(
                runs,
                Counts::waiting,
                "vehicle",
                " still waiting to enter at the end",
                "the time spent counts their wait only up to then"))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> sentence(
      List<Counts> runs, ToDoubleFunction<Counts> count, String thing, String effect) {
    return sentence(runs, count, thing, "", effect);
  }

  private static Optional<String> sentence(
      List<Counts> runs,
      ToDoubleFunction<Counts> count,
      String thing,
      String state,
      String effect) {
    List<Counts> affected = runs.stream().filter(run -> count.applyAsDouble(run) >= 1).toList();
    if (affected.isEmpty()) {
      return Optional.empty();
    }
    String controllers =
        affected.stream().map(Counts::controller).distinct().collect(Collectors.joining(", "));
    String where =
        runs.size() == 1
            ? ""
            : ", in %s of %s runs (%s)".formatted(affected.size(), runs.size(), controllers);
    String total = NumberFormats.count(affected.stream().mapToDouble(count).sum(), thing);
    return Optional.of(total + state + where + ": " + effect + ".");
  }
}
