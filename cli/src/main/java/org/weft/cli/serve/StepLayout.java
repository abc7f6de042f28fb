package org.weft.cli.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.weft.api.Cells;
import org.weft.api.Environment;
import org.weft.api.ObservationField;
import org.weft.api.Step;
import org.weft.model.control.RewardTerms;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * The arrays of a step. They have a place for every agent, cell and entry of every road in a set,
 * since learning libraries need fixed shapes. A place that the present road lacks holds zeros.
 */
final class StepLayout {
  private static final List<String> TERMS =
      List.of("vehicles", "risk", "speed", "queue", "overflow", "smoothness");

  /** The road, the time, the progress, the reward and whether it is done. */
  private static final int SCALARS = 5;

  private final Environment environment;
  private final Map<String, Actuator> agents = new LinkedHashMap<>();
  private final List<String> cells;
  private final List<String> entries;
  private final int inputs;
  private final Map<String, Places> byRoad = new HashMap<>();

  StepLayout(Environment environment) {
    this.environment = environment;
    List<Corridor> corridors = environment.roads().stream().map(Scenario::corridor).toList();
    corridors.forEach(
        road -> road.actuators().forEach(each -> agents.putIfAbsent(each.id(), each)));
    cells = corridors.stream().flatMap(road -> cellIds(road).stream()).distinct().toList();
    entries = corridors.stream().flatMap(road -> road.entryIds().stream()).distinct().toList();
    inputs = environment.fieldsOf(corridors.get(0).actuators().get(0)).size();
    for (Scenario road : environment.roads()) {
      byRoad.put(road.name(), new Places(road, byRoad.size()));
    }
  }

  int agentCount() {
    return agents.size();
  }

  Places on(Scenario road) {
    return Objects.requireNonNull(byRoad.get(road.name()));
  }

  /** Writes what each place stands for. */
  void describe(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("roads");
    for (Scenario road : environment.roads()) {
      json.writePOJOField(road.name(), agentIds(road.corridor()));
    }
    json.writeEndObject();
    json.writeArrayFieldStart("agents");
    for (Actuator actuator : agents.values()) {
      List<ObservationField> fields = environment.fieldsOf(actuator);
      json.writeStartObject();
      json.writeStringField("name", actuator.id());
      json.writePOJOField("observation", fields);
      json.writePOJOField("low", fields.stream().map(ObservationField::low).toList());
      json.writePOJOField("high", fields.stream().map(ObservationField::high).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writePOJOField("cells", cells);
    json.writePOJOField("entries", entries);
    json.writePOJOField("reward_terms", TERMS);
  }

  /** For each place, the index on one road, or -1. */
  final class Places {
    private final String roadName;
    private final int roadIndex;
    private final int roadAgents;
    private final int[] agentAt;
    private final int[] cellAt;
    private final int[] entryAt;

    private Places(Scenario road, int roadIndex) {
      this.roadIndex = roadIndex;
      roadName = road.name();
      roadAgents = road.corridor().actuators().size();
      agentAt = indices(agents.keySet(), agentIds(road.corridor()));
      cellAt = indices(cells, cellIds(road.corridor()));
      entryAt = indices(entries, road.corridor().entryIds());
    }

    /** The actions of the road's own agents. */
    double[] actions(double[] byPlace) {
      double[] actions = new double[roadAgents];
      for (int place = 0; place < agentAt.length; place++) {
        if (agentAt[place] >= 0) {
          actions[agentAt[place]] = byPlace[place];
        }
      }
      return actions;
    }

    void write(Step step, JsonGenerator json) throws IOException {
      json.writeStartObject();
      json.writeStringField("road", roadName);
      json.writeNumberField("time_s", step.readings().timeS());
      json.writeNumberField("progress", step.progress());
      json.writePOJOField(
          "observations", Arrays.stream(agentAt).mapToObj(a -> observation(step, a)).toList());
      json.writePOJOField(
          "commands",
          Arrays.stream(agentAt).mapToObj(a -> a < 0 ? null : step.commands()[a]).toList());
      writeTraffic(step.cells(), step.queues(), json);
      json.writeObjectFieldStart("readings");
      writeTraffic(Cells.of(step.readings()), step.readings().queue(), json);
      json.writeEndObject();
      json.writeNumberField("reward", step.reward());
      json.writePOJOField("reward_terms", terms(step.rewardTerms()));
      json.writeBooleanField("done", step.done());
      if (step.done()) {
        json.writeFieldName("summary");
        json.writeRawValue(step.result().orElseThrow().toJson());
      }
      json.writeEndObject();
    }

    int packedBytes() {
      int doubles = SCALARS + TERMS.size() + agentAt.length;
      int floats = agentAt.length * inputs + 2 * (3 * cellAt.length + entryAt.length);
      return Double.BYTES * doubles + Float.BYTES * floats;
    }

    /** The same numbers as {@link #write}, in the order that the manual gives. */
    void pack(Step step, ByteBuffer bytes) {
      bytes.putDouble(roadIndex).putDouble(step.readings().timeS()).putDouble(step.progress());
      bytes.putDouble(step.reward()).putDouble(step.done() ? 1 : 0);
      for (double term : terms(step.rewardTerms())) {
        bytes.putDouble(term);
      }
      for (int agent : agentAt) {
        bytes.putDouble(agent < 0 ? Double.NaN : step.commands()[agent]);
      }
      for (int agent : agentAt) {
        for (float value : observation(step, agent)) {
          bytes.putFloat(value);
        }
      }
      packTraffic(step.cells(), step.queues(), bytes);
      packTraffic(Cells.of(step.readings()), step.readings().queue(), bytes);
    }

    private float[] observation(Step step, int agent) {
      return agent < 0 ? new float[inputs] : step.observations().get(agent);
    }

    private void writeTraffic(Cells traffic, double[] queues, JsonGenerator json)
        throws IOException {
      json.writePOJOField(
          "cells",
          new Cells(
              placed(traffic.density(), cellAt),
              placed(traffic.speed(), cellAt),
              placed(traffic.flow(), cellAt)));
      json.writePOJOField("queues", placed(queues, entryAt));
    }

    private void packTraffic(Cells traffic, double[] queues, ByteBuffer bytes) {
      packFloats(traffic.density(), cellAt, bytes);
      packFloats(traffic.speed(), cellAt, bytes);
      packFloats(traffic.flow(), cellAt, bytes);
      packFloats(queues, entryAt, bytes);
    }
  }

  private static double[] terms(RewardTerms terms) {
    return new double[] {
      terms.vehicles(),
      terms.risk(),
      terms.speed(),
      terms.queue(),
      terms.overflow(),
      terms.smoothness()
    };
  }

  private static double[] placed(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> i < 0 ? 0 : values[i]).toArray();
  }

  private static void packFloats(double[] values, int[] indices, ByteBuffer bytes) {
    for (int i : indices) {
      bytes.putFloat(i < 0 ? 0 : (float) values[i]);
    }
  }

  private static int[] indices(Collection<String> places, List<String> onRoad) {
    return places.stream().mapToInt(onRoad::indexOf).toArray();
  }

  private static List<String> agentIds(Corridor corridor) {
    return corridor.actuators().stream().map(Actuator::id).toList();
  }

  private static List<String> cellIds(Corridor corridor) {
    return corridor.segments().stream()
        .flatMap(
            segment ->
                IntStream.rangeClosed(1, segment.lanes())
                    .mapToObj(lane -> segment.id() + "." + lane))
        .toList();
  }
}
