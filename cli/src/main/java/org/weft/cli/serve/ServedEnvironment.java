package org.weft.cli.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.weft.api.Environment;
import org.weft.api.Step;
import org.weft.model.control.Measurement;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/** An environment as requests step it. */
final class ServedEnvironment {
  private final Environment environment;
  private final StepLayout layout;
  private final List<double[]> speedsKmh = new ArrayList<>();
  private boolean running;

  ServedEnvironment(Environment environment, StepLayout layout) {
    this.environment = environment;
    this.layout = layout;
  }

  /** The layout on the road of its latest episode. */
  StepLayout.Places places() {
    return layout.on(environment.road());
  }

  Environment environment() {
    return environment;
  }

  /** Checks one item of a step request, and returns the work that it asks for. */
  Supplier<Step> prepare(String place, Requests.Item item) {
    Long seed = item.seed();
    double[] actions = item.actions();
    Optional<String> road = Optional.ofNullable(item.road());
    if (seed == null ? road.isPresent() : actions != null) {
      throw Requests.error(place + "seed", "goes with \"road\", and not with \"actions\".");
    }
    if (seed != null) {
      List<String> names = environment.roads().stream().map(Scenario::name).toList();
      if (road.isPresent() && !names.contains(road.get())) {
        throw Requests.error(place + "road", "must be one of " + names + ".");
      }
      return () -> reset(seed, road);
    }
    if (actions == null || actions.length != layout.agentCount()) {
      throw Requests.error(
          place + "actions", "must be a list of " + layout.agentCount() + " numbers.");
    }
    if (!Arrays.stream(actions).allMatch(Double::isFinite)) {
      throw Requests.error(place + "actions", "each must be a finite number.");
    }
    if (!running) {
      throw Requests.error(
          place + "actions", "no episode is running. Reset the environment first.");
    }
    return () -> step(actions);
  }

  private Step reset(long seed, Optional<String> road) {
    running = false;
    Step step = road.isPresent() ? environment.reset(seed, road.get()) : environment.reset(seed);
    speedsKmh.clear();
    running = true;
    return step;
  }

  private Step step(double[] byPlace) {
    running = false;
    Step step = environment.step(places().actions(byPlace));
    running = !step.done();
    speedsKmh.add(segmentSpeeds(environment.road().corridor(), step.readings()));
    return step;
  }

  void writeSpeeds(JsonGenerator json) throws IOException {
    List<Segment> segments = environment.road().corridor().segments();
    json.writeNumberField("steps", environment.road().timing().steps());
    json.writePOJOField("lengths_m", segments.stream().map(Segment::lengthM).toList());
    json.writePOJOField("limits_kmh", segments.stream().map(Segment::speedLimitKmh).toList());
    json.writePOJOField("speeds_kmh", speedsKmh);
  }

  /** Space-mean speeds over each segment's lanes. */
  private static double[] segmentSpeeds(Corridor corridor, Measurement readings) {
    double[] speeds = new double[corridor.segments().size()];
    for (int m = 0; m < speeds.length; m++) {
      double density = 0;
      double flow = 0;
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        density += readings.density()[c];
        flow += readings.density()[c] * readings.speed()[c];
      }
      speeds[m] = density > 0 ? flow / density : corridor.segment(m).speedLimitKmh();
    }
    return speeds;
  }
}
