package org.weft.cli.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.weft.api.Environment;
import org.weft.api.Step;
import org.weft.model.control.Measurement;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * An environment whose arrays have a place for every agent of every road in its set, since learning
 * libraries need fixed shapes.
 */
final class ServedEnvironment {
  private final Environment environment;
  private final Map<String, Actuator> agents = new LinkedHashMap<>();
  private final List<double[]> speedsKmh = new ArrayList<>();

  /** By place, the agent's index on the present road, or -1. */
  private int[] indices = {};

  private boolean running;

  ServedEnvironment(Environment environment) {
    this.environment = environment;
    for (Scenario road : environment.roads()) {
      road.corridor().actuators().forEach(actuator -> agents.putIfAbsent(actuator.id(), actuator));
    }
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
    if (actions == null || actions.length != agents.size()) {
      throw Requests.error(place + "actions", "must be a list of " + agents.size() + " numbers.");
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
    indices = agents.keySet().stream().mapToInt(environment.agents()::indexOf).toArray();
    speedsKmh.clear();
    running = true;
    return step;
  }

  private Step step(double[] byPlace) {
    Corridor corridor = environment.road().corridor();
    double[] actions = new double[corridor.actuators().size()];
    for (int place = 0; place < indices.length; place++) {
      if (indices[place] >= 0) {
        actions[indices[place]] = byPlace[place];
      }
    }
    running = false;
    Step step = environment.step(actions);
    running = !step.done();
    speedsKmh.add(segmentSpeeds(corridor, step.readings()));
    return step;
  }

  void writeDescription(JsonGenerator json) throws IOException {
    json.writePOJOField("warnings", environment.warnings());
    json.writeObjectFieldStart("roads");
    for (Scenario road : environment.roads()) {
      json.writePOJOField(
          road.name(), road.corridor().actuators().stream().map(Actuator::id).toList());
    }
    json.writeEndObject();
    json.writeArrayFieldStart("agents");
    for (Actuator actuator : agents.values()) {
      json.writeStartObject();
      json.writeStringField("name", actuator.id());
      json.writePOJOField("observation", environment.fieldsOf(actuator));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void writeStep(Step step, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("road", environment.road().name());
    json.writeNumberField("time_s", step.readings().timeS());
    json.writeNumberField("progress", step.progress());
    json.writeArrayFieldStart("observations");
    for (int agent : indices) {
      json.writeStartArray();
      for (int i = 0; i < step.observations().get(0).length; i++) {
        json.writeNumber(agent < 0 ? 0 : step.observations().get(agent)[i]);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("commands");
    for (int agent : indices) {
      if (agent < 0) {
        json.writeNull();
      } else {
        json.writeNumber(step.commands()[agent]);
      }
    }
    json.writeEndArray();
    json.writeNumberField("reward", step.reward());
    json.writeBooleanField("done", step.done());
    if (step.done()) {
      json.writeFieldName("summary");
      json.writeRawValue(step.result().orElseThrow().toJson());
    }
    json.writeEndObject();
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
