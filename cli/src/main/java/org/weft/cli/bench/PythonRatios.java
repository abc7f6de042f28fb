package org.weft.cli.bench;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.weft.api.Environment;
import org.weft.api.EnvironmentOptions;
import org.weft.api.Simulator;
import org.weft.api.Step;
import org.weft.model.scenario.Scenarios;

/** What the Python client costs, against the Java API on one thread. Both take random actions. */
public final class PythonRatios {
  private static final String TARGET = "at least 0.8";
  private static final int COPIES = 64;

  /** Episodes, by which time the compiler has all but finished. */
  private static final int WARM_UP = 50 * COPIES;

  private static final int TURN = 4 * COPIES;
  private static final int TURNS = 5;

  /** Some steps, and what they took. */
  private record Work(long steps, double elapsedS, double cpuS) {
    Work plus(Work more) {
      return new Work(steps + more.steps, elapsedS + more.elapsedS, cpuS + more.cpuS);
    }
  }

  private interface Stepper {
    /** Runs so many episodes, and returns the steps made. */
    long run(int episodes) throws IOException;
  }

  private PythonRatios() {}

  /** Needs a clone, and Gymnasium in {@code python3} or in the one that WEFT_PYTHON names. */
  public static void vectorEnvironment(Consumer<Ratio> results) {
    Work python = new Work(0, 0, 0);
    Work java = python;
    try (Environment road = Environment.open("weave", EnvironmentOptions.on(Simulator.LMETANET))) {
      Process client = startPython();
      try (BufferedWriter requests = client.outputWriter();
          BufferedReader replies = client.inputReader()) {
        Stepper inPython = episodes -> pythonSteps(requests, replies, episodes);
        Stepper inJava = episodes -> javaSteps(road, episodes);
        inPython.run(WARM_UP);
        inJava.run(WARM_UP);
        // They take turns, so that other work on the machine slows both alike.
        for (int turn = 0; turn < TURNS; turn++) {
          python = python.plus(measure(inPython, client.toHandle()));
          java = java.plus(measure(inJava, ProcessHandle.current()));
        }
      }
    } catch (IOException failed) {
      System.err.println("weft: " + failed.getMessage());
    }
    String name = "A Python vector environment against the Java API";
    results.accept(
        new Ratio(
            name, python.steps / python.elapsedS, java.steps / java.elapsedS, "steps/s", TARGET));
    results.accept(
        new Ratio(
            "The same for each CPU second, the server's included",
            python.steps / python.cpuS,
            java.steps / java.cpuS,
            "steps/s",
            TARGET));
  }

  private static Work measure(Stepper stepper, ProcessHandle process) throws IOException {
    double cpuBefore = cpuS(process);
    long start = System.nanoTime();
    long steps = stepper.run(TURN);
    return new Work(steps, (System.nanoTime() - start) / 1e9, cpuS(process) - cpuBefore);
  }

  private static double cpuS(ProcessHandle process) {
    return Stream.concat(Stream.of(process), process.descendants())
        .flatMap(each -> each.info().totalCpuDuration().stream())
        .mapToDouble(cpu -> cpu.toNanos() / 1e9)
        .sum();
  }

  private static long javaSteps(Environment road, int episodes) {
    SplittableRandom random = new SplittableRandom(1001);
    int agents = road.agents().size();
    long steps = 0;
    for (int episode = 0; episode < episodes; episode++) {
      for (Step step = road.reset(random.nextLong()); !step.done(); steps++) {
        step = road.step(random.doubles(agents, -1, 1).toArray());
      }
    }
    return steps;
  }

  private static long pythonSteps(BufferedWriter requests, BufferedReader replies, int episodes)
      throws IOException {
    requests.write(episodes / COPIES + "\n");
    requests.flush();
    String steps = replies.readLine();
    if (steps == null) {
      throw new IOException("Python could not run the benchmark. Its own message is above.");
    }
    return Long.parseLong(steps);
  }

  private static Process startPython() throws IOException {
    Path home = Scenarios.shippedFolder().resolveSibling("");
    ProcessBuilder python =
        new ProcessBuilder(
                System.getenv().getOrDefault("WEFT_PYTHON", "python3"),
                home.resolve("python/benchmarks/vector_speed.py").toString(),
                String.valueOf(COPIES))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    python.environment().put("PYTHONPATH", home.resolve("python/src").toString());
    python.environment().putIfAbsent("WEFT", home.toString());
    return python.start();
  }
}
