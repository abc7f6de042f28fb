package org.weft.roads.importer;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.weft.environment.sumo.network.Edge;
import org.weft.model.control.SpeedUnit;

/** The unit of a road's signs, and its speed limits as a scenario gives them. */
final class RoadLimits {
  /** Roads are signed in multiples of this, in either unit. */
  private static final int ROUND_LIMIT = 5;

  private static final double LOWEST_KMH = 20;
  private static final double HIGHEST_KMH = 200;

  /** Covers a limit that was rounded to a tenth of a metre a second. */
  private static final double EXACT_KMH = 0.2;

  /** Covers a limit that was converted to whole km/h, as 70 mph is to 112 or 113. */
  private static final double NEAR_KMH = 1;

  private final SpeedUnit unit;
  private final List<ImportedSegment> segments;

  RoadLimits(CorridorPlan plan, Optional<SpeedUnit> chosen, ImportNotes notes) {
    Mainline road = plan.road();
    segments = plan.segments();
    boolean roundInMph = holdsMostly(road, kmh -> looksLikeMph(kmh, EXACT_KMH, 0));
    unit = chosen.orElse(roundInMph ? SpeedUnit.MPH : SpeedUnit.KMH);
    if (chosen.isEmpty() && roundInMph) {
      notes.add(
          "The road's limits are round in mph, so signs step by 5 mph (limits.unit = mph). Add"
              + " --unit kmh for km/h.");
    } else if (chosen.isEmpty() && holdsMostly(road, kmh -> looksLikeMph(kmh, NEAR_KMH, 0.5))) {
      notes.add(
          "Signs show km/h, but the road's limits may have been converted from mph. Add --unit mph"
              + " for steps of 5 mph.");
    }
  }

  SpeedUnit unit() {
    return unit;
  }

  /** A segment's limit in km/h, without the rounding of SUMO's m/s. */
  double limitKmh(ImportedSegment segment) {
    double kmh = Math.max(LOWEST_KMH, Math.min(HIGHEST_KMH, 3.6 * segment.speedLimitMs()));
    if (unit == SpeedUnit.MPH && distanceKmh(kmh, unit) <= NEAR_KMH) {
      return nearestShownKmh(kmh, unit);
    }
    return Math.round(kmh);
  }

  double highestKmh() {
    return segments.stream().mapToDouble(this::limitKmh).max().orElseThrow();
  }

  /** Half of a road's limit, as a sign shows it. */
  long lowestSign(double roadLimitKmh) {
    int step = unit == SpeedUnit.MPH ? 5 : 10;
    return step * Math.round(unit.fromKmh(roadLimitKmh) / 2 / step);
  }

  private static boolean looksLikeMph(double kmh, double toleranceKmh, double leastOffKmh) {
    double offMph = distanceKmh(kmh, SpeedUnit.MPH);
    return offMph <= toleranceKmh
        && distanceKmh(kmh, SpeedUnit.KMH) > Math.max(offMph, leastOffKmh);
  }

  private static boolean holdsMostly(Mainline road, DoublePredicate ofLimitKmh) {
    double lengthM =
        road.edges().stream()
            .filter(edge -> ofLimitKmh.test(3.6 * edge.speedMs()))
            .mapToDouble(Edge::lengthM)
            .sum();
    return 2 * lengthM > road.lengthM(0, road.edges().size() - 1);
  }

  private static double distanceKmh(double kmh, SpeedUnit shownIn) {
    return Math.abs(kmh - nearestShownKmh(kmh, shownIn));
  }

  private static double nearestShownKmh(double kmh, SpeedUnit shownIn) {
    return shownIn.toKmh(ROUND_LIMIT * Math.rint(shownIn.fromKmh(kmh) / ROUND_LIMIT));
  }
}
