package org.weft.model.store;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.weft.model.input.BadInputException;

/**
 * Keeps the results of one comparison or training to one version of each program. Versions of Java
 * differ only in rounding, so a second one gets a note and is allowed.
 */
public final class VersionsSeen {
  private static final String JAVA = "java";

  private final Path folder;
  private final String remedy;
  private final Consumer<String> notes;
  private final Map<String, String> first = new TreeMap<>();
  private final Set<String> otherJavas = new HashSet<>();

  /** Begins with none. */
  public VersionsSeen(Path folder, String remedy, Consumer<String> notes) {
    this.folder = folder;
    this.remedy = remedy;
    this.notes = notes;
  }

  /**
   * Takes the versions behind one more result.
   *
   * @throws BadInputException if they differ from the earlier ones
   */
  public void add(Map<String, String> versions) {
    versions.forEach(
        (program, version) -> {
          String earlier = first.computeIfAbsent(program, unseen -> version);
          if (earlier.equals(version)) {
            return;
          }
          String mixed = "results from %s %s and from %s".formatted(program, earlier, version);
          if (!program.equals(JAVA)) {
            throw new BadInputException(
                folder.toString(),
                "would mix %s. Use one version on every worker, %s.".formatted(mixed, remedy));
          }
          if (otherJavas.add(version)) {
            notes.accept(folder + " has " + mixed + ", which may differ in rounding.");
          }
        });
  }

  /** The first version that was seen of each program. */
  public Map<String, String> all() {
    return Map.copyOf(first);
  }
}
