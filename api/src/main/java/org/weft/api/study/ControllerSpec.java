package org.weft.api.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.weft.coordinator.ControllerRegistry;
import org.weft.environment.episode.Episode;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.results.ScenarioFolder;
import org.weft.learner.actor.GivenTraces;
import org.weft.learner.actor.TrainingPlan;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Recipe;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.input.Spelling;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;

/**
 * What {@code --controller} names: a source of baselines, a source of residuals, or both.
 *
 * @param name its name
 * @param baseline the coordinator's controller; empty where agents act alone
 * @param algorithm how its agents learn, if it has any
 */
public record ControllerSpec(String name, String baseline, Optional<Algorithm> algorithm) {
  /** The name of no control, against which the others are compared. */
  public static final String NONE = "none";

  static final String NAME_RULE =
      "Use up to 64 letters, digits, dots, hyphens and underscores, and no name that Weft has.";

  private static final String HYBRID_BASELINE = "mpc-ll";

  /** Weft's own, and the user's. */
  public static List<ControllerSpec> all() {
    List<ControllerSpec> all = new ArrayList<>();
    ControllerRegistry.names()
        .forEach(name -> all.add(new ControllerSpec(name, name, Optional.empty())));
    for (Algorithm algorithm : Algorithm.values()) {
      all.add(new ControllerSpec(Settings.nameOf(algorithm), "", Optional.of(algorithm)));
    }
    for (Algorithm algorithm : Algorithm.values()) {
      all.add(
          new ControllerSpec(
              "mpc-" + Settings.nameOf(algorithm), HYBRID_BASELINE, Optional.of(algorithm)));
    }
    return all;
  }

  /** The one with the name that a flag was given. */
  public static ControllerSpec named(String flag, String name) {
    List<String> names = all().stream().map(ControllerSpec::name).toList();
    if (!names.contains(name)) {
      throw new BadInputException(
          flag + " " + name,
          "there is no such controller. Choose from %s. %s"
              .formatted(String.join(", ", names), Spelling.suggestion(name, names)));
    }
    return all().get(names.indexOf(name)).runnable();
  }

  /** The controllers that {@code --controllers} lists. */
  static List<ControllerSpec> listed(List<String> names) {
    if (names.isEmpty()) {
      throw new BadInputException("--controllers", "name at least one, such as none,alinea.");
    }
    return names.equals(List.of("all"))
        ? all().stream().map(ControllerSpec::runnable).toList()
        : names.stream()
            .map(String::strip)
            .distinct()
            .map(name -> named("--controllers", name))
            .toList();
  }

  /** A policy that runs outside Weft. Its name becomes that of a folder. */
  static ControllerSpec external(String name) {
    if (!isFreeName(name)) {
      throw new BadInputException("name \"" + name + "\"", "cannot name a policy. " + NAME_RULE);
    }
    return new ControllerSpec(name, "", Optional.empty());
  }

  /** Whether a user's name can be that of a folder in a comparison, and is no controller's. */
  static boolean isFreeName(String name) {
    List<String> reserved = new ArrayList<>(ScenarioSet.RESERVED_NAMES);
    reserved.addAll(List.of(ScenarioFolder.NAME, Comparison.TRAINING));
    all().forEach(controller -> reserved.add(controller.name()));
    return name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}")
        && !reserved.contains(name.toLowerCase(Locale.ROOT));
  }

  boolean isExternal() {
    return baseline.isEmpty() && !learns();
  }

  /** The kind of device that a road lacks, if this controller has nothing to control there. */
  public Optional<String> missingDevice(Corridor corridor) {
    List<Actuator> devices = corridor.actuators();
    if (name.equals(NONE) || devices.stream().anyMatch(this::drives)) {
      return Optional.empty();
    }
    if (devices.isEmpty()) {
      return Optional.of("gantry or metered ramp");
    }
    return Optional.of(devices.get(0) instanceof Actuator.Sign ? "metered ramp" : "gantry");
  }

  /** Even reading a policy needs the Vector API, so this comes before any other check. */
  private ControllerSpec runnable() {
    if (learns() && ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      throw new BadInputException(
          name, "needs Java's Vector API. Start Java with --add-modules=jdk.incubator.vector.");
    }
    return this;
  }

  private boolean drives(Actuator device) {
    return baseline.isEmpty() || learns() || ControllerRegistry.drives(baseline, device);
  }

  /** Whether a fault of a gantry or a meter, or of the detectors there, can change what it does. */
  boolean isAffectedBy(Fault.Kind fault) {
    boolean needsAnAgent =
        switch (fault) {
          case CRASH, HANG, DELAY, DUPLICATE, GARBAGE -> true;
          default -> false;
        };
    return learns() || (!needsAnAgent && !name.equals(NONE));
  }

  /** Whether it has agents. */
  public boolean learns() {
    return algorithm.isPresent();
  }

  /** Reads every setting that a run will need, so that a bad one is found before any work. */
  public void check(Scenario scenario) {
    Episode.check(scenario);
    if (!baseline.isEmpty()) {
      ControllerRegistry.create(baseline, scenario, 0);
    }
    if (learns() && scenario.corridor().actuators().isEmpty()) {
      throw new BadInputException(
          scenario.name(), "has no agents for " + name + ". Give it a gantry or a metered ramp.");
    }
  }

  /** The training of its agents by PPO alone. {@link TrainingPlan#from} chooses its stages. */
  TrainingPlan training(
      ScenarioSet roads, PlantKind plant, long seed, int episodes, List<FaultPlan> faults) {
    return new TrainingPlan(
        roads,
        name,
        baseline,
        algorithm.orElseThrow(),
        plant,
        seed,
        episodes,
        faults,
        Recipe.PPO_ALONE,
        GivenTraces.NONE);
  }
}
