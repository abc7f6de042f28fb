package org.weft.cli.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenarios;

/** Writes the inputs on which commands are timed. Each is made once, when it is first needed. */
final class BenchmarkInputs {
  private static final String WEAVE =
      """
      { id = g#, length = 500, lanes = 3, gantry = true }
      { id = a#, length = 300, lanes = 3 }
      { id = w#, length = 320, lanes = 4, on-ramp { id = on#, metered = true, storage = 80 }, off-ramp { id = off# } }
      { id = d#, length = 600, lanes = 3 }
      """;
  static final int START_H = 7;

  private final Path folder;

  BenchmarkInputs(Path folder) {
    this.folder = folder;
  }

  /** A scenario with a row of equal weaves, whose demand rises and falls in every hour. */
  Path road(int weaves, int hours) {
    String name = weaves + "-weaves-" + hours + "-hours";
    StringBuilder segments = new StringBuilder();
    StringBuilder demand = new StringBuilder("time,main");
    for (int weave = 1; weave <= weaves; weave++) {
      segments.append(WEAVE.replace("#", Integer.toString(weave)));
      demand.append(",on" + weave + ",off" + weave);
    }
    for (int half = 0; half <= 2 * hours; half++) {
      boolean peak = half % 2 == 1;
      demand.append("\n" + TimeOfDay.format(3600 * START_H + 1800 * half));
      demand.append(peak ? ",4400" : ",2600").append((peak ? ",1200" : ",700").repeat(2 * weaves));
    }
    write(name + ".csv", demand + "\n");
    return write(
        name + ".conf",
        "corridor { speed-limit = 80, segments = [\n%s] }\ndemand = \"%s.csv\"\n"
            .formatted(segments, name));
  }

  /** The folder of a run of {@code feedback} on L-METANET. */
  Path run(int weaves, int hours) {
    Path out = folder.resolve("run-" + weaves + "-" + hours);
    if (!Files.exists(out)) {
      Experiment.on(road(weaves, hours).toString())
          .simulator(Simulator.LMETANET)
          .run("feedback", out);
    }
    return out;
  }

  /** The loops' readings from such a run. */
  Path detectors(int weaves, int hours) {
    return run(weaves, hours).resolve("detectors.csv");
  }

  /** The folder of a run of five minutes on SUMO. */
  Path sumoRun(int weaves) {
    Path out = folder.resolve("sumo-run-" + weaves);
    if (!Files.exists(out)) {
      Experiment.on(road(weaves, 1).toString()).to("07:05").run("none", out);
    }
    return out;
  }

  /** A file of variants that differ in the drivers' compliance. */
  Path variants(int count) {
    return write(
        count + "-variants.conf",
        shares(count).stream()
            .map(
                share ->
                    "\"obey-%s\" { controller = feedback, set { fleet.hdv-compliance = %s } }"
                        .formatted(share.replace(".", ""), share))
            .collect(Collectors.joining("\n", "variants {\n", "\n}\n")));
  }

  /** Different values between 0 and 1. */
  static List<String> shares(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> Double.toString((double) i / count))
        .toList();
  }

  /** A table of labelled samples, whose risk depends on two of its five features. */
  Path features(int samples) {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("a,b,c,d,e,label\n");
    for (int sample = 0; sample < samples; sample++) {
      double[] features = DoubleStream.generate(random::nextGaussian).limit(5).toArray();
      Arrays.stream(features).forEach(value -> table.append((float) value).append(','));
      double risk = 1 / (1 + Math.exp(1 - features[0] + features[1]));
      table.append(random.nextDouble() < risk ? "1\n" : "0\n");
    }
    return write(samples + "-samples.csv", table.toString());
  }

  /** What asks {@code weft serve} for an episode on one weave, without residuals. */
  Path requests(int hours) {
    int steps = Scenarios.load(road(1, hours).toString()).timing().steps();
    String road = new ObjectMapper().valueToTree(road(1, hours).toString()).toString();
    return write(
        steps + "-steps.jsonl",
        "{\"op\": \"open\", \"plant\": \"lmetanet\", \"baseline\": \"feedback\", \"scenario\": "
            + road
            + "}\n"
            + "{\"op\": \"step\", \"envs\": [{\"env\": 0, \"seed\": 1}]}\n"
            + "{\"op\": \"step\", \"envs\": [{\"env\": 0, \"actions\": [0, 0, 0, 0]}]}\n"
                .repeat(steps));
  }

  private Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }
}
