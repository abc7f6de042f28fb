/**
 * Estimates binary logits with fixed and random parameters (section 4.2.2). It may use {@code
 * model.risk} and Hipparchus, and reads no files.
 */
@NullMarked
package org.weft.roads.risk.logit;

import org.jspecify.annotations.NullMarked;
