package org.weft.model.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.weft.model.guard.CommandRange;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * The bounds on commands: Eqs. 41–43 and 45, and the rules between a gantry's lanes. Arrays are
 * indexed by actuator. A sign's command is km/h, whatever unit the sign shows.
 */
public final class Limits {
  private final List<Actuator> actuators;
  private final SpeedUnit unit;
  private final double displayStep;
  private final double laneStep;
  private final int holdS;
  private final ActuatorScale[] scales;
  private final CommandRange[] ranges;
  private final List<SignPair> pairs;
  private final List<SignPair> lanePairs;
  private final List<Gap> gaps;

  /**
   * Two signs whose difference is bounded.
   *
   * @param upstream one sign's index; of two on one gantry, the outer's
   * @param downstream the next sign's index
   * @param maxDifferenceKmh the bound, widened where the road's own limit changes between them
   */
  public record SignPair(int upstream, int downstream, double maxDifferenceKmh) {}

  /** How far the second sign may be above the first, and how far below, in the unit shown. */
  private record Gap(int first, int second, double rise, double fall) {}

  private Limits(Corridor corridor, Settings settings) {
    actuators = corridor.actuators();
    unit = settings.choice("unit", SpeedUnit.class);
    displayStep = settings.number("display-step", 1, 20);
    double lowest = multipleOfDisplayStep(settings, "min-speed");
    double speedStep = multipleOfDisplayStep(settings, "speed-step");
    ActuatorScale meter =
        ActuatorScale.ofMeter(
            settings.number("min-rate", 0.01, 1), settings.number("rate-step", 0.01, 1));
    scales = new ActuatorScale[actuators.size()];
    for (int a = 0; a < scales.length; a++) {
      double roadLimitKmh = corridor.segment(actuators.get(a).segment()).speedLimitKmh();
      scales[a] =
          actuators.get(a) instanceof Actuator.Sign
              ? ActuatorScale.ofSign(roadLimitKmh, unit, lowest, displayStep, speedStep)
              : meter;
    }
    ranges = Arrays.stream(scales).map(ActuatorScale::range).toArray(CommandRange[]::new);
    holdS = settings.has("hold") ? settings.seconds("hold") : 0;
    laneStep =
        settings.has("lane-step")
            ? roundedDown(settings.number("lane-step", 0, 200))
            : Double.POSITIVE_INFINITY;
    List<Gap> alongLanes =
        gapsAlongLanes(corridor, roundedDown(settings.number("spatial-step", 1, 200)));
    List<Gap> acrossLanes = gapsAcrossLanes(settings.flag("slower-inward") ? laneStep : 0);
    gaps = Stream.concat(alongLanes.stream(), acrossLanes.stream()).toList();
    pairs = inKmh(alongLanes);
    lanePairs = Double.isFinite(laneStep) ? inKmh(acrossLanes) : List.of();
  }

  /** A scenario's limits. */
  public static Limits of(Scenario scenario) {
    return new Limits(scenario.corridor(), scenario.settings().block("limits"));
  }

  /** How many actuators there are. */
  public int size() {
    return scales.length;
  }

  /** An actuator's lowest command. */
  public double min(int actuator) {
    return ranges[actuator].min();
  }

  /** An actuator's highest command, which leaves traffic alone. */
  public double max(int actuator) {
    return ranges[actuator].max();
  }

  /** How far a command may move in one step (Eqs. 42 and 45). */
  public double step(int actuator) {
    ActuatorScale scale = scales[actuator];
    return scale.step() * scale.commandPerUnit() + scale.roundingOfLimit();
  }

  /** The commands of no control. */
  public double[] open() {
    double[] open = new double[size()];
    for (int a = 0; a < open.length; a++) {
      open[a] = max(a);
    }
    return open;
  }

  /** Signs on one lane at successive gantries (ε_VSL of Eq. 43), upstream first. */
  public List<SignPair> pairs() {
    return pairs;
  }

  /** Neighbouring signs of one gantry, if {@code limits.lane-step} bounds them. */
  public List<SignPair> lanePairs() {
    return lanePairs;
  }

  /** How far a sign may be above the one outside it. It is infinite if nothing bounds that. */
  public double laneStepKmh() {
    return unit.toKmh(laneStep);
  }

  /** How long a lowered limit stands before its sign may change again. */
  public int holdS() {
    return holdS;
  }

  /** The unit that signs show. */
  public SpeedUnit unit() {
    return unit;
  }

  /**
   * A command as people read it: a sign's in {@link #unit}, and a meter's unchanged. On a road of
   * 105 km/h, an open sign in mph reads 65.
   */
  public double displayed(int actuator, double command) {
    return scales[actuator].valueOf(command);
  }

  /** Whether an actuator is a sign that lowers the road's limit. Any other sign is blank. */
  public boolean isLowered(int actuator, double command) {
    return actuators.get(actuator) instanceof Actuator.Sign && command < max(actuator);
  }

  /** Eq. 31. */
  public double clip(int actuator, double command) {
    return ranges[actuator].clip(command);
  }

  /** The nearest command that an actuator can show. */
  public double shownNearest(int actuator, double command) {
    ActuatorScale scale = scales[actuator];
    return scale.commandOf(scale.nearest(scale.valueOf(command)));
  }

