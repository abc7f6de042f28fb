package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.agents.network.TeamPolicy;
import org.weft.cluster.PlugInCheck;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.results.SummaryFile;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.Digest;
import org.weft.model.store.Provenance;

/**
 * One evaluated run.
 *
 * @param scenario the scenario
 * @param controller who controls it
 * @param policy the agents' policy, if there are agents
 * @param plant what simulates the traffic
 * @param seed decides the traffic and the faults
 * @param faults what goes wrong
 * @param folder where its files go
 * @param label its place in a study's tables
 */
record RunSpec(
    Scenario scenario,
    ControllerSpec controller,
    Optional<StoredPolicy> policy,
    PlantKind plant,
    long seed,
    List<Fault> faults,
    Path folder,
    RunLabel label) {

  /** The settings that describe the road and its traffic, whoever controls it. */
  private static final List<String> TRAFFIC =
      List.of("corridor", "demand", "fleet", "network", "run", "incidents", "sumo");

  private static final List<String> RULES = List.of("alinea", "feedback", "threshold", "hero");

  private static final List<String> OTHER_CONTROLLERS =
      List.of("critical-density", "mpc", "learner", "training", "custom");

  /** A run that is no more than its controller. */
  RunSpec(
      Scenario scenario,
      ControllerSpec controller,
      Optional<StoredPolicy> policy,
      PlantKind plant,
      long seed,
      List<Fault> faults,
      Path folder) {
    this(
        scenario,
        controller,
        policy,
        plant,
        seed,
        faults,
        folder,
        RunLabel.plain(controller, scenario));
  }

  static String demandOf(Scenario scenario) {
    return scenario.settings().text("run.demand");
  }

  static Path folderOf(Path series, long seed) {
    return series.resolve("seed-" + seed);
  }

  String demand() {
    return demandOf(scenario);
  }

  /** The line that tells the user which policy it has. */
  Optional<String> policyNote() {
    return policy.map(used -> "Policy of " + label.variant() + ": " + used.label());
  }

  /** What the user should know about its policy. */
  List<String> warnings() {
    return policy.map(used -> new PolicyCheck(used, scenario).runWarnings()).orElse(List.of());
  }

  /** Finds what is wrong with its settings or its policy before any work. */
  void check() {
    controller.check(scenario);
    weights();
  }

  /** Its job. See {@link Job.Control#hosts} and {@link Job.Evaluating#pace}. */
  Job toJob(Map<Integer, String> hosts, double pace) {
    Job.Control control = new Job.Control(controller.baseline(), weights(), hosts);
    return new Job(
        (int) seed, scenario.bundle(), plant, seed, control, faults, new Job.Evaluating(pace));
  }

  /** Its result, once it has finished. */
  StoredRun result() {
    return StoredRun.read(folder).orElseThrow();
  }

  /** Equal for two runs that must give the same result. */
  Provenance provenance() {
    Config read = scenario.settings().config();
    for (String block : unreadSettings()) {
      read = read.withoutPath(block);
    }
    List<byte[]> parts =
        partsOf(read, String.join("\n", controller.name(), plant + " " + seed, faults.toString()));
    policy.ifPresent(file -> parts.add(file.content()));
    return new Provenance(
        Digest.of(parts),
        SummaryFile.build(),
        PlugInCheck.digestOf(controller.baseline()),
        Map.of());
  }

  /** Equal for two runs that meet the same traffic if their seeds are equal. */
  String trafficDigest() {
    Config all = scenario.settings().config();
    Config traffic =
        TRAFFIC.stream().map(all::withOnlyPath).reduce(ConfigFactory.empty(), Config::withFallback);
    return Digest.of(partsOf(traffic, plant.name()));
  }

  /**
   * What it meets besides the traffic: by name, a digest of its faults and of each block of
   * settings that is not a controller's own.
   */
  SortedMap<String, String> conditions() {
    Map<String, String> values = new HashMap<>(Map.of("faults", faults.toString()));
    scenario
        .settings()
        .config()
        .root()
        .forEach((block, value) -> values.put(block, value.render(ConfigRenderOptions.concise())));
    Stream.of(TRAFFIC, RULES, OTHER_CONTROLLERS).flatMap(List::stream).forEach(values::remove);
    if (plant == PlantKind.SUMO) {
      values.remove("traffic-model");
    }
    values.replaceAll((name, text) -> Digest.of(text));
    return new TreeMap<>(values);
  }

  private List<byte[]> partsOf(Config settings, String more) {
    String values = settings.root().render(ConfigRenderOptions.concise());
    List<byte[]> parts = new ArrayList<>(new TreeMap<>(scenario.bundle().files()).values());
    parts.add((values + "\n" + more).getBytes(StandardCharsets.UTF_8));
    return parts;
  }

  /** So that tuning or calibrating again does not waste the SUMO runs of the baselines. */
  private List<String> unreadSettings() {
    List<String> unread = new ArrayList<>(List.of("learner", "training"));
    boolean readsNoSettings = List.of(ControllerSpec.NONE, "random").contains(controller.name());
    if (readsNoSettings) {
      unread.addAll(RULES);
      unread.add("critical-density");
    }
    if (plant == PlantKind.SUMO && (readsNoSettings || RULES.contains(controller.name()))) {
      unread.addAll(List.of("mpc", "traffic-model"));
    }
    return unread;
  }

  private TeamPolicy weights() {
    return policy.map(file -> file.open(scenario, controller)).orElse(new TeamPolicy(0, List.of()));
  }
}
