package org.weft.model.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;

/**
 * Finds what writing some outputs into a folder would lose or disturb.
 *
 * @param isOutput whether the command writes an entry of the folder
 * @param isReplaced whether it may replace a file of those entries, given by its relative path
 */
record OverwriteCheck(
    Path path,
    boolean mayHoldFiles,
    Predicate<String> isOutput,
    Predicate<String> isReplaced,
    Collection<Path> inputs) {

  /** Returns the manifest that the folder was checked against. */
  FolderManifest run() throws IOException {
    Path real = path.toRealPath();
    refuseLockedParents(real);
    if (!mayHoldFiles) {
      LockedFolder.requireEmpty(path);
    }
    List<String> replaced = LockedFolder.namesIn(path).stream().filter(isOutput).toList();
    refuseInputsIn(replaced.stream().map(real::resolve).filter(Files::exists).toList());
    FolderManifest manifest = FolderManifest.read(path);
    Predicate<String> isWefts = NamePatterns.anyOf(manifest.names());
    for (String name : replaced) {
      if (!isWefts.test(name) && holdsData(path.resolve(name))) {
        throw new BadInputException(
            path.resolve(name).toString(),
            "was not written by Weft, and --overwrite replaces only what was. Move it, or choose another --out.");
      }
      refuseLockedFoldersIn(real.resolve(name));
    }
    new EditCheck(path, manifest)
        .run(OutputFiles.in(path, isOutput).stream().filter(isReplaced).toList());
    return manifest;
  }

  /** A comparison's lock covers the folders of its runs and trainings. */
  private static void refuseLockedParents(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent == null) {
      return;
    }
    if (FolderLock.isHeld(parent)
        && NamePatterns.anyOf(FolderManifest.read(parent).names())
            .test(String.valueOf(folder.getFileName()))) {
      throw FolderLock.inUse(parent);
    }
    refuseLockedParents(parent);
  }

  private static void refuseLockedFoldersIn(Path output) throws IOException {
    try (Stream<Path> paths = Files.walk(output)) {
      for (Path folder : paths.filter(Files::isDirectory).toList()) {
        if (FolderLock.isHeld(folder.toRealPath())) {
          throw FolderLock.inUse(folder);
        }
      }
    }
  }

  /** Each path is resolved once, since an exploration has thousands of inputs and of outputs. */
  private void refuseInputsIn(List<Path> outputs) throws IOException {
    Set<Path> targets = new HashSet<>();
    for (Path output : outputs) {
      targets.add(output.toRealPath());
    }
    for (Path input : inputs) {
      if (Files.isRegularFile(input)
          && Stream.iterate(input.toRealPath(), Objects::nonNull, Path::getParent)
              .anyMatch(targets::contains)) {
        throw new BadInputException(
            input.toString(),
            "is an input of this command, which would write over it. Choose another --out.");
      }
    }
  }

  /** An empty folder holds nothing to lose, and nor does a draft from a failed write. */
  private static boolean holdsData(Path entry) throws IOException {
    try (Stream<Path> paths = Files.walk(entry)) {
      return paths.anyMatch(
          path ->
              !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                  && !path.toString().endsWith(".part"));
    }
  }
}
