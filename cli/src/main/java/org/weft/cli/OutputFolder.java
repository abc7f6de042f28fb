package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioFiles;
import org.weft.model.store.LockedFolder;
import org.weft.model.table.Table;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where results go. Earlier ones are written over only when the user asks. */
final class OutputFolder {
  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where results go.")
  Path path = Path.of("");

  @Option(names = "--overwrite", description = "Write over Weft's earlier results in DIR.")
  boolean overwrite;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  private final List<Path> inputs = new ArrayList<>();

  /** Protects files that the command reads. Those that its own flags name are protected anyway. */
  OutputFolder protecting(Collection<Path> files) {
    inputs.addAll(files);
    return this;
  }

  /** Protects the files of a scenario that the command reads. */
  OutputFolder protecting(Scenario scenario) {
    return protecting(ScenarioFiles.of(scenario));
  }

  /**
   * Makes and locks the folder. Call it once the input has been checked, and before the long work.
   *
   * @param outputs the files and folders that the command writes directly in it, in whose names
   *     {@code *} stands for any text
   */
  LockedFolder lock(String... outputs) {
    Stream<Path> named = command.args().stream().flatMap(OutputFolder::pathsIn);
    List<Path> all = Stream.concat(inputs.stream(), named).toList();
    return LockedFolder.open(path, overwrite, List.of(outputs), all);
  }

  private static Stream<Path> pathsIn(ArgSpec argument) {
    return argument.typedValues().stream()
        .flatMap(value -> value instanceof Collection<?> list ? list.stream() : Stream.of(value))
        .flatMap(
            value -> value instanceof Path file ? Stream.of(Table.fileOf(file)) : Stream.empty());
  }
}
