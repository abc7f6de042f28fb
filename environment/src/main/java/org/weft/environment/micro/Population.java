package org.weft.environment.micro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.weft.environment.traffic.Arrivals;
import org.weft.environment.traffic.RoadPlan;

/**
 * The drivers of one episode: which kind each trip has, and what each kind is like on each stretch.
 */
final class Population {
  private final RoadPlan plan;
  private final SplittableRandom random;
  private final List<List<DriverType>> byStretch = new ArrayList<>();
  private final double[] cumulativeShares;

  Population(
      RoadPlan plan, HeadwayFit fit, DriverType.Variation variation, SplittableRandom random) {
    this.plan = plan;
    this.random = random;
    Map<List<RoadPlan.Driver>, List<DriverType>> known = new HashMap<>();
    for (RoadPlan.Stretch stretch : plan.stretches()) {
      byStretch.add(
          known.computeIfAbsent(
              stretch.drivers(),
              drivers ->
                  drivers.stream()
                      .map(driver -> DriverType.read(driver, fit.factor(driver), variation))
                      .toList()));
    }
    cumulativeShares = plan.shares().stream().mapToDouble(Double::doubleValue).toArray();
    for (int kind = 1; kind < cumulativeShares.length; kind++) {
      cumulativeShares[kind] += cumulativeShares[kind - 1];
    }
  }

  /** By kind. */
  List<DriverType> on(int stretch) {
    return byStretch.get(stretch);
  }

  /** The room for each vehicle of a ramp's storage, as SUMO's network has it. */
  double queueSpacingM() {
    List<DriverType> types = on(plan.firstStretch());
    if (plan.shares().isEmpty()) {
      return types.stream().mapToDouble(DriverType::spacingM).max().orElseThrow();
    }
    return IntStream.range(0, types.size())
            .mapToDouble(kind -> plan.shares().get(kind) * types.get(kind).spacingM())
            .sum()
        / cumulativeShares[types.size() - 1];
  }

  Vehicle vehicleOf(Arrivals.Trip trip, LaneSection start) {
    int kind = kindOf(trip);
    DriverType type = start.drivers.get(kind);
    return new Vehicle(trip, kind, type, type.speedFactors().draw(random), start);
  }

  private int kindOf(Arrivals.Trip trip) {
    if (plan.shares().isEmpty()) {
      return trip.driver() == Arrivals.Driver.AUTOMATED ? 0 : 1;
    }
    double drawn = random.nextDouble(cumulativeShares[cumulativeShares.length - 1]);
    int found = Arrays.binarySearch(cumulativeShares, drawn);
    return found >= 0 ? found : -found - 1;
  }
}
