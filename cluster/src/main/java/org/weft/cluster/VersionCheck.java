package org.weft.cluster;

import com.typesafe.config.Config;
import org.apache.pekko.cluster.ConfigValidation;
import org.apache.pekko.cluster.JoinConfigCompatChecker;
import org.apache.pekko.japi.Util;
import scala.collection.immutable.Seq;

/** Keeps nodes of different builds apart, through Pekko's check at joining. */
public final class VersionCheck extends JoinConfigCompatChecker {
  static final String KEY = "weft.version";

  /** This node's version and build. */
  static String ours() {
    return Versions.weft() + ", build " + Versions.build();
  }

  @Override
  public Seq<String> requiredKeys() {
    return Util.immutableSingletonSeq(KEY);
  }

  @Override
  public ConfigValidation check(Config toCheck, Config actual) {
    return JoinConfigCompatChecker.fullMatch(requiredKeys(), toCheck, actual);
  }
}
