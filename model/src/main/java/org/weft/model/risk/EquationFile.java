package org.weft.model.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weft.model.input.HoconFile;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;

/** Reads and writes the HOCON file of equations that a segment's {@code risk} can name. */
public final class EquationFile {
  private static final int FORMAT = 2;
  private static final double MAX_MAGNITUDE = 1e9;
  private static final double MIN_SD = 1e-9;
  private static final String HEADING =
      """
      # Risk equations for Weft. Name this file in a segment's "risk".
      # Feature Xij is factor X in lane i (1 is outermost) and third j (1 is upstream): D density (veh/km),
      # S mean speed (m/s), F flow (veh/h), M maximum speed (m/s), O vehicles above the speed limit.
      """;

  private EquationFile() {}

  /**
   * Reads a file's content.
   *
   * @param source the file's name, for messages
   * @throws org.weft.model.input.BadInputException if it is malformed or of a newer format
   */
  public static RiskEquations read(String source, byte[] content) {
    String text = InputFiles.decode(source, content);
    Settings file = new Settings(HoconFile.resolve(HoconFile.parse(source, text)));
    if (file.integer("format", 1, Integer.MAX_VALUE) > FORMAT) {
      throw file.error("format", "is newer than this version of Weft reads. Upgrade Weft.");
    }
    file.allowOnly(List.of("format", "by-ramps", "merge", "diverge"));
    return pair(file);
  }

  /** The text of a file that {@link #read} turns back into the same equations. */
  public static String write(RiskEquations equations) {
    return HEADING
        + ("format = " + FORMAT + "\n")
        + (equations.byRamps() ? "by-ramps = true\n" : "")
        + equations.merge().map(merge -> block("merge", merge)).orElse("")
        + equations.diverge().map(diverge -> block("diverge", diverge)).orElse("");
  }

  static RiskEquations pair(Settings block) {
    if (!block.has("merge") && !block.has("diverge")) {
      throw block.error("merge", "is missing, and so is diverge. Give at least one equation.");
    }
    return new RiskEquations(
        optional(block, "merge"),
        optional(block, "diverge"),
        block.has("by-ramps") && block.flag("by-ramps"));
  }

  private static Optional<RiskEquation> optional(Settings file, String key) {
    return file.has(key) ? Optional.of(equation(file.block(key))) : Optional.empty();
  }

  private static RiskEquation equation(Settings block) {
    block.allowOnly(List.of("intercept", "terms"));
    List<RiskTerm> terms = new ArrayList<>();
    for (Settings entry : block.blocks("terms")) {
      RiskTerm term = term(entry);
      if (terms.stream().anyMatch(earlier -> earlier.feature().equals(term.feature()))) {
        throw entry.error("feature", term.feature().name() + " is listed twice. Remove one.");
      }
      terms.add(term);
    }
    return new RiskEquation(block.number("intercept", -MAX_MAGNITUDE, MAX_MAGNITUDE), terms);
  }

  private static RiskTerm term(Settings block) {
    block.allowOnly(List.of("feature", "mean", "sd", "beta", "beta-sd", "centred"));
    String wanted = "must be D, S, F, M or O, then a lane (1-9) and a third (1-3), such as D12.";
    return new RiskTerm(
        Feature.parse(block.text("feature")).orElseThrow(() -> block.error("feature", wanted)),
        block.number("mean", -MAX_MAGNITUDE, MAX_MAGNITUDE),
        block.number("sd", MIN_SD, MAX_MAGNITUDE),
        block.number("beta", -MAX_MAGNITUDE, MAX_MAGNITUDE),
        block.has("beta-sd") ? block.number("beta-sd", 0, MAX_MAGNITUDE) : 0,
        !block.has("centred") || block.flag("centred"));
  }

  private static String block(String key, RiskEquation equation) {
    StringBuilder text = new StringBuilder("\n" + key + " {\n");
    text.append("  intercept = ").append(equation.intercept()).append("\n  terms = [\n");
    for (RiskTerm term : equation.terms()) {
      text.append("    { feature = ").append(term.feature().name());
      text.append(", mean = ").append(term.mean());
      text.append(", sd = ").append(term.sd());
      text.append(", beta = ").append(term.beta());
      text.append(term.betaSd() == 0 ? "" : ", beta-sd = " + term.betaSd());
      text.append(term.centred() ? "" : ", centred = false").append(" }\n");
    }
    return text.append("  ]\n}\n").toString();
  }
}
