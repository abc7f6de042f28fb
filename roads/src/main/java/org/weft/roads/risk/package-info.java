/**
 * Estimates risk equations from labelled merges and diverges with XGBoost, SHAP and a logit
 * (section 4.2.1). It alone uses XGBoost.
 */
@NullMarked
package org.weft.roads.risk;

import org.jspecify.annotations.NullMarked;
