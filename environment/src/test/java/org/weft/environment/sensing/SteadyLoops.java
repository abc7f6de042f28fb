package org.weft.environment.sensing;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/** Feeds {@link Detectors} with hand-made samples of light traffic, which a test may then spoil. */
final class SteadyLoops {
  private static final String ROAD =
      """
      corridor { speed-limit = 100, segments = [
        { id = a, length = 600, lanes = 3 }
        { id = g, length = 600, lanes = 3, gantry = true }
        { id = w, length = 300, lanes = 4, on-ramp { id = on, metered = true, storage = 40 }, off-ramp { id = off } }
        { id = d, length = 600, lanes = 3 }
        { id = far, length = 3000, lanes = 3 }
        { id = g2, length = 600, lanes = 3, gantry = true }
        { id = w2, length = 300, lanes = 4, on-ramp { id = on2, metered = true } }
        { id = end, length = 600, lanes = 3 }
      ] }
      demand = "demand.csv"
      """;

  private static final String DEMAND =
      "time,main,on,off,on2\n07:00,3600,720,600,720\n08:00,3600,720,600,720\n";

  final Scenario scenario;
  final Detectors detectors;
  final double[] applied;
  private int timeS;

  SteadyLoops(String settings) {
    Map<String, byte[]> files = Map.of("demand.csv", DEMAND.getBytes(StandardCharsets.UTF_8));
    scenario = Scenario.of(new ScenarioBundle("road", ROAD + settings, files));
    detectors = new Detectors(scenario);
    applied = Limits.of(scenario).open();
    timeS = scenario.timing().startS();
  }

  /** Each mainline loop sees ten vehicles of 5 m at about 100 km/h, and each ramp's loop six. */
  Measurement run(int samples, Consumer<LoopSample> change) {
    for (int n = 0; n < samples; n++) {
      timeS += 30;
      LoopSample sample = LoopSample.blank(timeS, 30, detectors.loops().size());
      for (int i = 0; i < detectors.loops().size(); i++) {
        Loop loop = detectors.loops().get(i);
        sample.count()[i] = loop.kind() == Loop.Kind.MAINLINE ? 10 : 6;
        sample.occupancy()[i] = 6 + wobble();
        sample.speed()[i] = loop.givesSpeed() ? 100 : Double.NaN;
      }
      change.accept(sample);
      detectors.measure(List.of(SensorReport.of(sample)), applied);
    }
    return detectors.lastSample();
  }

  /** Sets the loops whose ids begin with some text. Their occupancy never quite repeats. */
  void set(LoopSample sample, String prefix, double count, double occupancy, double speed) {
    setExactly(sample, prefix, count, occupancy + wobble(), speed);
  }

  void setExactly(LoopSample sample, String prefix, double count, double occupancy, double speed) {
    for (int i = 0; i < detectors.loops().size(); i++) {
      if (detectors.loops().get(i).id().startsWith(prefix)) {
        sample.count()[i] = count;
        sample.occupancy()[i] = occupancy;
        sample.speed()[i] = speed;
      }
    }
  }

  void kill(LoopSample sample, String... prefixes) {
    for (String prefix : prefixes) {
      setExactly(sample, prefix, Double.NaN, Double.NaN, Double.NaN);
    }
  }

  LoopState state(String id) {
    return detectors.state(detectors.loops().all().stream().map(Loop::id).toList().indexOf(id));
  }

  int cell(int segment, int lane) {
    return scenario.corridor().cell(segment, lane);
  }

  private double wobble() {
    return timeS / 30 % 2 / 100.0;
  }
}