  /** The command nearest to the wanted one that an actuator without neighbours could take next. */
  public double reachable(int actuator, double wanted, double previous) {
    ActuatorScale scale = scales[actuator];
    double before = scale.valueOf(previous);
    double nearest = scale.nearest(scale.valueOf(wanted));
    return scale.commandOf(
        Math.max(scale.lowestAfter(before), Math.min(scale.highestAfter(before), nearest)));
  }

  /** Like {@link #legalise(double[], double[], boolean[])} with no actuator stuck. */
  public double[] legalise(double[] wanted, double[] previous) {
    return legalise(wanted, previous, new boolean[size()]);
  }

  /**
   * Legal commands near the wanted ones. A sign shows the road's limit or a multiple of the display
   * step. Where two signs break a rule the higher gives way, which is the safe side.
   *
   * @param wanted any numbers; NaN keeps the previous command
   * @param previous the legal commands of the step before
   * @param stuck actuators that cannot change, to which their neighbours adapt
   */
  public double[] legalise(double[] wanted, double[] previous, boolean[] stuck) {
    // The lowest legal values come first. No sign may ask for less, or it would pull a neighbour
    // further down than that one can go.
    double[] low = new double[size()];
    for (int a = 0; a < low.length; a++) {
      double before = scales[a].valueOf(previous[a]);
      low[a] = stuck[a] ? before : scales[a].lowestAfter(before);
    }
    propagate(
        low, (a, other, above, below) -> Math.max(low[a], scales[a].ceiling(low[other] - below)));

    double[] legal = new double[size()];
    for (int a = 0; a < legal.length; a++) {
      ActuatorScale scale = scales[a];
      double before = scale.valueOf(previous[a]);
      double high = stuck[a] ? before : scale.highestAfter(before);
      double nearest = Double.isNaN(wanted[a]) ? before : scale.nearest(scale.valueOf(wanted[a]));
      legal[a] = Math.max(low[a], Math.min(high, nearest));
    }
    propagate(
        legal,
        (a, other, above, below) -> Math.min(legal[a], scales[a].floor(legal[other] + above)));
    for (int a = 0; a < legal.length; a++) {
      legal[a] = scales[a].commandOf(legal[a]);
    }
    return legal;
  }

  private interface NeighbourRule {
    /** A value for an actuator, which may be some way above its neighbour and some way below. */
    double valueOf(int actuator, int neighbour, double above, double below);
  }

  /** Sweeps down and up the road until nothing changes. A rule moves values only one way. */
  private void propagate(double[] values, NeighbourRule rule) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Gap gap : gaps) {
        changed |=
            update(
                values,
                gap.second(),
                rule.valueOf(gap.second(), gap.first(), gap.rise(), gap.fall()));
      }
      for (int g = gaps.size() - 1; g >= 0; g--) {
        Gap gap = gaps.get(g);
        changed |=
            update(
                values,
                gap.first(),
                rule.valueOf(gap.first(), gap.second(), gap.fall(), gap.rise()));
      }
    }
  }

  private static boolean update(double[] values, int actuator, double value) {
    boolean changed = Double.compare(values[actuator], value) != 0;
    values[actuator] = value;
    return changed;
  }

  private List<SignPair> inKmh(List<Gap> shown) {
    List<SignPair> converted = new ArrayList<>();
    for (Gap gap : shown) {
      double rounding =
          scales[gap.first()].roundingOfLimit() + scales[gap.second()].roundingOfLimit();
      converted.add(new SignPair(gap.first(), gap.second(), unit.toKmh(gap.rise()) + rounding));
    }
    return List.copyOf(converted);
  }

  private List<Gap> gapsAcrossLanes(double fallInward) {
    List<Gap> found = new ArrayList<>();
    for (int a = 0; a < size(); a++) {
      if (actuators.get(a) instanceof Actuator.Sign sign && sign.lane() > 0) {
        found.add(new Gap(a - 1, a, laneStep, fallInward));
      }
    }
    return found;
  }

  private List<Gap> gapsAlongLanes(Corridor corridor, double spatialStep) {
    List<Gap> found = new ArrayList<>();
    for (int a = 0; a < size(); a++) {
      int next = actuators.get(a) instanceof Actuator.Sign s ? nextSignOnLane(corridor, s) : -1;
      if (next >= 0) {
        double roadChange = Math.abs(scales[a].highest() - scales[next].highest());
        double most = spatialStep + displayStep * Math.ceil(roadChange / displayStep);
        found.add(new Gap(a, next, most, most));
      }
    }
    return found;
  }

  private int nextSignOnLane(Corridor corridor, Actuator.Sign sign) {
    for (int m = sign.segment() + 1; m < corridor.segments().size(); m++) {
      int lane = corridor.laneIn(m, sign.segment(), sign.lane());
      if (lane < 0) {
        return -1;
      }
      for (int a = 0; corridor.segment(m).gantry() && a < size(); a++) {
        if (actuators.get(a) instanceof Actuator.Sign next
            && next.segment() == m
            && next.lane() == lane) {
          return a;
        }
      }
    }
    return -1;
  }

  private double roundedDown(double value) {
    return displayStep * Math.floor(value / displayStep + ActuatorScale.ROUNDING);
  }

  private double multipleOfDisplayStep(Settings settings, String key) {
    double value = settings.number(key, 1, 200);
    if (Math.abs(Math.IEEEremainder(value, displayStep)) > ActuatorScale.ROUNDING) {
      throw settings.error(key, "must be a multiple of limits.display-step.");
    }
    return value;
  }
}
