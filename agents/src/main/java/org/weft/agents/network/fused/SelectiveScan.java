package org.weft.agents.network.fused;

import static org.weft.agents.network.fused.Architecture.Mamba.STEP_RANK;
import static org.weft.agents.network.fused.Vectors.LANES;
import static org.weft.agents.network.fused.Vectors.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Mamba's state-space layer. For each channel's input u and each of its states h,
 *
 * <pre>
 * h(t) = exp(-Δ(t)·rate)·h(t-1) + Δ(t)·B(t)·u(t)
 * y(t) = Σ C(t)·h(t) + skip·u(t)
 * </pre>
 *
 * where Δ, B and C are projections of u. States are stored [step][state][channel], and the last
 * step's are kept at the end of the memory.
 */
final class SelectiveScan {
  /** Δ starts log-uniform in this range: memories from a step or two to a whole peak. */
  private static final double MIN_FIRST_STEP = 0.01;

  private static final double MAX_FIRST_STEP = 0.5;

  private final int channels;
  private final int states;
  private final int block;
  private final Dense toLowRank;
  private final Dense toStep;
  private final Dense toWrite;
  private final Dense toRead;
  private final int logRate;
  private final int skip;

  private final float[] rate;
  private final float[] lowRank;
  private final float[] rawStep;
  private final float[] step;
  private final float[] write;
  private final float[] read;
  private final float[] drive;
  private final float[] decay;
  private final float[] history;

  private final float[] dLowRank;
  private final float[] dStep;
  private final float[] dWrite;
  private final float[] dRead;
  private final float[] dDrive;
  private final float[] dState;
  private final float[] scratch = new float[Architecture.SIZE_STEP];

  SelectiveScan(ParameterLayout layout, int channels, int states, int maxSteps) {
    this.channels = channels;
    this.states = states;
    block = states * channels;
    toLowRank = Dense.projection(layout, "step-rank", channels, STEP_RANK);
    toStep = new Dense(layout, "step", STEP_RANK, channels, 1, firstStepBias());
    toWrite = Dense.projection(layout, "write", channels, states);
    toRead = Dense.projection(layout, "read", channels, states);
    Initialiser wholeRates = Initialiser.each((state, random) -> StrictMath.log(state + 1));
    logRate = layout.add("log-rate", states, channels, wholeRates);
    skip = layout.add("skip", 1, channels, Initialiser.constant(1));

    rate = new float[block];
    lowRank = new float[maxSteps * STEP_RANK];
    rawStep = new float[maxSteps * channels];
    step = new float[maxSteps * channels];
    write = new float[maxSteps * states];
    read = new float[maxSteps * states];
    drive = new float[maxSteps * channels];
    decay = new float[maxSteps * block];
    history = new float[(maxSteps + 1) * block];
    dLowRank = new float[lowRank.length];
    dStep = new float[step.length];
    dWrite = new float[write.length];
    dRead = new float[read.length];
    dDrive = new float[drive.length];
    dState = new float[block];
  }

  void forward(Weights weights, float[] u, int steps, float[] memory, float[] y) {
    int length = steps * channels;
    toLowRank.forward(weights, u, lowRank, steps);
    toStep.forward(weights, lowRank, rawStep, steps);
    Activations.softplus(rawStep, step, length);
    toWrite.forward(weights, u, write, steps);
    toRead.forward(weights, u, read, steps);
    Vectors.multiply(step, 0, u, 0, drive, 0, length);

    System.arraycopy(weights.values(), logRate, rate, 0, block);
    Activations.exp(1, rate, rate, block);
    multiplyStepsByRates(steps);
    Activations.exp(-1, decay, decay, steps * block);

    System.arraycopy(memory, memory.length - block, history, 0, block);
    for (int t = 0; t < steps; t++) {
      Vectors.multiply(u, t * channels, weights.values(), skip, y, t * channels, channels);
      advance(t, y);
    }
    System.arraycopy(history, steps * block, memory, memory.length - block, block);
  }

