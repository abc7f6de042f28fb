package org.weft.learner.engine;

import org.jspecify.annotations.Nullable;
import org.weft.agents.network.fused.Architecture;

/**
 * Successive inputs of a network, with room for its outputs. A subclass says what loss the outputs
 * carry, so that every engine minimises the same one. Arrays are laid out step after step.
 */
public class Sequence {
  public final Architecture architecture;
  public final int steps;
  public final float[] inputs;
  public final float[] outputs;

  /** The memory before the first step, which an engine turns into that after the last. */
  public final float[] memory;

  /** The loss's gradient with respect to the outputs. */
  public final float[] outputGradient;

  /** Makes room for so many steps. */
  public Sequence(Architecture architecture, int steps, float[] memory) {
    this.architecture = architecture;
    this.steps = steps;
    this.memory = memory;
    inputs = new float[steps * architecture.inputs()];
    outputs = new float[steps * architecture.outputs()];
    outputGradient = new float[outputs.length];
  }

  /** A sequence that starts from an empty memory of its own. */
  public Sequence(Architecture architecture, int steps) {
    this(architecture, steps, new float[architecture.memory()]);
  }

  /**
   * Fills {@link #outputGradient} from {@link #outputs}; any thread may call it. By default the
   * gradient is left as it was set, which makes the loss linear in the outputs.
   */
  protected void differentiateLoss() {}

  /** Where the loss's gradient with respect to the inputs should go, if it is wanted. */
  protected float @Nullable [] inputGradient() {
    return null;
  }
}
