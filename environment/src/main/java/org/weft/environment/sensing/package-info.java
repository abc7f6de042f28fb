/**
 * What the detectors report: injected faults, and the checks that repair them. It may use the
 * model.
 */
@NullMarked
package org.weft.environment.sensing;

import org.jspecify.annotations.NullMarked;
