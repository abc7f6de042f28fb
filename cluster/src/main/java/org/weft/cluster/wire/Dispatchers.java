package org.weft.cluster.wire;

import org.apache.pekko.actor.typed.DispatcherSelector;

/** Keeps long work off the default dispatcher, which the failure detector depends on. */
public final class Dispatchers {
  /** For actors that solve, learn or wait for SUMO. */
  public static final DispatcherSelector LONG_WORK =
      DispatcherSelector.fromConfig("weft.long-work-dispatcher");

  private Dispatchers() {}
}
