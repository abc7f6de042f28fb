package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.environment.episode.PlantKind;
import org.weft.learner.training.FixedSettings;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.output.Plural;
import org.weft.model.scenario.SegmentChanges;

/**
 * One of the things that a study compares: a controller, and whatever else sets it apart.
 *
 * @param name what tables and its folder call it
 * @param controller who controls the road
 * @param policy its agents' policy, in place of {@code --policy}
 * @param faults its fault plan, in place of {@code --faults}
 * @param changes settings that take the place of the scenario's and of {@code --set}
 * @param train its training, in place of {@code --train}
 */
public record VariantSpec(
    String name,
    ControllerSpec controller,
    Optional<Path> policy,
    Optional<Path> faults,
    Config changes,
    Optional<Train> train) {
  private static final List<String> READ_IN_TRAINING = List.of("learner", "training", "reward");

  /**
   * A training that comes before the runs.
   *
   * @param episodes how long it is
   * @param plant what simulates its traffic
   * @param roads the scenario or the set that it trains on, if not that of the study
   * @param faults the fault plan that it meets
   * @param changes settings that hold in the training alone
   */
  public record Train(
      int episodes,
      PlantKind plant,
      Optional<String> roads,
      Optional<Path> faults,
      Config changes) {
    /** On the study's roads, without faults. */
    public Train(int episodes, PlantKind plant) {
      this(episodes, plant, Optional.empty(), Optional.empty(), ConfigFactory.empty());
    }
  }

  /** Refuses parts that contradict each other. */
  public VariantSpec {
    String place = "variant \"" + name + "\"";
    if (!name.equals(controller.name()) && !ControllerSpec.isFreeName(name)) {
      throw new BadInputException(place, "cannot have that name. " + ControllerSpec.NAME_RULE);
    }
    if (!controller.learns() && (policy.isPresent() || train.isPresent())) {
      throw new BadInputException(
          place, "has a policy or a training, but " + controller.name() + " does not learn.");
    }
    if (policy.isPresent() && train.isPresent()) {
      throw new BadInputException(place, "has both a policy and a training. Give one of them.");
    }
  }

  /** What {@code --controllers} is short for: a variant for each, with nothing changed. */
  public static List<VariantSpec> ofControllers(List<String> names) {
    return ControllerSpec.listed(names).stream().map(each -> plain(each.name(), each)).toList();
  }

  /** A controller under a name. */
  public static VariantSpec plain(String name, ControllerSpec controller) {
    return new VariantSpec(
        name,
        controller,
        Optional.empty(),
        Optional.empty(),
        ConfigFactory.empty(),
        Optional.empty());
  }

  /** The same with more settings, which win over its own. */
  public VariantSpec with(Config more) {
    return new VariantSpec(name, controller, policy, faults, more.withFallback(changes), train);
  }

  /** The same under another name. */
  public VariantSpec named(String other) {
    return new VariantSpec(other, controller, policy, faults, changes, train);
  }

  /** Whether it is more than its controller. */
  boolean isNamedOrChanged() {
    return !name.equals(controller.name()) || !differences().isEmpty();
  }

  /** What sets it apart from its controller, a phrase for each part. */
  List<String> differences() {
    List<String> parts = new ArrayList<>(assignments(changes));
    policy.ifPresent(path -> parts.add("policy " + path));
    faults.ifPresent(path -> parts.add("faults of " + path.getFileName()));
    train.ifPresent(
        own -> {
          parts.add(
              "trained for %s on %s"
                  .formatted(Plural.of(own.episodes(), "episode"), Settings.nameOf(own.plant())));
          own.roads().ifPresent(roads -> parts.add("trained on " + roads));
          own.faults().ifPresent(path -> parts.add("trained under " + path.getFileName()));
          assignments(own.changes()).forEach(each -> parts.add("trained with " + each));
        });
    return parts;
  }

  /**
   * The policy that it runs with where the study does not train it. A setting that cannot reach
   * that policy is refused, since the variant would pass for an ablation.
   */
  Optional<StoredPolicy> policyOn(StudyPlan.Slot slot, PolicyPaths given) {
    // A changed road must not also get another shipped policy.
    Optional<StoredPolicy> chosen =
        (policy.isPresent() ? new PolicyPaths(Map.of(), policy) : given)
            .choose(slot.base(), controller);
    if (chosen.isEmpty()) {
      return chosen;
    }

    Stream<String> ignored =
        policy.isPresent()
            ? chosen.get().file().conflictsWith(slot.road()).stream()
                .map(FixedSettings.Conflict::key)
            : READ_IN_TRAINING.stream();
    Optional<String> key = ignored.filter(this::sets).findFirst();
    if (key.isPresent()) {
      throw new Settings(changes)
          .error(
              key.get(),
              "settings have no effect on the finished policy of %s (%s). Train it with them, by --train or the variant's train."
                  .formatted(name, chosen.get().label()));
    }
    return chosen;
  }

  /** Whether it changes a key, or anything in a block. */
  boolean sets(String key) {
    return changes.hasPathOrNull(key);
  }

  private static List<String> assignments(Config settings) {
    List<String> lines = new ArrayList<>();
    collect(List.of(), settings.root(), lines);
    return lines;
  }

  /** Unlike {@link Config#entrySet}, this keeps what is set to null. */
  private static void collect(List<String> path, ConfigValue value, List<String> lines) {
    if (value instanceof ConfigObject block) {
      new TreeMap<>(block)
          .forEach(
              (key, inner) ->
                  collect(Stream.concat(path.stream(), Stream.of(key)).toList(), inner, lines));
    } else {
      String key = SegmentChanges.asWritten(ConfigUtil.joinPath(path));
      lines.add(key + " = " + value.render(ConfigRenderOptions.concise().setJson(false)));
    }
  }
}
