package org.weft.roads.calibration;

import java.util.Map;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameter;
import org.weft.model.traffic.Parameters;

/**
 * One model's calibrated parameters.
 *
 * @param kind the model
 * @param values by group of cells, the best values that were found
 * @param unknowns how many were free
 * @param evaluations how many candidates were tried
 */
public record CalibratedModel(
    ModelKind kind, Map<String, Map<Parameter, Double>> values, int unknowns, int evaluations) {
  Parameters parameters() {
    Parameters parameters = Parameters.defaults(kind);
    for (var group : values.entrySet()) {
      for (var value : group.getValue().entrySet()) {
        parameters = parameters.with(group.getKey(), value.getKey(), value.getValue());
      }
    }
    return parameters;
  }
}
