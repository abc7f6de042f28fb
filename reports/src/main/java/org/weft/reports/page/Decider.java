package org.weft.reports.page;

import org.weft.environment.control.CommandLog;
import org.weft.model.input.Settings;

/** Names who had the last word on a command. */
public final class Decider {
  /** The guard, where it did more than round the command. */
  public static final String GUARD = "guard";

  private Decider() {}

  /** Of a command in a step's log. */
  public static String of(CommandLog command) {
    return of(Settings.nameOf(command.source()), Settings.nameOf(command.change()));
  }

  /** From a command's {@code source} in commands.csv, and its {@code reason} in guard.csv. */
  static String of(String source, String change) {
    return switch (change) {
      case "none", "rounding" -> source;
      case "stuck" -> "stuck device";
      default -> GUARD;
    };
  }
}