  /** Adds to the gradient with respect to the parameters, and overwrites du. */
  void backward(Weights weights, float[] u, float[] dy, int steps, float[] gradient, float[] du) {
    int length = steps * channels;
    Arrays.fill(dState, 0);
    Arrays.fill(dStep, 0, length, 0);
    Arrays.fill(dDrive, 0, length, 0);
    for (int t = steps - 1; t >= 0; t--) {
      int now = t * channels;
      Vectors.addProduct(dy, now, u, now, gradient, skip, channels);
      Vectors.multiply(dy, now, weights.values(), skip, du, now, channels);
      // What is written at a step is also read at that step.
      float direct = Vectors.dot(dy, now, drive, now, channels, scratch);
      for (int state = 0; state < states; state++) {
        int at = state * channels;
        int pick = t * states + state;
        dRead[pick] = Vectors.dot(dy, now, history, (t + 1) * block + at, channels, scratch);
        dWrite[pick] = Vectors.dot(dState, at, drive, now, channels, scratch) + read[pick] * direct;
        retreat(t, state, dy, gradient);
      }
    }
    Vectors.addProduct(dDrive, 0, step, 0, du, 0, length);
    Vectors.addProduct(dDrive, 0, u, 0, dStep, 0, length);

    float[] softplusSlope = dDrive;
    Activations.sigmoid(rawStep, softplusSlope, length);
    Vectors.multiply(dStep, 0, softplusSlope, 0, dStep, 0, length);
    toStep.backward(weights, lowRank, dStep, steps, gradient, dLowRank);
    toLowRank.backwardAdding(weights, u, dLowRank, steps, gradient, du);
    toWrite.backwardAdding(weights, u, dWrite, steps, gradient, du);
    toRead.backwardAdding(weights, u, dRead, steps, gradient, du);
  }

  private void multiplyStepsByRates(int steps) {
    for (int at = 0; at < block; at += LANES) {
      FloatVector rates = FloatVector.fromArray(SPECIES, rate, at);
      int channel = at % channels;
      for (int t = 0; t < steps; t++) {
        FloatVector.fromArray(SPECIES, step, t * channels + channel)
            .mul(rates)
            .intoArray(decay, t * block + at);
      }
    }
  }

  private void advance(int t, float[] y) {
    for (int i = 0; i < channels; i += LANES) {
      FloatVector input = FloatVector.fromArray(SPECIES, drive, t * channels + i);
      FloatVector output = FloatVector.fromArray(SPECIES, y, t * channels + i);
      for (int state = 0; state < states; state++) {
        int before = t * block + state * channels + i;
        FloatVector next =
            FloatVector.fromArray(SPECIES, decay, before)
                .mul(FloatVector.fromArray(SPECIES, history, before))
                .add(input.mul(write[t * states + state]));
        next.intoArray(history, before + block);
        output = next.mul(read[t * states + state]).add(output);
      }
      output.intoArray(y, t * channels + i);
    }
  }

  /**
   * Adds a step's output to a state's gradient, and carries that into the drive, and one step back
   * through the decay into Δ and the rate.
   */
  private void retreat(int t, int state, float[] dy, float[] gradient) {
    float written = write[t * states + state];
    float readOut = read[t * states + state];
    int now = t * channels;
    int at = state * channels;
    int before = t * block + at;
    for (int i = 0; i < channels; i += LANES) {
      FloatVector total =
          FloatVector.fromArray(SPECIES, dy, now + i)
              .mul(readOut)
              .add(FloatVector.fromArray(SPECIES, dState, at + i));
      total
          .mul(written)
          .add(FloatVector.fromArray(SPECIES, dDrive, now + i))
          .intoArray(dDrive, now + i);
      FloatVector carried = total.mul(FloatVector.fromArray(SPECIES, decay, before + i));
      carried.intoArray(dState, at + i);
      FloatVector lost =
          carried
              .mul(FloatVector.fromArray(SPECIES, history, before + i))
              .mul(FloatVector.fromArray(SPECIES, rate, at + i));
      FloatVector.fromArray(SPECIES, dStep, now + i).sub(lost).intoArray(dStep, now + i);
      FloatVector.fromArray(SPECIES, gradient, logRate + at + i)
          .sub(lost.mul(FloatVector.fromArray(SPECIES, step, now + i)))
          .intoArray(gradient, logRate + at + i);
    }
  }

  private static Initialiser firstStepBias() {
    return Initialiser.each(
        (row, random) -> {
          double range = MAX_FIRST_STEP / MIN_FIRST_STEP;
          double firstStep = MIN_FIRST_STEP * StrictMath.pow(range, random.nextDouble());
          return StrictMath.log(StrictMath.expm1(firstStep));
        });
  }
}
