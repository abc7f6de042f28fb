package org.weft.model.fault;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weft.model.input.Settings;
import org.weft.model.input.Spelling;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * What a fault's {@code target} stands for.
 *
 * @param candidates the targets that it may affect, in groups that fail together
 * @param share the share of them that it affects
 */
record Targets(List<List<Target>> candidates, double share) {
  private static final Pattern PERCENT = Pattern.compile("(\\d+(?:\\.\\d+)?) ?%");

  record Target(String name, int index) {}

  static Targets read(Settings fault, Fault.Kind kind, Scenario scenario) {
    Map<String, Set<Target>> named =
        kind.strikesDetectors() ? detectors(scenario) : actors(scenario.corridor(), kind);
    String everyone = kind.strikesDetectors() ? "all-detectors" : "all-agents";
    String target = fault.text("target");
    if (named.containsKey(target)) {
      return new Targets(List.of(List.copyOf(named.get(target))), 1);
    }
    Matcher percent = PERCENT.matcher(target);
    if (percent.matches() && Double.parseDouble(percent.group(1)) <= 100) {
      List<Target> candidates =
          kind.strikesDetectors()
              ? Loops.of(scenario).all().stream().map(Targets::of).toList()
              : List.copyOf(named.getOrDefault(everyone, Set.of()));
      return new Targets(
          kind.strikesLinks()
              ? byBox(candidates, scenario.corridor())
              : candidates.stream().map(List::of).toList(),
          Double.parseDouble(percent.group(1)) / 100);
    }
    throw fault.error(
        "target",
        "\"%s\" is no target for %s. Give %s, %s or a share such as 30%%. %s"
            .formatted(
                target,
                Settings.nameOf(kind),
                kind.strikesDetectors()
                    ? "a loop, a station, a segment, an actuator"
                    : "an actuator, a gantry",
                named.containsKey("coordinator") ? "coordinator, " + everyone : everyone,
                Spelling.suggestion(target, named.keySet())));
  }

  /**
   * Rounds at random, so that the expected share is exact. With one seed, a larger share affects
   * all that a smaller one does.
   */
  List<Target> pick(SplittableRandom random) {
    List<List<Target>> shuffled = new ArrayList<>(candidates);
    Collections.shuffle(shuffled, new Random(random.nextLong()));
    int count = (int) (share * candidates.size() + random.nextDouble());
    return shuffled.stream()
        .limit(count)
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(Target::index))
        .toList();
  }

  private static List<List<Target>> byBox(List<Target> actuators, Corridor corridor) {
    Map<String, List<Target>> boxes = new LinkedHashMap<>();
    for (Target actuator : actuators) {
      boxes
          .computeIfAbsent(corridor.boxOf(actuator.index()), box -> new ArrayList<>())
          .add(actuator);
    }
    return List.copyOf(boxes.values());
  }

  private static Map<String, Set<Target>> actors(Corridor corridor, Fault.Kind kind) {
    Map<String, Set<Target>> named = new HashMap<>();
    named.put("all-agents", new LinkedHashSet<>());
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      Target target = new Target(actuator.id(), a);
      add(named, "all-agents", target);
      add(named, actuator.id(), target);
      if (actuator instanceof Actuator.Sign) {
        add(named, corridor.segment(actuator.segment()).id(), target);
      }
    }
    if (kind != Fault.Kind.STUCK) {
      add(named, "coordinator", new Target("coordinator", Fault.COORDINATOR));
    }
    return named;
  }

  private static Map<String, Set<Target>> detectors(Scenario scenario) {
    Corridor corridor = scenario.corridor();
    Map<String, Set<Target>> named = new HashMap<>();
    for (int m = 0; m < corridor.segments().size(); m++) {
      Target target = new Target(corridor.segment(m).id(), m);
      add(named, "all-detectors", target);
      add(named, target.name(), target);
    }
    for (Actuator actuator : corridor.actuators()) {
      Target target = new Target(corridor.segment(actuator.segment()).id(), actuator.segment());
      add(named, actuator.id(), target);
      add(named, "all-agents", target);
    }
    for (Loop loop : Loops.of(scenario).all()) {
      named.putIfAbsent(loop.id(), Set.of(of(loop)));
      named.putIfAbsent(loop.station(), Set.of(new Target(loop.station(), loop.segment())));
    }
    return named;
  }

  private static Target of(Loop loop) {
    return new Target(loop.id(), loop.segment());
  }

  private static void add(Map<String, Set<Target>> named, String name, Target target) {
    named.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(target);
  }
}
