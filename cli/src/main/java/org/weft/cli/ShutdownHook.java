package org.weft.cli;

/** Passes on to the cluster module's hook. */
final class ShutdownHook {
  private ShutdownHook() {}

  static void stops(Runnable cancel) {
    org.weft.cluster.command.ShutdownHook.stops(cancel);
  }
}
