/**
 * Fits risk equations to labelled merges and diverges with XGBoost, SHAP and a logit (section
 * 4.2.1). It may use {@code model} and the packages below, and alone uses XGBoost.
 */
@NullMarked
package org.weft.roads.risk;

import org.jspecify.annotations.NullMarked;
