package org.weft.cli.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.weft.api.Environment;
import org.weft.api.EnvironmentOptions;
import org.weft.api.Simulator;
import org.weft.api.Step;
import org.weft.model.scenario.Scenarios;

/** What the Python client costs, against the Java API on one thread. Both take random actions. */
public final class PythonRatios {
  private static final int COPIES = 64;
  private static final int SECONDS = 10;

  private PythonRatios() {}

  /** Needs a clone, and Gymnasium in {@code python3} or in the one that WEFT_PYTHON names. */
  public static void vectorEnvironment(Consumer<Ratio> results) {
    javaStepsPerSecond();
    results.accept(
        new Ratio(
            "A Python vector environment against the Java API",
            pythonStepsPerSecond(),
            javaStepsPerSecond(),
            "steps/s",
            "at least 0.5"));
  }

  private static double javaStepsPerSecond() {
    SplittableRandom random = new SplittableRandom(1001);
    long start = System.nanoTime();
    long steps = 0;
    try (Environment road = Environment.open("weave", EnvironmentOptions.on(Simulator.LMETANET))) {
      int agents = road.agents().size();
      while (System.nanoTime() - start < SECONDS * 1e9) {
        for (Step step = road.reset(random.nextLong()); !step.done(); steps++) {
          step = road.step(random.doubles(agents, -1, 1).toArray());
        }
      }
    }
    return steps * 1e9 / (System.nanoTime() - start);
  }

  /** NaN if Python cannot run it, which Python then explains. */
  private static double pythonStepsPerSecond() {
    Path home = Scenarios.shippedFolder().resolveSibling("");
    ProcessBuilder python =
        new ProcessBuilder(
                System.getenv().getOrDefault("WEFT_PYTHON", "python3"),
                home.resolve("python/benchmarks/vector_speed.py").toString(),
                String.valueOf(COPIES),
                String.valueOf(SECONDS))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    python.environment().put("PYTHONPATH", home.resolve("python/src").toString());
    python.environment().putIfAbsent("WEFT", home.toString());
    try (InputStream printed = python.start().getInputStream()) {
      String figure = new String(printed.readAllBytes(), StandardCharsets.UTF_8);
      return figure.isBlank() ? Double.NaN : Double.parseDouble(figure);
    } catch (IOException missing) {
      System.err.println("weft: " + missing.getMessage());
      return Double.NaN;
    }
  }
}
