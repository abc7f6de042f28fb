package org.weft.model.risk;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.model.road.Segment;

/**
 * The equations that a segment's {@code risk} names. A segment with one ramp has only one.
 *
 * @param merge for vehicles that join from the on-ramp
 * @param diverge for vehicles that leave by the off-ramp
 * @param byRamps whether each applies only where a segment has its manoeuvre. Equations that were
 *     estimated on many segments do, and those of one segment apply whole.
 */
public record RiskEquations(
    Optional<RiskEquation> merge, Optional<RiskEquation> diverge, boolean byRamps) {

  /** Whether vehicles must leave a segment's outer lane: from an on-ramp, or at a lane drop. */
  public static boolean hasMerges(Segment segment) {
    return segment.onRamp().isPresent() || segment.offRamp().isEmpty();
  }

  /** Whether vehicles must reach a segment's outer lane. */
  public static boolean hasDiverges(Segment segment) {
    return segment.offRamp().isPresent();
  }

  /** Those that apply to a segment. */
  RiskEquations on(Segment segment) {
    return new RiskEquations(
        merge.filter(equation -> !byRamps || hasMerges(segment)),
        diverge.filter(equation -> !byRamps || hasDiverges(segment)),
        byRamps);
  }

  /** Those that there are. A segment's risk is the sum of their probabilities. */
  public List<RiskEquation> all() {
    return Stream.concat(merge.stream(), diverge.stream()).toList();
  }
}
