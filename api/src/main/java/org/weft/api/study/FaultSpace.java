package org.weft.api.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.weft.model.fault.Fault;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * The single faults that can reach a controller on a road. Each strikes one gantry, one meter, the
 * coordinator or one segment's detectors, for a whole number of control steps.
 */
final class FaultSpace {
  private static final String COORDINATOR = "coordinator";

  /** The spread of a change to a time, as a share of the run. */
  private static final double TIME_SPREAD = 0.15;

  private final Timing timing;
  private final Map<Fault.Kind, List<String>> targets = new EnumMap<>(Fault.Kind.class);

  FaultSpace(Scenario road, ControllerSpec controller, Collection<Fault.Kind> kinds) {
    timing = road.timing();
    for (Fault.Kind kind : kinds) {
      List<String> ids = targetsOf(kind, road, controller);
      if (!ids.isEmpty()) {
        targets.put(kind, ids);
      }
    }
  }

  /** The kinds that have a target. */
  List<Fault.Kind> kinds() {
    return List.copyOf(targets.keySet());
  }

  /** Half of the faults last to the end of the run, as one does that nobody repairs. */
  PlannedFault draw(RandomGenerator random) {
    Fault.Kind kind = anyOf(kinds(), random);
    int from = random.nextInt(timing.steps());
    int to = random.nextBoolean() ? timing.steps() : random.nextInt(from, timing.steps()) + 1;
    return over(kind, anyOf(targets.get(kind), random), from, to);
  }

  /** A fault with another kind, target, start or end, or else a new one. */
  PlannedFault near(PlannedFault fault, RandomGenerator random) {
    Fault.Kind kind = fault.kind();
    String target = fault.target();
    int from = stepOf(fault.fromS());
    int to = stepOf(fault.toS());
    return switch (random.nextInt(6)) {
      case 0 -> over(anyOf(kindsAt(target), random), target, from, to);
      case 1 -> over(kind, anyOf(targets.get(kind), random), from, to);
      case 2 -> over(kind, target, shifted(from, 0, to - 1, random), to);
      case 3 -> over(kind, target, from, shifted(to, from + 1, timing.steps(), random));
      default -> draw(random);
    };
  }

  private static List<String> targetsOf(Fault.Kind kind, Scenario road, ControllerSpec controller) {
    if (kind.strikesDetectors()) {
      return Loops.of(road).all().stream()
          .map(loop -> road.corridor().segment(loop.segment()).id())
          .distinct()
          .toList();
    }
    List<String> ids = new ArrayList<>();
    if (controller.isAffectedBy(kind)) {
      Device.on(road.corridor()).forEach(device -> ids.add(device.id()));
    }
    if (kind != Fault.Kind.STUCK && !controller.baseline().isEmpty()) {
      ids.add(COORDINATOR);
    }
    return ids;
  }

  private List<Fault.Kind> kindsAt(String target) {
    return targets.entrySet().stream()
        .filter(kind -> kind.getValue().contains(target))
        .map(Map.Entry::getKey)
        .toList();
  }

  private int shifted(int step, int least, int most, RandomGenerator random) {
    double shift = random.nextGaussian() * TIME_SPREAD * timing.steps();
    int steps = (int) Math.copySign(Math.ceil(Math.abs(shift)), shift);
    return Math.max(least, Math.min(most, step + steps));
  }

  /** The last step may be short. */
  private int stepOf(int timeS) {
    return (timeS - timing.startS() + timing.stepS() - 1) / timing.stepS();
  }

  private PlannedFault over(Fault.Kind kind, String target, int fromStep, int toStep) {
    return new PlannedFault(kind, target, timing.timeOf(fromStep), timing.timeOf(toStep));
  }

  private static <T> T anyOf(@Nullable List<T> choices, RandomGenerator random) {
    return Objects.requireNonNull(choices).get(random.nextInt(choices.size()));
  }
}
