package org.weft.learner.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.FusedNetwork;
import org.weft.agents.network.fused.Vectors;
import org.weft.agents.network.fused.Weights;

/**
 * Runs the fused kernels on several threads, without allocating.
 *
 * <p>A batch is split into a fixed number of shards. Each sums its own gradient, and the shards are
 * added in order, so the result does not depend on how many threads there are or on which took
 * what.
 */
final class FusedEngine implements Engine {
  private static final int SHARDS = 8;

  private final Worker[] workers;
  private final float[][] shardGradients;
  private final AtomicInteger nextShard = new AtomicInteger();
  private @Nullable Weights weights;
  private List<? extends Sequence> batch = List.of();
  private boolean differentiating;

  FusedEngine(Architecture architecture, int maxSteps, int threads) {
    workers = new Worker[Math.min(threads, SHARDS)];
    Arrays.setAll(workers, w -> new Worker(architecture.newNetwork(maxSteps)));
    shardGradients = new float[SHARDS][workers[0].network.layout().size()];
  }

  @Override
  public void evaluate(Weights weights, List<? extends Sequence> batch) {
    run(weights, batch, false);
  }

  @Override
  public void differentiate(Weights weights, List<? extends Sequence> batch, float[] gradient) {
    run(weights, batch, true);
    Arrays.fill(gradient, 0);
    for (int shard = 0; shard < shards(); shard++) {
      Vectors.add(shardGradients[shard], 0, gradient, 0, gradient.length);
    }
  }

  private int shards() {
    return Math.min(SHARDS, batch.size());
  }

  /**
   * The caller works too, and takes back what no other thread has begun, so a busy pool is safe.
   */
  private void run(Weights weights, List<? extends Sequence> batch, boolean differentiating) {
    this.weights = weights;
    this.batch = batch;
    this.differentiating = differentiating;
    nextShard.set(0);
    int active = Math.min(workers.length, shards());
    for (int w = 1; w < active; w++) {
      workers[w].reinitialize();
      workers[w].fork();
    }
    workers[0].compute();
    for (int w = active - 1; w >= 1; w--) {
      workers[w].join();
    }
  }

  @SuppressWarnings("serial") // A task is never serialised.
  private final class Worker extends RecursiveAction {
    private final FusedNetwork network;

    Worker(FusedNetwork network) {
      this.network = network;
    }

    @Override
    protected void compute() {
      for (int s = nextShard.getAndIncrement(); s < shards(); s = nextShard.getAndIncrement()) {
        if (differentiating) {
          Arrays.fill(shardGradients[s], 0);
        }
        for (int i = s; i < batch.size(); i += SHARDS) {
          pass(Objects.requireNonNull(weights), batch.get(i), shardGradients[s]);
        }
      }
    }

    private void pass(Weights current, Sequence sequence, float[] gradient) {
      network.forward(current, sequence.inputs, sequence.steps, sequence.memory, sequence.outputs);
      if (differentiating) {
        sequence.differentiateLoss();
        network.backward(
            current,
            sequence.inputs,
            sequence.steps,
            sequence.outputGradient,
            gradient,
            sequence.inputGradient());
      }
    }
  }
}
