package org.weft.learner.actor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.weft.learner.dynamics.TraceLearner;
import org.weft.learner.trace.StoredTraces;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Timing;
import org.weft.model.store.Digest;

/**
 * The traces that a user gave to a training.
 *
 * @param files none once the training has its own copies
 * @param digest of their contents; empty for none
 */
public record GivenTraces(List<Path> files, String digest) {
  /** No traces. */
  public static final GivenTraces NONE = new GivenTraces(List.of(), "");

  /**
   * Finds and checks the traces of some folders, trainings or single files.
   *
   * @throws BadInputException if one has none, or a trace is damaged or has another control step
   */
  public static GivenTraces in(List<Path> places, Timing timing) {
    if (places.isEmpty()) {
      return NONE;
    }
    // A trace that is given twice would be fitted to and held out at once.
    Map<String, Path> byContent = new LinkedHashMap<>();
    for (Path file : places.stream().flatMap(place -> filesIn(place).stream()).toList()) {
      StoredTraces traces = StoredTraces.in(file);
      if (byContent.putIfAbsent(Digest.of(List.of(traces.content())), file) == null) {
        TraceLearner.check(traces, timing);
      }
    }
    return new GivenTraces(
        List.copyOf(byContent.values()), Digest.of(String.join(" ", byContent.keySet())));
  }

  private static List<Path> filesIn(Path place) {
    List<Path> files =
        Files.isRegularFile(place)
            ? List.of(place)
            : Stream.of(place, place.resolve(RoundFiles.TRACES))
                .flatMap(folder -> StoredTraces.filesIn(folder).stream())
                .toList();
    if (files.isEmpty()) {
      throw new BadInputException(
          "--traces " + place,
          "holds no traces. Give a training's folder, or one with .trace or .traces files.");
    }
    return files;
  }
}
