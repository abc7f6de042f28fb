package org.weft.roads.drawn;

import java.util.ArrayList;
import java.util.List;
import org.weft.roads.drawn.DrawnBottleneck.Kind;

/**
 * Draws corridors as agencies have them: one to eight bottlenecks, of which some lack a gantry, a
 * meter or both. The off-ramps take about what the on-ramps bring, so that several bottlenecks are
 * near their capacity at once.
 */
final class CorridorLayouts {
  /** How often a corridor has one bottleneck, two, and so on. */
  private static final double[] BOTTLENECK_WEIGHTS = {1, 1, 2, 4, 4, 2, 1, 1};

  /** How often it starts with two through lanes, three, and so on. */
  private static final double[] LANE_WEIGHTS = {4, 5, 1.5, 0.5};

  private static final double MPH = 0.2;
  private static final double EARLY_GANTRY = 0.15;

  /** How often a bottleneck without devices has little ramp traffic, which is why it has none. */
  private static final double LIGHT_WITHOUT_DEVICES = 0.8;

  /** 55, 65 and 70 mph. */
  private static final List<Integer> MPH_LIMITS_KMH = List.of(89, 105, 113);

  private enum Devices {
    BOTH(0.68),
    GANTRY(0.08),
    METER(0.06),
    NONE(0.18);

    private final double probability;

    Devices(double probability) {
      this.probability = probability;
    }
  }

  private CorridorLayouts() {}

  static RoadLayout draw(Draws draws) {
    boolean isMph = draws.chance(MPH);
    int speedLimitKmh =
        isMph ? draws.weighted(MPH_LIMITS_KMH, limit -> 1) : draws.stepped(80, 120, 20);
    int entryM = draws.stepped(700, 1400, 100);
    int count = 1 + draws.index(BOTTLENECK_WEIGHTS);
    int lanes = 2 + draws.index(LANE_WEIGHTS);
    // One bottleneck always has its devices, so that there is something to control.
    int equipped = draws.stepped(0, count - 1, 1);

    List<DrawnBottleneck> bottlenecks = new ArrayList<>();
    double mainline = lanes;
    for (int n = 0; n < count; n++) {
      Devices devices =
          n == equipped
              ? Devices.BOTH
              : draws.weighted(List.of(Devices.values()), kind -> kind.probability);
      DrawnBottleneck next = bottleneck(draws.split(), devices, lanes, mainline, n == count - 1);
      bottlenecks.add(next);
      lanes = next.throughLanes();
      mainline += next.onFlow() - next.offFlow() - next.exitFlow();
    }
    return new RoadLayout(speedLimitKmh, entryM, bottlenecks, isMph);
  }

  /**
   * The next bottleneck.
   *
   * @param lanes the lanes that lead to it
   * @param mainline the flow that reaches it, in lanes
   */
  private static DrawnBottleneck bottleneck(
      Draws draws, Devices devices, int lanes, double mainline, boolean isLast) {
    Kind kind = kind(draws, lanes);
    int throughLanes = kind == Kind.LANE_DROP ? lanes - 1 : lanes;
    boolean hasGantry = devices == Devices.BOTH || devices == Devices.GANTRY;
    boolean isMetered = devices == Devices.BOTH || devices == Devices.METER;
    boolean isLight = devices == Devices.NONE && draws.chance(LIGHT_WITHOUT_DEVICES);
    double rampFlow = isLight ? draws.between(0.15, 0.35) : draws.between(0.45, 0.95);
    double onFlow = kind == Kind.LANE_DROP ? 0 : rampFlow;
    double leaving =
        Math.max(0.1, mainline + onFlow - throughLanes + rampFlow * draws.between(-0.2, 0.2));
    return new DrawnBottleneck(
        kind,
        throughLanes,
        hasGantry ? draws.stepped(350, 650, 50) : 0,
        hasGantry ? draws.stepped(150, 450, 50) : 0,
        kind == Kind.WEAVE ? draws.stepped(200, 500, 10) : draws.stepped(160, 300, 10),
        isLast ? 500 : draws.stepped(400, 1100, 100),
        onFlow,
        kind == Kind.WEAVE ? leaving : 0,
        draws.stepped(40, 120, 10),
        isMetered && kind != Kind.LANE_DROP,
        hasGantry && draws.chance(EARLY_GANTRY) ? draws.stepped(350, 650, 50) : 0,
        kind == Kind.WEAVE || isLast ? 0 : leaving);
  }

  private static Kind kind(Draws draws, int lanes) {
    if (lanes > 2 && draws.chance(0.08)) {
      return Kind.LANE_DROP;
    }
    return draws.chance(0.78) ? Kind.WEAVE : Kind.MERGE;
  }
}
