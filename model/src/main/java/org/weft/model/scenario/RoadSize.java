package org.weft.model.scenario;

import java.util.function.Consumer;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/** How large a road may be. Its demand grows with its on-ramps times its off-ramps. */
final class RoadSize {
  static final int MOST_SEGMENTS = 5000;

  private static final int MOST_RAMPS = 500;
  private static final int LONGEST_KM = 2000;

  private RoadSize() {}

  static void check(Corridor corridor, Settings settings, Consumer<BadInputException> refusals) {
    int onRamps = corridor.entryCount() - 1;
    double lengthKm = corridor.segments().stream().mapToDouble(Segment::lengthKm).sum();
    if (Math.max(onRamps, corridor.exitCount()) > MOST_RAMPS || lengthKm > LONGEST_KM) {
      refusals.accept(
          settings.error(
              "corridor.segments",
              ("has %s on-ramps and %s off-ramps over %s km. The limit is %s of each and %s km."
                      + " Split the road into several scenarios.")
                  .formatted(
                      onRamps,
                      corridor.exitCount(),
                      Math.round(lengthKm),
                      MOST_RAMPS,
                      LONGEST_KM)));
    }
  }
}
