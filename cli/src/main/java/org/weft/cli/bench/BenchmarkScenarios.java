package org.weft.cli.bench;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.weft.environment.macro.MacroPlant;
import org.weft.environment.plant.Plant;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.input.HoconFile;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.Timing;
import org.weft.model.traffic.ModelKind;

/** The scenarios and states on which the benchmarks run. */
final class BenchmarkScenarios {
  static final String FROM = "06:30";
  static final String TO = "09:00";

  private static final int STATES = 20;

  private BenchmarkScenarios() {}

  /** The morning peak of {@code expressway}, with predictor and learner on one thread. */
  static Scenario peak(String... assignments) {
    Stream<String> usual =
        Stream.of(
            "run.from=" + FROM, "run.to=" + TO, "learner.threads=1", "traffic-model.threads=1");
    return Scenarios.load(
        "expressway", Stream.concat(usual, Stream.of(assignments)).toArray(String[]::new));
  }

  /** Congested states of an uncontrolled run on the model. */
  static List<Measurement> congested(Scenario scenario) {
    Timing timing = scenario.timing();
    double[] open = Limits.of(scenario).open();
    try (Plant plant = new MacroPlant(scenario, ModelKind.LMETANET, 0, false)) {
      List<Measurement> run =
          Stream.generate(() -> plant.advance(open))
              .limit((timing.endS() - timing.startS()) / timing.sampleS())
              .toList();
      return MpcWorkloads.congested(scenario.corridor(), run, STATES);
    }
  }

  /** The peak's road several times over, with the same flow on every ramp. */
  static Scenario repeated(int copies) {
    ScenarioBundle peak = peak().bundle();
    Config settings = HoconFile.parse(peak.name(), peak.settings());
    List<Object> segments = new ArrayList<>();
    List<String> ramps = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      for (Config segment : settings.getConfigList("corridor.segments")) {
        Config renamed = segment;
        for (String key : List.of("id", "on-ramp.id", "off-ramp.id")) {
          if (segment.hasPath(key)) {
            String id = segment.getString(key) + (copy == 0 ? "" : "-" + copy);
            renamed = renamed.withValue(key, ConfigValueFactory.fromAnyRef(id));
            ramps.addAll(key.equals("id") ? List.of() : List.of(id));
          }
        }
        segments.add(renamed.root());
      }
    }
    String flows = ",4000" + ",800".repeat(ramps.size()) + "\n";
    String demand = "time,main," + String.join(",", ramps) + "\n" + FROM + flows + TO + flows;
    String text =
        settings
            .withValue("corridor.segments", ConfigValueFactory.fromIterable(segments))
            .root()
            .render(ConfigRenderOptions.concise());
    Map<String, byte[]> files =
        Map.of(settings.getString("demand"), demand.getBytes(StandardCharsets.UTF_8));
    return Scenario.of(new ScenarioBundle(peak.name(), text, files));
  }
}
