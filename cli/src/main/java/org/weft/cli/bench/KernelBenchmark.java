package org.weft.cli.bench;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times each {@link Kernel} in a JVM of its own. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 5)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  /** JMH sets it. */
  @Param public Kernel kernel = Kernel.SOLVE;

  private DoubleSupplier work = () -> 0;

  /** Loads the scenario, outside the timing. */
  @Setup
  public void prepare() {
    work = kernel.prepare().run();
  }

  /** What is timed. */
  @Benchmark
  public double run() {
    return work.getAsDouble();
  }

  /** The seconds that one run of a kernel takes. */
  static double seconds(Kernel kernel) {
    Options options =
        new OptionsBuilder()
            .include(KernelBenchmark.class.getName())
            .param("kernel", kernel.name())
            .shouldFailOnError(true)
            .build();
    // JMH passes on each JVM's notice about the Vector API, even when it is told to be silent.
    try (PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)) {
      OutputFormat silence = OutputFormatFactory.createFormatInstance(nowhere, VerboseMode.SILENT);
      return new Runner(options, silence).runSingle().getPrimaryResult().getScore();
    } catch (RunnerException failed) {
      throw new IllegalStateException("JMH could not time " + kernel, failed);
    }
  }
}
