package org.weft.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description = "Watch a finished SUMO run, with its limits and meters, in sumo-gui.",
    footer = "%nExample:%n  weft replay runs/alinea")
final class ReplayCommand implements Callable<Integer> {
  private static final int DELAY_MS = 50;

  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The --out folder of a run.")
  private Path folder = Path.of("");

  @Option(names = "--no-gui", description = "Replay in plain sumo, and print its statistics.")
  private boolean noGui;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path configuration = folder.resolve("sumo").resolve(SumoPlant.REPLAY_CONFIGURATION);
    if (!Files.isRegularFile(configuration)) {
      throw new BadInputException(
          folder.toString(),
          "holds no run on SUMO. Give a run's folder; a comparison has them in CONTROLLER/seed-N.");
    }
    if (!noGui
        && System.getProperty("os.name").equals("Linux")
        && System.getenv("DISPLAY") == null) {
      throw new BadInputException(
          "DISPLAY",
          "is not set, so sumo-gui cannot open. Add --no-gui, or open %s on a desktop."
              .formatted(configuration));
    }
    SumoInstallation installation = SumoInstallation.find();
    differences(installation.version()).forEach(command.commandLine().getErr()::println);
    // SUMO splits a path at its commas, so it gets none.
    Process sumo =
        new ProcessBuilder(
                installation.program(noGui ? "sumo" : "sumo-gui").toString(),
                "--configuration-file=" + SumoPlant.REPLAY_CONFIGURATION,
                "--no-warnings",
                noGui ? "--duration-log.statistics" : "--delay=" + DELAY_MS)
            .directory(folder.resolve("sumo").toFile())
            .redirectErrorStream(true)
            .start();
    sumo.getInputStream().transferTo(System.out);
    return sumo.waitFor() == 0 ? 0 : 1;
  }

  /** The reasons why the replay will not be the run. */
  private List<String> differences(String version) throws IOException {
    List<String> differences = new ArrayList<>();
    Path note = folder.resolve("sumo").resolve(SumoPlant.REPLAY_NOTE);
    if (Files.exists(note)) {
      differences.add(Files.readString(note));
    }
    Path summary = folder.resolve("summary.json");
    String used =
        Files.exists(summary)
            ? new ObjectMapper().readTree(summary.toFile()).at("/versions/sumo").asText(version)
            : version;
    if (!used.equals(version)) {
      differences.add(
          "This replay cannot show the same run, which used SUMO %s. This is SUMO %s, whose drivers differ.%n"
              .formatted(used, version));
    }
    return differences;
  }
}
