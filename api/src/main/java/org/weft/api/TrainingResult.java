package org.weft.api;

import java.nio.file.Path;
import java.util.List;

/**
 * A finished training.
 *
 * @param episodes how many episodes it has had, resumed ones included
 * @param policy the file to give to {@link Experiment#policy(Path)}
 * @param warnings what to know before trusting it, as in its {@code summary.json}
 * @param report its report
 */
public record TrainingResult(int episodes, Path policy, List<String> warnings, Path report) {}
