package org.weft.model.objective;

import com.typesafe.config.ConfigFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.weft.model.control.Limits;
import org.weft.model.demand.Demand;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * The cost of one moment of traffic, which the MPC (Eq. 36) and the reward (Eq. 49) share. It is of
 * order 1. Immutable.
 *
 * <p>{@code paper} weighs risk, the speed near the weaves and the meters' queues, over ω2. {@code
 * network} counts every vehicle and the risk, over the vehicles that the peak demand would put on a
 * free-flowing road.
 */
public final class Objective {
  private static final double EPSILON = 1e-6;

  /** Overflow is charged from here, so that a policy keeps room for a burst. */
  private static final double FREE_STORAGE_SHARE = 0.8;

  private enum Kind {
    NETWORK,
    PAPER
  }

  private record Weights(
      double vehicles,
      double risk,
      double speed,
      double queue,
      double smoothness,
      double overflow) {}

  private final Weights weights;
  private final Limits limits;
  private final int[] targetCells;
  private final double[] targetLimits;
  private final int[] meteredEntries;
  private final int[] storages;

  private Objective(Scenario scenario, Settings own) {
    Corridor corridor = scenario.corridor();
    weights = readWeights(scenario, own);
    limits = Limits.of(scenario);
    Set<Integer> segments = targetSegments(corridor);
    int cells = segments.stream().mapToInt(m -> corridor.segment(m).lanes()).sum();
    targetCells = new int[cells];
    targetLimits = new double[cells];
    int next = 0;
    for (int m : segments) {
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        targetCells[next] = corridor.cell(m, lane);
        targetLimits[next++] = corridor.segment(m).speedLimitKmh();
      }
    }
    meteredEntries =
        corridor.actuators().stream()
            .filter(Actuator.Meter.class::isInstance)
            .mapToInt(meter -> ((Actuator.Meter) meter).entry())
            .toArray();
    storages =
        Arrays.stream(meteredEntries)
            .map(
                entry ->
                    corridor.segment(corridor.entrySegment(entry)).onRamp().orElseThrow().storage())
            .toArray();
  }

  /** The objective that a scenario's settings choose. */
  public static Objective of(Scenario scenario) {
    return new Objective(scenario, new Settings(ConfigFactory.empty()));
  }

  /** The same, with the weights that {@code reward} changes. */
  static Objective ofReward(Scenario scenario) {
    return new Objective(scenario, scenario.settings().block("reward"));
  }

  /**
   * The bracket of Eqs. 36 and 49.
   *
   * @param vehicles the vehicles on the road, on ramps and waiting to enter
   * @param risk CR
   * @param density veh/km by cell
   * @param flow veh/h by cell
   * @param queue vehicles by entry
   */
  public double cost(
      double vehicles,
      double risk,
      IntToDoubleFunction density,
      IntToDoubleFunction flow,
      IntToDoubleFunction queue) {
    return ofVehicles(vehicles)
        + ofRisk(risk)
        + ofSpeed(density, flow)
        + ofQueues(queue)
        + ofOverflow(queue);
  }

  /** What so many more vehicles would add to the cost. The paper's objective counts none. */
  public double ofVehicles(double vehicles) {
    return weights.vehicles() * vehicles;
  }

  /** What a risk adds to the cost. */
  public double ofRisk(double risk) {
    return weights.risk() * risk;
  }

  /** What the speed near the weaves adds to the cost, which is never above zero. */
  double ofSpeed(IntToDoubleFunction density, IntToDoubleFunction flow) {
    return weights.speed() > 0 ? -weights.speed() * speedShare(density, flow) : 0;
  }

  /** Eq. 39. */
  double ofQueues(IntToDoubleFunction queue) {
    double cost = 0;
    for (int i = 0; weights.queue() > 0 && i < meteredEntries.length; i++) {
      cost += weights.queue() * queue.applyAsDouble(meteredEntries[i]);
    }
    return cost;
  }

  double ofOverflow(IntToDoubleFunction queue) {
    double cost = 0;
    for (int i = 0; weights.overflow() > 0 && i < storages.length; i++) {
      double excess = queue.applyAsDouble(meteredEntries[i]) - FREE_STORAGE_SHARE * storages[i];
      cost += weights.overflow() * Math.max(0, excess);
    }
    return cost;
  }

  /**
   * The weighted squares of Eqs. 40 and 50: each actuator's change, and each step between signs.
   *
   * @param shown the commands whose steps along the road count
   * @param now what changes in time: the commands for the MPC, and the residuals for the agents
   * @param before the same, a step earlier
   */
  public double roughness(double[] shown, double[] now, double[] before) {
    double sum = 0;
    for (int a = 0; a < now.length; a++) {
      double change = (now[a] - before[a]) / limits.max(a);
      sum += change * change;
    }
    List<Limits.SignPair> pairs = limits.pairs();
    for (Limits.SignPair pair : pairs) {
      // Shares of each road limit, so that signs which are off cost nothing where that changes.
      double step =
          shown[pair.upstream()] / limits.max(pair.upstream())
              - shown[pair.downstream()] / limits.max(pair.downstream());
      sum += step * step;
    }
    return weights.smoothness() * sum;
  }

  /** −J_eff of Eq. 38. */
  private double speedShare(IntToDoubleFunction density, IntToDoubleFunction flow) {
    double moving = 0;
    double possible = EPSILON;
    for (int t = 0; t < targetCells.length; t++) {
      moving += flow.applyAsDouble(targetCells[t]);
      possible += density.applyAsDouble(targetCells[t]) * targetLimits[t];
    }
    return moving / possible;
  }

  private static Weights readWeights(Scenario scenario, Settings own) {
    Settings settings = scenario.settings();
    Kind kind = settings.choice("objective", Kind.class);
    Settings shared = settings.block("weights." + Settings.nameOf(kind));
    for (String key : own.keys()) {
      if (own.has(key) && !shared.has(key)) {
        throw own.error(key, "is no term of objective = " + Settings.nameOf(kind) + ". Remove it.");
      }
    }
    ToDoubleFunction<String> weight = key -> (own.has(key) ? own : shared).number(key, 0, 1e6);
    if (kind == Kind.NETWORK) {
      double perVehicle = 1 / freeFlowVehicles(scenario.corridor(), scenario.historicalDemand());
      return new Weights(
          perVehicle,
          perVehicle * weight.applyAsDouble("risk"),
          0,
          0,
          perVehicle * weight.applyAsDouble("smoothness"),
          perVehicle * weight.applyAsDouble("overflow"));
    }
    double scale = shared.number("speed", 1e-3, 1e6);
    double stepH = settings.duration("traffic-model.step").toMillis() / 3.6e6;
    return new Weights(
        0,
        weight.applyAsDouble("risk") / scale,
        weight.applyAsDouble("speed") / scale,
        weight.applyAsDouble("queue") * stepH / scale,
        weight.applyAsDouble("smoothness") / scale,
        0);
  }

  /** M_target: each watched segment, and the road back to the gantries that serve it. */
  private static Set<Integer> targetSegments(Corridor corridor) {
    TreeSet<Integer> segments = new TreeSet<>();
    for (int watched : corridor.watchedSegments()) {
      segments.add(watched);
      segments.add(Math.max(0, watched - 1));
    }
    for (Actuator actuator : corridor.actuators()) {
      for (int m = actuator.segment(); m <= actuator.bottleneck(); m++) {
        segments.add(m);
      }
    }
    return segments;
  }

  private static double freeFlowVehicles(Corridor corridor, Demand demand) {
    double most = 1;
    for (int row = 0; row < demand.rows(); row++) {
      double flow = 0;
      double vehicles = 0;
      int entry = 0;
      int exit = 0;
      for (int m = 0; m < corridor.segments().size(); m++) {
        while (entry < corridor.entryCount() && corridor.entrySegment(entry) == m) {
          flow += demand.entryFlow(row, entry++);
        }
        vehicles += flow * corridor.segment(m).lengthKm() / corridor.segment(m).speedLimitKmh();
        if (corridor.segment(m).offRamp().isPresent()) {
          flow *= 1 - demand.exitShare(row, exit++);
        }
      }
      most = Math.max(most, vehicles);
    }
    return most;
  }
}
