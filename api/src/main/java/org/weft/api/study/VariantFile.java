package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.weft.environment.episode.PlantKind;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.scenario.ScenarioFiles;
import org.weft.model.scenario.SegmentChanges;

/** Reads the file of {@code --variants}. Its paths count from its own folder. */
public final class VariantFile {
  private static final int FORMAT = 1;
  private static final String VARIANTS = "variants";

  private VariantFile() {}

  /**
   * The variants, in the file's order.
   *
   * @throws BadInputException if the file is wrong
   */
  public static List<VariantSpec> read(Path file) {
    Config written = HoconFile.parse(file);
    Settings settings = new Settings(HoconFile.resolve(written), file.toString());
    settings.allowOnly(List.of("format", VARIANTS));
    if (settings.has("format") && settings.integer("format", 1, Integer.MAX_VALUE) > FORMAT) {
      throw settings.error("format", "is newer than this version of Weft reads. Upgrade Weft.");
    }
    Settings all = settings.block(VARIANTS);
    if (all.keys().isEmpty()) {
      throw settings.error(VARIANTS, "is empty. Add one, such as plain { controller = feedback }.");
    }
    return all.keys().stream()
        .sorted(Comparator.comparingInt(name -> lineOf(name, written, all)))
        .map(name -> variant(name, all))
        .toList();
  }

  /** HOCON keeps no order. Once resolved, a variant that extends another has the other's line. */
  private static int lineOf(String name, Config written, Settings resolved) {
    ConfigObject block;
    try {
      block = written.getObject(VARIANTS);
      return Objects.requireNonNull(block.get(name)).origin().lineNumber();
    } catch (ConfigException.NotResolved substituted) {
      block = resolved.config().root();
      return Objects.requireNonNull(block.get(name)).origin().lineNumber();
    }
  }

  private static VariantSpec variant(String name, Settings all) {
    Settings variant = all.block(ConfigUtil.joinPath(name));
    variant.allowOnly(List.of("controller", "policy", "faults", "set", "train"));
    ControllerSpec controller =
        ControllerSpec.named(
            placeOf(variant, "controller") + ", controller", variant.text("controller"));
    Optional<Path> policy =
        Optional.of("policy").filter(variant::has).map(key -> fileOrShipped(variant, key));
    Optional<Path> faults = faults(variant);
    Config changes = changes(variant);
    Optional<VariantSpec.Train> train = variant.has("train") ? train(variant) : Optional.empty();
    try {
      return new VariantSpec(name, controller, policy, faults, changes, train);
    } catch (BadInputException contradiction) {
      throw new BadInputException(
          Settings.place(variant.config().origin()), String.valueOf(contradiction.getMessage()));
    }
  }

  /** A number stands for the episodes. */
  private static Optional<VariantSpec.Train> train(Settings variant) {
    if (variant.config().getValue("train").valueType() != ConfigValueType.OBJECT) {
      int episodes = variant.integer("train", 1, TrainingStudy.MAX_EPISODES);
      return Optional.of(new VariantSpec.Train(episodes, PlantKind.LMETANET));
    }
    Settings train = variant.block("train");
    train.allowOnly(List.of("episodes", "plant", "roads", "faults", "set"));
    return Optional.of(
        new VariantSpec.Train(
            train.integer("episodes", 1, TrainingStudy.MAX_EPISODES),
            train.has("plant") ? train.choice("plant", PlantKind.class) : PlantKind.LMETANET,
            Optional.of("roads").filter(train::has).map(k -> fileOrShipped(train, k).toString()),
            faults(train),
            changes(train)));
  }

  private static Config changes(Settings block) {
    return block.has("set")
        ? SegmentChanges.setAside(block.block("set").config())
        : ConfigFactory.empty();
  }

  private static Optional<Path> faults(Settings block) {
    Optional<Path> file = Optional.of("faults").filter(block::has).map(key -> beside(block, key));
    if (file.isPresent() && !Files.isRegularFile(file.get())) {
      throw block.error("faults", "names " + file.get() + ", and there is no such file.");
    }
    return file;
  }

  /** A name such as {@code general} stays as it is, unless a file beside this one has it. */
  private static Path fileOrShipped(Settings block, String key) {
    Path beside = beside(block, key);
    Path written = Path.of(block.text(key));
    if (Files.exists(beside)) {
      return beside;
    }
    if (ShippedPolicies.named(written).isEmpty()) {
      throw block.error(key, "names " + beside + ", and there is no such file or folder.");
    }
    return written;
  }

  private static Path beside(Settings block, String key) {
    String written = block.text(key);
    String file =
        ScenarioFiles.placesOf(block.config().getValue(key).origin()).findFirst().orElseThrow();
    try {
      return Path.of(file).resolveSibling(written);
    } catch (InvalidPathException malformed) {
      throw block.error(key, "is no path.");
    }
  }

  private static String placeOf(Settings block, String key) {
    return Settings.place(
        block.has(key) ? block.config().getValue(key).origin() : block.config().origin());
  }
}
