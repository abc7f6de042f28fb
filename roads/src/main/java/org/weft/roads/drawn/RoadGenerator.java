package org.weft.roads.drawn;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Draws scenarios. A road depends only on the seed and its own number. */
public final class RoadGenerator {
  /** How every road's name starts. Its seed and its number follow. */
  public static final String NAME_PREFIX = "road-";

  /**
   * What the queue should add to the free-flow time. Dense traffic that still flows adds the rest,
   * up to a total of 1.7 times free flow.
   */
  private static final double QUEUE_DELAY_SHARE = 0.5;

  /** On a corridor, the minutes that the worst queue adds for each vehicle, whatever the length. */
  private static final double CORRIDOR_DELAY_MIN = 1.2;

  /** How heavy a road's peak is. */
  enum Traffic {
    /** Enough to break the road down. */
    HEAVY(0.8, 1, 1),
    /** Too little to jam, which shows whether a controller does harm. */
    LIGHT(0.1, 0.55, 0.75),
    /** Near capacity, with a lane blocked for some minutes. */
    INCIDENT(0.1, 0.75, 0.9);

    private final double probability;
    private final double lowestFactor;
    private final double highestFactor;

    Traffic(double probability, double lowestFactor, double highestFactor) {
      this.probability = probability;
      this.lowestFactor = lowestFactor;
      this.highestFactor = highestFactor;
    }
  }

  private RoadGenerator() {}

  /** The road with a number, from 1. */
  public static DrawnRoad draw(long seed, int number, RoadRange range) {
    Draws draws = Draws.ofRoad(seed, number);
    RoadLayout layout = RoadLayout.draw(draws.split(), range);
    DrawnFleet fleet = DrawnFleet.draw(draws.split());
    PeakProfile profile = PeakProfile.draw(draws.split()).along(layout.bottlenecks().size());
    Traffic traffic = draws.weighted(List.of(Traffic.values()), kind -> kind.probability);

    List<Double> capacities =
        layout.bottlenecks().stream().map(b -> CapacityFormula.vehH(layout, b, fleet)).toList();
    double delayShare =
        range == RoadRange.CORRIDORS
            ? CORRIDOR_DELAY_MIN / layout.freeFlowMin()
            : QUEUE_DELAY_SHARE;
    DrawnDemand demand =
        DrawnDemand.withQueueDelay(layout, profile, range.rows(), capacities, delayShare)
            .times(draws.between(traffic.lowestFactor, traffic.highestFactor));
    Optional<DrawnIncident> incident =
        traffic == Traffic.INCIDENT
            ? Optional.of(DrawnIncident.draw(draws, layout, range))
            : Optional.empty();

    String name =
        String.format(Locale.ROOT, "%s%s%d-%04d", NAME_PREFIX, range.namePart(), seed, number);
    String settings =
        RoadText.settings(name, demand, fleet, traffic)
            + incident.map(RoadText::incident).orElse("");
    return new DrawnRoad(name, settings, RoadText.demandTable(demand));
  }
}
