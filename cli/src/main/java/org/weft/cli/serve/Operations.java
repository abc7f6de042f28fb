package org.weft.cli.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.weft.api.ComparisonResult;
import org.weft.api.Environment;
import org.weft.api.EnvironmentOptions;
import org.weft.api.Simulator;
import org.weft.api.Step;

/** Carries out requests on a server's environments. */
final class Operations implements AutoCloseable {
  private static final int MAX_ENVIRONMENTS = 4096;

  /** Fewer steps of a model take about as long as handing them to other threads. */
  private static final int WORTH_THREADS = 8;

  private final Map<Long, ServedEnvironment> open = new HashMap<>();
  private final Set<ServedEnvironment> onSumo = new HashSet<>();
  private long nextId;

  /** Writes the fields of a request's reply, and the bytes that follow it if there are any. */
  void perform(String op, JsonNode fields, JsonGenerator reply, OutputStream packed)
      throws IOException {
    switch (op) {
      case "open" -> open(Requests.read(fields, Requests.Open.class), reply);
      case "step" -> step(Requests.read(fields, Requests.Steps.class), reply, packed);
      case "speeds" -> find(fields).writeSpeeds(reply);
      case "record" -> startRecording(Requests.read(fields, Requests.StartRecording.class));
      case "report" -> report(find(fields), reply);
      case "close" -> close(find(fields));
      default ->
          throw Requests.error("op", "must be open, step, speeds, record, report, close or exit.");
    }
  }

  @Override
  public void close() {
    open.values().forEach(served -> served.environment().close());
  }

  private void open(Requests.Open request, JsonGenerator reply) throws IOException {
    long count = Objects.requireNonNullElse(request.count(), 1L);
    if (count < 1 || count > MAX_ENVIRONMENTS - open.size()) {
      throw Requests.error("count", "must be from 1 to " + (MAX_ENVIRONMENTS - open.size()) + ".");
    }
    EnvironmentOptions options =
        new EnvironmentOptions(
            simulator(Objects.requireNonNullElse(request.plant(), "sumo")),
            Optional.ofNullable(request.baseline()),
            Optional.ofNullable(request.policy()).map(file -> path("policy", file)),
            Optional.ofNullable(request.faults()).map(file -> path("faults", file)));
    List<String> settings = new ArrayList<>();
    request.settings().forEach((key, value) -> settings.add(assignment(key, value)));
    if (request.demand() != null && !request.demand().isNull()) {
      settings.add(assignment("run.demand", request.demand()));
    }
    Environment first =
        Environment.open(
            path("scenario", request.scenario()).toString(),
            options,
            settings.toArray(String[]::new));
    StepLayout layout = new StepLayout(first);
    reply.writeArrayFieldStart("envs");
    for (int i = 0; i < count; i++) {
      ServedEnvironment served = new ServedEnvironment(first.copy(), layout);
      open.put(nextId, served);
      if (options.simulator() == Simulator.SUMO) {
        onSumo.add(served);
      }
      reply.writeNumber(nextId++);
    }
    reply.writeEndArray();
    reply.writePOJOField("warnings", first.warnings());
    layout.describe(reply);
  }

  /** Every item is checked before any runs, so a refused request changes nothing. */
  private void step(Requests.Steps request, JsonGenerator reply, OutputStream packed)
      throws IOException {
    Map<ServedEnvironment, Supplier<Step>> work = new LinkedHashMap<>();
    for (Requests.Item item : request.envs()) {
      String place = "envs[" + work.size() + "].";
      ServedEnvironment served = find(place + "env", item.env());
      if (work.put(served, served.prepare(place, item)) != null) {
        throw Requests.error(place + "env", "stands twice in this request.");
      }
    }
    List<Supplier<Step>> tasks = List.copyOf(work.values());
    boolean inParallel =
        tasks.size() >= WORTH_THREADS || !Collections.disjoint(onSumo, work.keySet());
    List<Step> steps =
        inParallel ? runInParallel(tasks) : tasks.stream().map(Supplier::get).toList();
    List<ServedEnvironment> stepped = List.copyOf(work.keySet());
    if (Boolean.TRUE.equals(request.packed())) {
      pack(stepped, steps, reply, packed);
      return;
    }
    reply.writeArrayFieldStart("steps");
    for (int i = 0; i < steps.size(); i++) {
      stepped.get(i).places().write(steps.get(i), reply);
    }
    reply.writeEndArray();
  }

  /** Printing and parsing the numbers as text would cost more than simulating them. */
  private static void pack(
      List<ServedEnvironment> stepped, List<Step> steps, JsonGenerator reply, OutputStream packed)
      throws IOException {
    int size = stepped.stream().mapToInt(served -> served.places().packedBytes()).sum();
    ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    reply.writeArrayFieldStart("summaries");
    for (int i = 0; i < steps.size(); i++) {
      stepped.get(i).places().pack(steps.get(i), bytes);
      if (steps.get(i).done()) {
        reply.writeRawValue(steps.get(i).result().orElseThrow().toJson());
      }
    }
    reply.writeEndArray();
    reply.writeNumberField("bytes", size);
    packed.write(bytes.array());
  }

  /** Reports a failure only once all have ended, so that none overlaps the next request. */
  private static List<Step> runInParallel(List<Supplier<Step>> tasks) {
    List<Supplier<Step>> ended = tasks.parallelStream().map(Operations::runAndKeep).toList();
    return ended.stream().map(Supplier::get).toList();
  }

  private static Supplier<Step> runAndKeep(Supplier<Step> task) {
    try {
      Step step = task.get();
      return () -> step;
    } catch (RuntimeException failed) {
      return () -> {
        throw failed;
      };
    }
  }

  private static void report(ServedEnvironment served, JsonGenerator reply) throws IOException {
    ComparisonResult result = served.environment().report();
    reply.writePOJOField("warnings", result.warnings());
    reply.writeStringField("report", result.report().toString());
  }

  private void startRecording(Requests.StartRecording request) {
    find("env", request.env())
        .environment()
        .record(path("out", request.out()), request.name(), System.err::println);
  }

  private void close(ServedEnvironment served) {
    open.values().remove(served);
    onSumo.remove(served);
    served.environment().close();
  }

  private ServedEnvironment find(JsonNode fields) {
    return find("env", Requests.read(fields, Requests.OnEnvironment.class).env());
  }

  private ServedEnvironment find(String field, long id) {
    ServedEnvironment served = open.get(id);
    if (served == null) {
      throw Requests.error(field, "is not an open environment.");
    }
    return served;
  }

  private static Simulator simulator(String name) {
    return Arrays.stream(Simulator.values())
        .filter(simulator -> simulator.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> Requests.error("plant", "must be sumo, micro, lmetanet or metanet."));
  }

  private static Path path(String field, String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException invalid) {
      throw Requests.error(field, "is not a path: " + invalid.getReason() + ".");
    }
  }

  /** JSON's numbers, lists and objects are HOCON too. */
  private static String assignment(String key, JsonNode value) {
    return key + "=" + (value.isTextual() ? value.asText() : value.toString());
  }
}
