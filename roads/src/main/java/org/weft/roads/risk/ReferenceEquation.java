package org.weft.roads.risk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.weft.model.risk.Extrapolation;
import org.weft.model.risk.Feature;
import org.weft.model.risk.RiskEquation;
import org.weft.model.risk.RiskTerm;

/**
 * An existing equation, such as one of Table 6, that is scored on the same held-out samples.
 *
 * @param name its name or file
 * @param equation the equation
 */
public record ReferenceEquation(String name, RiskEquation equation) {
  /** Whether the task has any of the features that it reads. */
  boolean reads(RiskTask task) {
    return !columns(task).isEmpty();
  }

  double[] probabilities(RiskTask task, List<RiskSample> samples) {
    Map<Feature, Integer> columns = columns(task);
    return samples.stream()
        .mapToDouble(sample -> equation.probabilityAt(valuesOf(sample, columns)))
        .toArray();
  }

  Extrapolation extrapolation(RiskTask task, List<RiskSample> samples) {
    Map<Feature, Integer> columns = columns(task);
    Extrapolation count = Extrapolation.NONE;
    for (RiskSample sample : samples) {
      for (RiskTerm term : equation.terms()) {
        double value = valuesOf(sample, columns).applyAsDouble(term.feature());
        count = count.plus(Extrapolation.of(term, value));
      }
    }
    return count;
  }

  private static ToDoubleFunction<Feature> valuesOf(
      RiskSample sample, Map<Feature, Integer> columns) {
    return feature -> {
      Integer column = columns.get(feature);
      return column == null ? Double.NaN : sample.values()[column];
    };
  }

  private Map<Feature, Integer> columns(RiskTask task) {
    int lanes =
        task.features().stream()
            .flatMap(each -> Feature.parse(each).stream())
            .mapToInt(feature -> feature.lane() + 1)
            .max()
            .orElse(1);
    Map<Feature, Integer> columns = new HashMap<>();
    for (RiskTerm term : equation.terms()) {
      Feature wanted = term.feature();
      Feature read = new Feature(wanted.factor(), wanted.laneIn(lanes), wanted.third());
      int column = task.features().indexOf(read.name());
      if (column >= 0) {
        columns.put(wanted, column);
      }
    }
    return columns;
  }
}
