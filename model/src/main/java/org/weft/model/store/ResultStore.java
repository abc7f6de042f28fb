package org.weft.model.store;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.weft.model.input.BadInputException;

/**
 * Keeps the finished parts of some long work, so that a command that is given again makes only the
 * rest. An entry is kept with its {@link Provenance}, and is used again unless that has changed in
 * a way that makes its kind stale. The entries of one store come from one version of each program.
 * The caller holds the folder's lock.
 *
 * @param <K> what describes one part of the work, such as a run
 * @param <V> its result
 */
public final class ResultStore<K, V> {
  private static final String JAVA = "java";

  private final Kind<K, V> kind;
  private final Path folder;
  private final String remedy;
  private final Consumer<String> notes;
  private final Map<String, String> versions = new TreeMap<>();
  private final Set<String> otherJavas = new HashSet<>();

  /** Where and how one kind of entry is stored, and what makes it stale. */
  public interface Kind<K, V> {
    /** What the entry would be made from now. */
    Provenance current(K key);

    /** What the stored entry was made from. Empty if there is none. */
    Optional<Provenance> stored(K key);

    /**
     * Whether a change means that the entry must be made again.
     *
     * @throws BadInputException if it does, and the entry is too valuable to replace unasked
     */
    boolean isStale(K key, Provenance.Change change);

    /** Writes an entry so that {@link #stored} finds it only once it is whole. */
    void write(K key, V result, Provenance madeFrom);
  }

  /**
   * A store for the entries in a folder.
   *
   * @param remedy what else a user can do whose workers have another version than the entries
   * @param notes hears of versions that differ harmlessly
   */
  public ResultStore(Kind<K, V> kind, Path folder, String remedy, Consumer<String> notes) {
    this.kind = kind;
    this.folder = folder;
    this.remedy = remedy;
    this.notes = notes;
  }

  /** Whether an entry is stored and not stale. */
  public boolean holds(K key) {
    Optional<Provenance> stored = kind.stored(key);
    if (stored.isEmpty()) {
      return false;
    }
    for (Provenance.Change change : kind.current(key).changesSince(stored.get())) {
      if (kind.isStale(key, change)) {
        return false;
      }
    }
    admit(stored.get().versions());
    return true;
  }

  /** The keys whose entries are still to be made, in their order. */
  public List<K> missing(List<K> keys) {
    return keys.stream().filter(key -> !holds(key)).toList();
  }

  /**
   * Stores a result.
   *
   * @param workerVersions by name, the versions of the programs that made it
   * @throws BadInputException if they are not those of the other entries
   */
  public void put(K key, V result, Map<String, String> workerVersions) {
    admit(workerVersions);
    Provenance now = kind.current(key);
    kind.write(
        key, result, new Provenance(now.inputs(), now.build(), now.plugIn(), Map.copyOf(versions)));
  }

  /**
   * Takes the versions behind a result that joins the entries in another way, such as an episode
   * that a checkpoint will hold. Versions of Java differ only in rounding, so a second gets a note.
   *
   * @throws BadInputException if any other program's version is not that of the entries
   */
  public void admit(Map<String, String> programs) {
    programs.forEach(this::admit);
  }

  private void admit(String program, String version) {
    String earlier = versions.computeIfAbsent(program, unseen -> version);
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
  }
}
