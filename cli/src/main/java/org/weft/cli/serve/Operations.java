package org.weft.cli.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private final Map<Long, ServedEnvironment> open = new HashMap<>();
  private final Set<ServedEnvironment> onSumo = new HashSet<>();
  private long nextId;

  /** Writes the fields of a request's reply. */
  void perform(RequestFields request, JsonGenerator reply) throws IOException {
    switch (request.text("op")) {
      case "open" -> open(request, reply);
      case "step" -> step(request.allowing("id", "op", "envs").objects("envs"), reply);
      case "speeds" -> find(request.allowing("id", "op", "env")).writeSpeeds(reply);
      case "record" ->
          find(request.allowing("id", "op", "env", "out", "name"))
              .environment()
              .record(request.path("out"), request.text("name"), System.err::println);
      case "report" -> report(find(request.allowing("id", "op", "env")), reply);
      case "close" -> close(request.allowing("id", "op", "env"));
      default ->
          throw request.error("op", "must be open, step, speeds, record, report, close or exit.");
    }
  }

  @Override
  public void close() {
    open.values().forEach(served -> served.environment().close());
  }

  private void open(RequestFields request, JsonGenerator reply) throws IOException {
    request.allowing(
        "id", "op", "count", "scenario", "plant", "baseline", "faults", "demand", "settings");
    long count = request.has("count") ? request.integer("count") : 1;
    if (count < 1 || count > MAX_ENVIRONMENTS - open.size()) {
      throw request.error("count", "must be from 1 to " + (MAX_ENVIRONMENTS - open.size()) + ".");
    }
    EnvironmentOptions options =
        new EnvironmentOptions(
            simulator(request),
            request.optionalText("baseline"),
            request.has("faults") ? Optional.of(request.path("faults")) : Optional.empty());
    List<String> settings = new ArrayList<>(request.assignments("settings"));
    if (request.has("demand")) {
      settings.add("run.demand=" + RequestFields.asSetting(request.json().get("demand")));
    }
    Environment first =
        Environment.open(
            request.path("scenario").toString(), options, settings.toArray(String[]::new));

    reply.writeArrayFieldStart("envs");
    for (int i = 0; i < count; i++) {
      ServedEnvironment served = new ServedEnvironment(first.copy());
      open.put(nextId, served);
      if (options.simulator() == Simulator.SUMO) {
        onSumo.add(served);
      }
      reply.writeNumber(nextId++);
    }
    reply.writeEndArray();
    new ServedEnvironment(first).writeDescription(reply);
  }

  /** Every item is checked before any runs, so a refused request changes nothing. */
  private void step(List<RequestFields> items, JsonGenerator reply) throws IOException {
    Map<ServedEnvironment, Supplier<Step>> work = new LinkedHashMap<>();
    for (RequestFields item : items) {
      ServedEnvironment served = find(item);
      if (work.put(served, served.prepare(item)) != null) {
        throw item.error("env", "stands twice in this request.");
      }
    }
    List<Supplier<Step>> tasks = List.copyOf(work.values());
    // A model's step takes less time than handing it to another thread.
    boolean inParallel = !Collections.disjoint(onSumo, work.keySet());
    Iterator<Step> steps =
        (inParallel ? runInParallel(tasks) : tasks.stream().map(Supplier::get).toList()).iterator();
    reply.writeArrayFieldStart("steps");
    for (ServedEnvironment served : work.keySet()) {
      served.writeStep(steps.next(), reply);
    }
    reply.writeEndArray();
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

  private void close(RequestFields request) {
    ServedEnvironment served = find(request);
    open.remove(request.integer("env"));
    onSumo.remove(served);
    served.environment().close();
  }

  private ServedEnvironment find(RequestFields fields) {
    ServedEnvironment served = open.get(fields.integer("env"));
    if (served == null) {
      throw fields.error("env", "is not an open environment.");
    }
    return served;
  }

  private static Simulator simulator(RequestFields request) {
    String name = request.optionalText("plant").orElse("sumo");
    return Arrays.stream(Simulator.values())
        .filter(simulator -> simulator.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> request.error("plant", "must be sumo, micro, lmetanet or metanet."));
  }
}
