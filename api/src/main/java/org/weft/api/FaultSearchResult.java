package org.weft.api;

import java.nio.file.Path;

/**
 * A finished search for the worst faults.
 *
 * @param plan the file to give to {@link Experiment#faults}. It may hold no fault
 * @param confirmation the variant {@code worst} against {@code healthy}, on fresh seeds, with the
 *     search's conclusion and report
 */
public record FaultSearchResult(Path plan, ComparisonResult confirmation) {}
