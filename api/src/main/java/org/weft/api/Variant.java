package org.weft.api;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.api.study.ControllerSpec;
import org.weft.api.study.VariantFile;
import org.weft.api.study.VariantSpec;
import org.weft.model.input.HoconFile;
import org.weft.model.scenario.Scenarios;

/**
 * One of the things that {@link Experiment#compareVariants} compares: a controller, and whatever
 * else sets it apart. Immutable, so that one variant can be the start of several.
 *
 * <pre>{@code
 * Variant plain = Variant.of("plain", "feedback");
 * Variant cheap = plain.named("cheap").set("corridor.segments.s3.gantry=false");
 * }</pre>
 */
public final class Variant {
  private final VariantSpec spec;

  private Variant(VariantSpec spec) {
    this.spec = spec;
  }

  /** A controller under a name, which also names its folder. */
  public static Variant of(String name, String controller) {
    return new Variant(VariantSpec.plain(name, ControllerSpec.named("controller", controller)));
  }

  /** The variants of a file, as {@code docs/output/comparisons.md} describes it. */
  public static List<Variant> read(Path file) {
    ShippedFiles.install();
    return VariantFile.read(file).stream().map(Variant::new).toList();
  }

  /** Its name. */
  public String name() {
    return spec.name();
  }

  /** The same under another name. */
  public Variant named(String name) {
    return new Variant(spec.named(name));
  }

  /** With a setting, given as {@code key=value}, that takes the place of the experiment's. */
  public Variant set(String assignment) {
    Config change = Scenarios.parseAssignment("--set " + assignment, assignment);
    return new Variant(spec.with(HoconFile.resolve(change)));
  }

  /** With a policy file, a training's folder, or a shipped policy such as {@code general}. */
  public Variant policy(Path path) {
    return with(Optional.of(path), spec.faults(), spec.train());
  }

  /** With a fault plan in place of the experiment's. */
  public Variant faults(Path plan) {
    return with(spec.policy(), Optional.of(plan), spec.train());
  }

  /** Trained first, with its settings, on the experiment's roads. */
  public Variant train(int episodes, Simulator simulator) {
    VariantSpec.Train train = new VariantSpec.Train(episodes, simulator.plantKind());
    return with(spec.policy(), spec.faults(), Optional.of(train));
  }

  VariantSpec spec() {
    return spec;
  }

  private Variant with(
      Optional<Path> policy, Optional<Path> faults, Optional<VariantSpec.Train> train) {
    return new Variant(
        new VariantSpec(spec.name(), spec.controller(), policy, faults, spec.changes(), train));
  }
}
