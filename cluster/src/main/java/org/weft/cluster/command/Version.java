package org.weft.cluster.command;

import org.weft.cluster.Versions;
import picocli.CommandLine.IVersionProvider;

/** The answer to {@code --version}. */
public final class Version implements IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {"Weft " + Versions.weft()};
  }
}
