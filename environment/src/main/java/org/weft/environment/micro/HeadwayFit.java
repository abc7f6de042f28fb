package org.weft.environment.micro;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.environment.plant.Plant;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.traffic.DriverAttributes;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/**
 * Stands in for what has no counterpart here: some attributes of SUMO's drivers, and a step of
 * another length. It scales the drivers' time gap until a jammed weave discharges as many of them
 * as it does on SUMO.
 *
 * @param factors by {@link #groupOf group}, the factor on the time gap
 * @param warnings what the user should know
 * @param versions the version of the SUMO that it ran, if any
 */
record HeadwayFit(
    Map<String, Double> factors, List<String> warnings, Map<String, String> versions) {
  /** Leaves every driver as it is. */
  static final HeadwayFit NONE = new HeadwayFit(Map.of(), List.of(), Map.of());

  /** Rarer drivers hardly change what a road carries. */
  private static final double LEAST_SHARE = 0.02;

  private static final double LOWEST_FACTOR = 0.4;
  private static final double HIGHEST_FACTOR = 4;
  private static final int BISECTIONS = 7;
  private static final int WARM_UP_S = 240;

  private static final String WEAVE =
      """
      corridor.speed-limit = 100
      corridor.segments = [
        { id = before, length = 600, lanes = 2 }
        { id = weave, length = 300, lanes = 3, on-ramp { id = on }, off-ramp { id = off } }
        { id = after, length = 300, lanes = 2 }
      ]
      demand = demand.csv
      fleet.cav-share = 0
      """;
  private static final String DEMAND =
      "time,main,on,off\n00:00,7000,1000,1400\n00:10,7000,1000,1400\n";

  /** A fit takes seconds, and the roads of a set often share their drivers. */
  private static final Map<Trial, Result> RESULTS = new ConcurrentHashMap<>();

  private record Trial(Map<String, String> attributes, Duration step) {}

  private record Result(double factor, Map<String, String> versions) {}

  /** Fits the commonest driver of each group that needs it. */
  static HeadwayFit of(Scenario scenario, RoadPlan plan) {
    List<RoadPlan.Driver> drivers = plan.stretches().get(plan.firstStretch()).drivers();
    double cavShare = scenario.fleet().cavShare();
    List<Double> shares = plan.shares().isEmpty() ? List.of(cavShare, 1 - cavShare) : plan.shares();
    double total = shares.stream().mapToDouble(Double::doubleValue).sum();
    Duration step = scenario.settings().duration("sumo.step");
    boolean otherStep = step.toMillis() != 1000 * CarFollowing.STEP_S;
    Map<String, List<Integer>> groups =
        IntStream.range(0, drivers.size())
            .filter(
                kind ->
                    otherStep || !DriverType.unmodelled(drivers.get(kind).attributes()).isEmpty())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    kind -> groupOf(drivers.get(kind)), TreeMap::new, Collectors.toList()));
    HeadwayFit fit = new HeadwayFit(new HashMap<>(), new ArrayList<>(), new TreeMap<>());
    for (List<Integer> kinds : groups.values()) {
      if (kinds.stream().mapToDouble(shares::get).sum() >= LEAST_SHARE * total) {
        RoadPlan.Driver commonest =
            drivers.get(Collections.max(kinds, Comparator.comparing(shares::get)));
        fit.add(commonest, step);
      }
    }
    return fit;
  }

  double factor(RoadPlan.Driver driver) {
    return factors.isEmpty() ? 1 : factors.getOrDefault(groupOf(driver), 1.0);
  }

  /** An imported fleet can have thousands of types, so those of one model share a fit. */
  private static String groupOf(RoadPlan.Driver driver) {
    return driver.name().startsWith("fleet.")
        ? driver.name()
        : DriverType.model(driver.attributes()) + DriverType.unmodelled(driver.attributes());
  }

  private void add(RoadPlan.Driver driver, Duration step) {
    Settings type = driver.attributes();
    DriverAttributes.check(type);
    Map<String, String> attributes =
        type.keys().stream().collect(Collectors.toMap(key -> key, type::text));
    List<String> unmodelled = DriverType.unmodelled(type);
    String lack =
        "The micro plant has no counterpart of "
            + (unmodelled.isEmpty()
                ? "this sumo.step for "
                : String.join(", ", unmodelled) + " in ")
            + driver.name()
            + ".";
    try {
      Result result = RESULTS.computeIfAbsent(new Trial(attributes, step), HeadwayFit::run);
      factors.put(groupOf(driver), result.factor());
      versions.putAll(result.versions());
      // Most imported roads have another step, and a warning on each would be noise.
      if (!unmodelled.isEmpty()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s It multiplies the time gap of such drivers by %.2f, which gives a weave about the"
                    + " flow that it has on SUMO.",
                lack,
                result.factor()));
      }
    } catch (BadInputException refused) {
      warnings.add(
          lack
              + " It ignores that, because it could not be fitted to SUMO: "
              + refused.getMessage());
    }
  }

  private static Result run(Trial trial) {
    Config drivers =
        ConfigFactory.parseMap(
            Map.of("fleet.hdv", trial.attributes(), "sumo.step", trial.step().toMillis() + "ms"));
    Map<String, byte[]> files = Map.of("demand.csv", DEMAND.getBytes(StandardCharsets.UTF_8));
    String name = "a test weave";
    Scenario weave = Scenario.of(new ScenarioBundle(name, WEAVE, files)).with(name, drivers);
    try (Sumo sumo = new Sumo();
        Plant reference = sumo.open(weave, 1)) {
      double wanted = discharged(weave, reference);
      double low = LOWEST_FACTOR;
      double high = HIGHEST_FACTOR;
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = Math.sqrt(low * high);
        HeadwayFit tried = new HeadwayFit(Map.of("fleet.hdv", middle), List.of(), Map.of());
        MicroSetup setup = new MicroSetup(RoadPlan.generated(weave), tried);
        if (discharged(weave, new MicroPlant(weave, setup, 1, false)) > wanted) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return new Result(Math.sqrt(low * high), reference.versions());
    }
  }

  private static double discharged(Scenario weave, Plant plant) {
    double early = 0;
    for (int timeS = 0; timeS < weave.timing().endS(); ) {
      timeS = plant.advance(new double[0]).timeS();
      early = timeS <= WARM_UP_S ? plant.tally().arrived() : early;
    }
    return plant.tally().arrived() - early;
  }
}
