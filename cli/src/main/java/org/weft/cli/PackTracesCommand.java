package org.weft.cli;

import java.nio.file.Path;
import java.util.List;
import org.weft.api.study.TracePacking;
import org.weft.model.output.Plural;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code weft pack-traces}. */
@Command(
    name = "pack-traces",
    description = "Copy explore's traces into small archives, which fit-policy also reads.",
    footer = "%nExample:%n  weft pack-traces runs/traces --out traces/packed")
final class PackTracesCommand implements Runnable {
  @Parameters(paramLabel = "TRACES", arity = "1..*", description = "Folders that explore wrote.")
  private List<Path> folders = List.of();

  @Mixin private OutputFolder out = new OutputFolder();

  @Override
  public void run() {
    int count = new TracePacking(folders).run(out.path, out.overwrite);
    System.out.printf("%s holds the traces of %s.%n", out.path, Plural.of(count, "episode"));
  }
}
