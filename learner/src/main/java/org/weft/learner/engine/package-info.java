/**
 * The two ways to evaluate and differentiate a network: fused kernels and SameDiff. It is the only
 * package that uses ND4J for training.
 */
@NullMarked
package org.weft.learner.engine;

import org.jspecify.annotations.NullMarked;
