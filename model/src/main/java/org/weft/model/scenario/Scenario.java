package org.weft.model.scenario;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.weft.model.demand.Demand;
import org.weft.model.demand.DemandTable;
import org.weft.model.demand.DemandVariant;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.road.Fleet;

/** A road, its traffic and every setting. Immutable. {@link Scenarios} loads one from a file. */
public final class Scenario {
  private final ScenarioBundle bundle;
  private final Map<String, String> sourcePaths;
  private final Settings settings;
  private final ImportRecord imported;
  private final Corridor corridor;
  private final Fleet fleet;
  private final Demand demand;
  private final DemandVariant variant;
  private final Timing timing;
  private final List<Incident> incidents;
  private final List<String> warnings = new ArrayList<>();

  Scenario(ScenarioBundle bundle, String source, Config config, Map<String, String> sourcePaths) {
    this.bundle = bundle;
    this.sourcePaths = sourcePaths;
    Consumer<BadInputException> refusals =
        refusal -> {
          if (!bundle.isStored()) {
            throw refusal;
          }
          warnings.add(String.valueOf(refusal.getMessage()));
        };
    settings = new Settings(config, source);
    imported = new ImportRecord(settings, this::file, this::sourceOf);
    warnings.addAll(imported.warnings());
    corridor = CorridorSettings.read(settings.block("corridor"));
    RoadSize.check(corridor, settings, refusals);
    fleet =
        new Fleet(
            settings.number("fleet.cav-share", 0, 1),
            settings.number("fleet.hdv-compliance", 0, 1),
            settings.textsByKey("fleet.cav"),
            settings.textsByKey("fleet.hdv"));
    String demandFile = settings.text("demand");
    Optional<String> sheet = Optional.of("demand-sheet").filter(settings::has).map(settings::text);
    demand =
        bundle.isStored()
            ? DemandTable.readStored(
                sourceOf(demandFile), file(demandFile), corridor, sheet, warnings::add)
            : DemandTable.read(
                sourceOf(demandFile), file(demandFile), corridor, sheet, warnings::add);
    variant =
        DemandVariant.parse(settings.text("run.demand"))
            .orElseThrow(
                () ->
                    settings.error(
                        "run.demand", "must be a factor from 0 to 10, random1 or random2."));
    timing = Timing.read(settings, demand, refusals);
    incidents =
        settings.blocks("incidents").stream()
            .map(block -> Incident.read(block, corridor, demand, timing))
            .toList();
  }

  private Scenario(Scenario whole, int firstSegment, int endSegment) {
    bundle = whole.bundle;
    sourcePaths = whole.sourcePaths;
    settings = whole.settings;
    imported = whole.imported;
    corridor =
        new Corridor(
            whole.corridor.segments().subList(firstSegment, endSegment),
            whole.corridor.rampSpeedLimitKmh());
    fleet = whole.fleet;
    demand = SectionDemand.of(whole.demand, whole.corridor, corridor, firstSegment);
    variant = whole.variant;
    timing = whole.timing;
    incidents = List.of();
  }

  /** Opens a scenario that is held in memory. Missing settings take their defaults. */
  public static Scenario of(ScenarioBundle bundle) {

    Config given = HoconFile.parse(bundle.name(), bundle.settings());
    Config config = Origins.restore(Defaults.complete(given), bundle);
    return new Scenario(bundle, bundle.name(), config, Map.of());
  }

  /** Opens a bundle that was stored with results, as {@link Scenarios#loadStored} does a file. */
  public static Scenario ofStored(ScenarioBundle bundle) {
    return of(
        new ScenarioBundle(
            bundle.name(), bundle.settings(), bundle.files(), bundle.origins(), true));
  }

  /** The scenario under another name, with some settings changed. They can name no further file. */
  public Scenario with(String name, Config overrides) {
    Config config =
        Defaults.complete(SegmentChanges.setAside(overrides).withFallback(settings.config()));
    return new Scenario(
        Scenarios.bundle(name, config, bundle.files(), bundle.isStored()),
        name,
        config,
        sourcePaths);
  }

  /**
   * The scenario's name: its file's without the extension, or for {@code scenario.conf} its
   * folder's.
   */
  public String name() {
    return bundle.name();
  }

  /** The form in which it travels. */
  public ScenarioBundle bundle() {
    return bundle;
  }

  /** Every setting, defaults included. */
  public Settings settings() {
    return settings;
  }

  /** What looks wrong in its files without being an error, each with its place. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The road. */
  public Corridor corridor() {
    return corridor;
  }

  /** The vehicles. */
  public Fleet fleet() {
    return fleet;
  }

  /** The run's window and cycles. */
  public Timing timing() {
    return timing;
  }

  /** The demand file's profile, which controllers may use as their forecast. */
  public Demand historicalDemand() {
    return demand;
  }

  /** The demand that really arrives. It is for plants: a controller may not read the future. */
  public Demand arrivingDemand(long seed) {
    requireCurrentDemand();
    return variant.apply(demand, seed);
  }

  /** Refuses a demand table that was counted from SUMO files which have been edited since. */
  public void requireCurrentDemand() {
    imported.requireCurrentDemand();
  }

  /** The incidents. They are for plants and reports: a controller has only its detectors. */
  public List<Incident> incidents() {
    return incidents;
  }

  /**
   * Some successive segments as a road of their own, for a controller to model. Its mainline demand
   * is what would reach it in free flow. It has no incidents, and the whole road's settings and
   * bundle.
   *
   * @param endSegment one past the last
   */
  public Scenario section(int firstSegment, int endSegment) {
    return new Scenario(this, firstSegment, endSegment);
  }

  /** The content of a file that a setting names. Do not change it. */
  public byte[] file(String name) {
    byte[] content = bundle.files().get(name);
    if (content == null) {
      throw new BadInputException(name(), "names the file \"" + name + "\", but does not hold it.");
    }
    return content;
  }

  /** Where a file came from, for messages. */
  public String sourceOf(String name) {
    return sourcePaths.getOrDefault(name, name);
  }
}
