package org.weft.cli.bench;

import java.lang.ref.Reference;
import java.util.function.Consumer;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Predictor;

/** The ratios that need no SUMO. */
public final class KernelRatios {
  private static final int BUDGET_FACTOR = 50;

  private KernelRatios() {}

  /** The vector predictor against the scalar one. */
  public static void predictor(Consumer<Ratio> results) {
    int width = Predictor.vectorWidth();
    results.accept(
        new Ratio(
            "Scalar against batched prediction, " + width + " lanes",
            1e9 * perUnit(Kernel.SCALAR_PREDICTION),
            1e9 * perUnit(Kernel.VECTOR_PREDICTION),
            "ns a cell and step",
            ">= 8 (AVX-512: 15)"));
  }

  /** The solver against one with a far larger budget. */
  public static void solver(Consumer<Ratio> results) {
    Scenario peak = BenchmarkScenarios.peak();
    results.accept(
        new Ratio(
            "Gain of the default solve against 50 times the budget",
            100 * MpcWorkloads.gainShare(peak, BenchmarkScenarios.congested(peak), BUDGET_FACTOR),
            100,
            "%",
            ">= 0.95"));
  }

  /** The fused engine against SameDiff. */
  public static void networks(Consumer<Ratio> results) {
    results.accept(
        timed(
            "SameDiff against fused: PPO update",
            Kernel.SAMEDIFF_UPDATE,
            Kernel.FUSED_UPDATE,
            ">= 40"));
    results.accept(
        timed(
            "SameDiff against fused: inference step",
            Kernel.SAMEDIFF_INFERENCE,
            Kernel.FUSED_INFERENCE,
            ">= 100"));
  }

  /** A corridor ten times as long, with 120 agents. */
  public static void scale(Consumer<Ratio> results) {
    String longer = "Ten times the corridor: ";
    results.accept(
        timed(
            longer + "prediction time", Kernel.LONG_PREDICTION, Kernel.SHORT_PREDICTION, "<= 12"));
    results.accept(
        held(longer + "prediction memory", Kernel.LONG_PREDICTION, Kernel.SHORT_PREDICTION));
    results.accept(timed(longer + "update time", Kernel.LONG_UPDATE, Kernel.FUSED_UPDATE, "<= 12"));
    results.accept(held(longer + "update memory", Kernel.LONG_UPDATE, Kernel.FUSED_UPDATE));
  }

  private static double perUnit(Kernel kernel) {
    return KernelBenchmark.seconds(kernel) / kernel.prepare().units();
  }

  private static Ratio timed(String measure, Kernel slow, Kernel fast, String target) {
    return new Ratio(
        measure,
        1e3 * KernelBenchmark.seconds(slow),
        1e3 * KernelBenchmark.seconds(fast),
        "ms",
        target);
  }

  private static Ratio held(String measure, Kernel large, Kernel small) {
    return new Ratio(measure, heldMb(large), heldMb(small), "MB", "<= 12");
  }

  /** The first copy loads what all copies share, so the second is measured. */
  private static double heldMb(Kernel kernel) {
    afterOneRun(kernel);
    double before = ElapsedTime.liveHeapMb();
    Kernel.Prepared work = afterOneRun(kernel);
    try {
      return ElapsedTime.liveHeapMb() - before;
    } finally {
      Reference.reachabilityFence(work);
    }
  }

  private static Kernel.Prepared afterOneRun(Kernel kernel) {
    Kernel.Prepared work = kernel.prepare();
    double unused = work.run().getAsDouble();
    return work;
  }
}
