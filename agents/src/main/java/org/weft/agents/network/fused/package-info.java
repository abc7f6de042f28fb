/**
 * Mamba, perceptron and graph-attention networks as Vector API kernels, with their gradients. It
 * uses nothing but the JDK.
 */
@NullMarked
package org.weft.agents.network.fused;

import org.jspecify.annotations.NullMarked;
