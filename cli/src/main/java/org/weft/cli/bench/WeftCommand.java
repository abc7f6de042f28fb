package org.weft.cli.bench;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;
import org.weft.cluster.Jvm;

/**
 * Times whole commands, start-up included, each in a new JVM.
 *
 * @param mainClass the command line's entry point
 * @param jvmOptions the options of the new JVMs
 */
public record WeftCommand(String mainClass, List<String> jvmOptions) {
  /** Commands with the options that the launcher gave this JVM. */
  public static WeftCommand likeThisJvm(String mainClass) {
    return new WeftCommand(mainClass, ManagementFactory.getRuntimeMXBean().getInputArguments());
  }

  WeftCommand withoutClassArchive() {
    return new WeftCommand(
        mainClass,
        jvmOptions.stream().filter(option -> !option.contains("SharedArchiveFile")).toList());
  }

  ElapsedTime time(String words, Object... more) {
    return ElapsedTime.ofProgram(new ProcessBuilder(line(words, more)));
  }

  /** A command, whose words hold no spaces, with some paths as its last arguments. */
  List<String> line(String words, Object... more) {
    List<String> arguments =
        Stream.of(Stream.of(mainClass), Stream.of(words.split(" ", -1)), Stream.of(more))
            .flatMap(part -> part.map(Object::toString))
            .toList();
    return Jvm.command(jvmOptions, arguments);
  }
}
