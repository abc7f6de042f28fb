package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Whether a calibrated model is close enough to the held-out data to plan with.
 *
 * @param isUsable false if its errors are too large, or it has none of the road's breakdowns
 * @param warnings where it falls short
 */
record FitVerdict(boolean isUsable, List<String> warnings) {
  /** The shipped calibrations miss speeds by up to 17%, and the outer lane's flows by 21%. */
  private static final double WORST_SPEED_MAPE = 25;

  private static final double WORST_FLOW_MAPE = 40;

  static FitVerdict of(ModelScore model, RoadBehaviour measured) {
    List<String> warnings = new ArrayList<>();
    double speed = overall(model, Accuracy::speedMape);
    double flow = overall(model, Accuracy::flowMape);
    if (speed > WORST_SPEED_MAPE) {
      warnings.add(missed("speeds", speed, WORST_SPEED_MAPE));
    }
    if (flow > WORST_FLOW_MAPE) {
      warnings.add(missed("flows", flow, WORST_FLOW_MAPE));
    }
    boolean isAccurate = warnings.isEmpty();
    List<String> unmodelled = new ArrayList<>(brokenSegments(measured));
    unmodelled.removeAll(brokenSegments(model.behaviour()));
    if (!unmodelled.isEmpty()) {
      warnings.add(
          "The road broke down at %s without control, and the model did not."
              .formatted(String.join(", ", unmodelled)));
    }
    boolean missesAll = !unmodelled.isEmpty() && unmodelled.size() == measured.breakdowns().size();
    return new FitVerdict(isAccurate && !missesAll, warnings);
  }

  private static String missed(String quantity, double mape, double worst) {
    return String.format(
        Locale.ROOT,
        "L-METANET misses the held-out %s by %.1f%%. A usable model stays within %.0f%%.",
        quantity,
        mape,
        worst);
  }

  private static double overall(ModelScore model, ToDoubleFunction<Accuracy> mape) {
    List<Accuracy> parts =
        Stream.of(model.laneOne(), model.otherLanes())
            .filter(part -> !Double.isNaN(mape.applyAsDouble(part)))
            .toList();
    return parts.stream().mapToDouble(part -> part.pairs() * mape.applyAsDouble(part)).sum()
        / parts.stream().mapToDouble(Accuracy::pairs).sum();
  }

  private static List<String> brokenSegments(RoadBehaviour behaviour) {
    return behaviour.breakdowns().stream().map(Breakdown::segment).toList();
  }
}
