package org.weft.roads.importer;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigUtil;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.weft.environment.sumo.routes.ConfiguredTimes;
import org.weft.model.scenario.ImportRecord;

/** Writes a scenario's {@code network}: the user's files, and what the import found in them. */
record NetworkBlock(
    SumoConfiguration configuration,
    CorridorPlan plan,
    List<String> origins,
    List<String> warnings) {
  /** The text for a scenario in a folder, which must exist. */
  String write(Path folder) {
    ConfiguredTimes times = configuration.times();
    Stream<Path> traffic =
        Stream.of(configuration.routes(), configuration.additional(), configuration.included())
            .flatMap(List::stream);
    return """
        network {
          # Your files, counted from this folder. Copies go to each worker and into each run's folder.
          configuration = %s
          net = %s
          routes = %s
          additional = %s
          # Files that those read through <include> or a file attribute.
          included = %s
          # Your configuration's times in seconds. Flows that give none use them, whatever a run covers.
          begin = %s
          end = %s
          # Edges before the first segment, where the mainline's queue stands.
          approach = %s
          # Later mainline edges on which the main entry's vehicles start.
          origins = %s
          # Lanes of the segments' edges that belong to another road.
          side-lanes = %s
          # Options of your configuration that change how traffic behaves, with their names in quotes.
          # Others are refused.
          options {%s
          }
          # Every run repeats these. Delete those that you have dealt with.
          warnings = %s
          # Fingerprints of your files, by which Weft notices later edits.
          imported {
            configuration = "%s"
            net = "%s"
            traffic = %s
          }
        }"""
        .formatted(
            ConfigUtil.quoteString(pathFrom(folder, configuration.file())),
            ConfigUtil.quoteString(pathFrom(folder, configuration.net())),
            paths(folder, configuration.routes()),
            paths(folder, configuration.additional()),
            paths(folder, configuration.included()),
            ScenarioWriter.number(times.beginS()),
            times.endS().isPresent() ? ScenarioWriter.number(times.endS().getAsDouble()) : "null",
            ScenarioWriter.list(plan.approach()),
            ScenarioWriter.list(origins),
            ScenarioWriter.list(plan.road().sideLanes()),
            configuration.keptOptions().entrySet().stream()
                .map(
                    option ->
                        "\n    \"%s\" = %s"
                            .formatted(option.getKey(), ConfigUtil.quoteString(option.getValue())))
                .collect(joining()),
            column(
                warnings.stream()
                    .map(warning -> configuration.file().getFileName() + ": " + warning)
                    .toList()),
            digest(configuration.file()),
            digest(configuration.net()),
            ScenarioWriter.list(traffic.map(NetworkBlock::digest).toList()));
  }

  private static String digest(Path file) {
    return ImportRecord.digest(SumoConfiguration.content(file));
  }

  private String paths(Path folder, List<Path> files) {
    return column(files.stream().map(file -> pathFrom(folder, file)).toList());
  }

  /**
   * A relative path, so that a project can be copied and moved. A file that the user keeps in a
   * fixed place, or that shares no folder with the scenario, is no part of its project.
   */
  private String pathFrom(Path folder, Path file) {
    if (configuration.isExternal(file)) {
      return file.toString();
    }
    try {
      Path from = folder.toAbsolutePath().normalize();
      Path to = file.toAbsolutePath().normalize();
      Path reached = folder.resolve(share(from, to) ? from.relativize(to) : to);
      if (!Files.exists(reached) || !Files.isSameFile(reached, file)) {
        // Behind a symbolic link, ".." leads elsewhere.
        from = folder.toRealPath();
        to = file.toRealPath();
      }
      return (share(from, to) ? from.relativize(to) : to).toString().replace(File.separator, "/");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static boolean share(Path folder, Path file) {
    return folder.getNameCount() == 0
        || file.getNameCount() == 1
        || file.startsWith(folder.resolve("/").resolve(folder.getName(0)));
  }

  static String column(List<String> texts) {
    return texts.isEmpty()
        ? "[]"
        : texts.stream()
            .map(ConfigUtil::quoteString)
            .collect(joining("\n    ", "[\n    ", "\n  ]"));
  }
}
