package org.weft.roads.calibration;

import static org.weft.model.traffic.Parameter.AGGRESSIVENESS_CAV;
import static org.weft.model.traffic.Parameter.AGGRESSIVENESS_HDV;
import static org.weft.model.traffic.Parameter.ANTICIPATION;
import static org.weft.model.traffic.Parameter.CRITICAL_DENSITY;
import static org.weft.model.traffic.Parameter.EARLY_MERGE_SHARE;
import static org.weft.model.traffic.Parameter.ELASTICITY;
import static org.weft.model.traffic.Parameter.FREE_SPEED;
import static org.weft.model.traffic.Parameter.FRICTION_IN;
import static org.weft.model.traffic.Parameter.FRICTION_OUT;
import static org.weft.model.traffic.Parameter.INWARD_PREFERENCE;
import static org.weft.model.traffic.Parameter.JAM_DENSITY;
import static org.weft.model.traffic.Parameter.LIMIT_AVERSION;
import static org.weft.model.traffic.Parameter.LIMIT_SPEED;
import static org.weft.model.traffic.Parameter.MERGE_FRICTION;
import static org.weft.model.traffic.Parameter.MIN_SPEED;
import static org.weft.model.traffic.Parameter.NEW_LANE_SHARE;
import static org.weft.model.traffic.Parameter.ORIGIN_CAPACITY;
import static org.weft.model.traffic.Parameter.QUEUE_PREFERENCE;
import static org.weft.model.traffic.Parameter.RELAXATION_TIME;
import static org.weft.model.traffic.Parameter.SHAPE;
import static org.weft.model.traffic.Parameter.SORTING_GAIN;
import static org.weft.model.traffic.Parameter.WAVE_SPEED;
import static org.weft.model.traffic.Parameters.ALL;

import java.util.ArrayList;
import java.util.List;
import org.weft.model.traffic.GeneralParameters;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameter;
import org.weft.model.traffic.Parameters;

/**
 * The coordinates of a calibration across roads. The origin is the starting guess, and a distance
 * of 1 is a plausible change of any coordinate.
 */
final class GeneralUnknowns {
  /** High enough that the entry is never the bottleneck. */
  private static final double ORIGIN_CAPACITY_VEH_H = 2800;

  private static final List<Parameter> SCALED =
      List.of(CRITICAL_DENSITY, WAVE_SPEED, MERGE_FRICTION, FRICTION_IN, SORTING_GAIN);

  /** The value at coordinate x is start × e^(spread × x). */
  private record Value(String group, Parameter parameter, double start, double spread) {}

  private final ModelKind kind;
  private final List<Value> values = new ArrayList<>();
  private final List<Parameter> scaled;

  GeneralUnknowns(ModelKind kind) {
    this.kind = kind;
    scaled = SCALED.stream().filter(kind.parameters()::contains).toList();
    add(ALL, RELAXATION_TIME, 8, 0.6);
    add(ALL, ANTICIPATION, 15, 0.8);
    add(ALL, ELASTICITY, 40, 0.6);
    add(ALL, FREE_SPEED, 0.95, 0.1);
    add(ALL, CRITICAL_DENSITY, 36, 0.3);
    add(ALL, SHAPE, 2.4, 0.4);
    add(ALL, JAM_DENSITY, 140, 0.15);
    add(ALL, WAVE_SPEED, 23, 0.3);
    add(ALL, MIN_SPEED, 9, 0.4);
    add(ALL, LIMIT_SPEED, 0.95, 0.2);
    add(ALL, FRICTION_IN, 1.5, 1);
    add(ALL, FRICTION_OUT, 0.5, 1);
    add(ALL, AGGRESSIVENESS_HDV, 0.12, 0.8);
    add(ALL, INWARD_PREFERENCE, 1.2, 0.4);
    add(ALL, QUEUE_PREFERENCE, 0.6, 0.6);
    add("lane-1", SORTING_GAIN, 0.1, 1);
    add("lane-1", LIMIT_AVERSION, 0.3, 1);
    add("approach", CRITICAL_DENSITY, 34, 0.3);
    for (String bottleneck : List.of("weave", "merge")) {
      add(bottleneck, RELAXATION_TIME, 12, 0.6);
      add(bottleneck, CRITICAL_DENSITY, 31, 0.3);
      add(bottleneck, WAVE_SPEED, 25, 0.3);
      add(bottleneck, MIN_SPEED, 10, 0.4);
      add(bottleneck, MERGE_FRICTION, 4, 1);
      add(bottleneck, EARLY_MERGE_SHARE, 0.25, 0.8);
      if (kind == ModelKind.LMETANET) {
        add(bottleneck + "-lane-1", INWARD_PREFERENCE, 4, 0.6);
        add(bottleneck + "-lane-1", QUEUE_PREFERENCE, 1.5, 0.8);
      }
    }
    add("weave", NEW_LANE_SHARE, 0.2, 0.8);
  }

  int size() {
    return values.size() + 2 * scaled.size();
  }

  GeneralParameters at(double[] point) {
    Parameters reference =
        Parameters.defaults(kind).with(ALL, ORIGIN_CAPACITY, ORIGIN_CAPACITY_VEH_H);
    int next = 0;
    for (Value value : values) {
      double number = value.start() * StrictMath.exp(value.spread() * point[next++]);
      reference = reference.with(value.group(), value.parameter(), number);
      // Detectors show only the fleet's mixture (Eq. 61).
      if (value.parameter() == AGGRESSIVENESS_HDV) {
        reference = reference.with(value.group(), AGGRESSIVENESS_CAV, number);
      }
    }
    List<GeneralParameters.Scaling> scalings = new ArrayList<>();
    for (Parameter parameter : scaled) {
      scalings.add(new GeneralParameters.Scaling(parameter, point[next] / 2, point[next + 1] / 2));
      next += 2;
    }
    return new GeneralParameters(reference, scalings);
  }

  private void add(String group, Parameter parameter, double start, double spread) {
    if (kind.parameters().contains(parameter)) {
      values.add(new Value(group, parameter, start, spread));
    }
  }
}
