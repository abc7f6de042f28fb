package org.weft.roads.risk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.risk.BuiltInEquations;
import org.weft.model.risk.EquationFile;
import org.weft.model.risk.RiskEquations;
import org.weft.model.risk.RiskModel;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.ScenarioSet;
import org.weft.roads.risk.trajectory.Manoeuvre;

/** Chooses the existing equation that is scored beside each new one. */
@FunctionalInterface
public interface ReferenceEquations {
  /** The largest equation file. */
  long MAX_BYTES = 16 << 20;

  /** A task's reference, if it has one. */
  Optional<ReferenceEquation> of(RiskTask task);

  /**
   * Built-in equations, or those of a file, for every segment.
   *
   * @throws BadInputException if there are none of that name
   */
  static ReferenceEquations named(String name) {
    Optional<RiskEquations> builtIn = BuiltInEquations.named(name);
    if (builtIn.isPresent()) {
      return pair(name, builtIn.get());
    }
    Path file = Path.of(name);
    if (!Files.exists(file)) {
      throw new BadInputException(
          "--reference " + name,
          "give an equation file, or one of " + String.join(", ", BuiltInEquations.names()) + ".");
    }
    return pair(
        String.valueOf(file.getFileName()),
        EquationFile.read(name, InputFiles.read(file, MAX_BYTES)));
  }

  /** Those that each segment of a scenario has now, or the general ones for a set of roads. */
  static ReferenceEquations usedBy(ScenarioSet roads) {
    if (roads.isSet()) {
      return named(BuiltInEquations.GENERAL);
    }
    RiskModel model = RiskModel.of(roads.first());
    Corridor corridor = roads.first().corridor();
    Map<String, ReferenceEquations> bySegment = new HashMap<>();
    for (int index = 0; index < corridor.watchedSegments().size(); index++) {
      Segment segment = corridor.segment(corridor.watchedSegments().get(index));
      bySegment.put(segment.id(), pair(segment.risk().orElse(""), model.pair(index)));
    }
    return task -> Optional.ofNullable(bySegment.get(task.segment())).flatMap(own -> own.of(task));
  }

  private static ReferenceEquations pair(String name, RiskEquations pair) {
    return task ->
        (task.manoeuvre() == Manoeuvre.MERGE ? pair.merge() : pair.diverge())
            .map(equation -> new ReferenceEquation(name, equation));
  }
}
