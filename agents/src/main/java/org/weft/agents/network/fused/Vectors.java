package org.weft.agents.network.fused;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Element-wise kernels. Every length is a multiple of {@link Architecture#SIZE_STEP}.
 *
 * <p>The kernels of this package use only exactly rounded operations in a fixed order. The Vector
 * API's own exponential and lane sum are avoided, because their results change when the JIT
 * compiles them, and a resumed training must repeat bit for bit. No vector crosses a method
 * boundary, where it would be boxed.
 */
public final class Vectors {
  /** At most eight lanes, so that small layers fill them on every processor. */
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > Architecture.SIZE_STEP
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  private Vectors() {}

  /** {@code sum += a}. */
  public static void add(float[] a, int aAt, float[] sum, int sumAt, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(SPECIES, a, aAt + i)
          .add(FloatVector.fromArray(SPECIES, sum, sumAt + i))
          .intoArray(sum, sumAt + i);
    }
  }

  /** {@code sum += factor * a}. */
  public static void addScaled(
      float factor, float[] a, int aAt, float[] sum, int sumAt, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(SPECIES, a, aAt + i)
          .mul(factor)
          .add(FloatVector.fromArray(SPECIES, sum, sumAt + i))
          .intoArray(sum, sumAt + i);
    }
  }

  /**
   * {@code sum += a}, with a shortened to a norm.
   *
   * @return whether it was added, which it is not unless it is finite
   */
  public static boolean addClipped(float[] a, double maxNorm, float[] sum) {
    double norm = norm(a);
    if (Double.isFinite(norm)) {
      addScaled(clipFactor(norm, maxNorm), a, 0, sum, 0, a.length);
    }
    return Double.isFinite(norm);
  }

  /** The Euclidean length. */
  static double norm(float[] a) {
    return Math.sqrt(dot(a, 0, a, 0, a.length, new float[Architecture.SIZE_STEP]));
  }

  /** The factor that shortens a vector of some norm to at most another. */
  static float clipFactor(double norm, double maxNorm) {
    return norm > maxNorm ? (float) (maxNorm / norm) : 1;
  }

  /** {@code product = a * b}. */
  static void multiply(
      float[] a, int aAt, float[] b, int bAt, float[] product, int productAt, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(SPECIES, a, aAt + i)
          .mul(FloatVector.fromArray(SPECIES, b, bAt + i))
          .intoArray(product, productAt + i);
    }
  }

  /** {@code sum += a * b}. */
  static void addProduct(
      float[] a, int aAt, float[] b, int bAt, float[] sum, int sumAt, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(SPECIES, a, aAt + i)
          .mul(FloatVector.fromArray(SPECIES, b, bAt + i))
          .add(FloatVector.fromArray(SPECIES, sum, sumAt + i))
          .intoArray(sum, sumAt + i);
    }
  }

  /** The sum of {@code a * b}, using {@link Architecture#SIZE_STEP} floats of scratch. */
  static float dot(float[] a, int aAt, float[] b, int bAt, int length, float[] scratch) {
    for (int lane = 0; lane < Architecture.SIZE_STEP; lane += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int i = lane; i < length; i += Architecture.SIZE_STEP) {
        sum =
            FloatVector.fromArray(SPECIES, a, aAt + i)
                .mul(FloatVector.fromArray(SPECIES, b, bAt + i))
                .add(sum);
      }
      sum.intoArray(scratch, lane);
    }
    return ((scratch[0] + scratch[1]) + (scratch[2] + scratch[3]))
        + ((scratch[4] + scratch[5]) + (scratch[6] + scratch[7]));
  }
}
