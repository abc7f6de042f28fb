package org.weft.model.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.output.Plural;

/**
 * Decides whether a command may write its outputs into a folder. It may not replace an input, a
 * file that Weft did not write, one that has been edited since, or one that another command is
 * writing.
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

  private static final int FILES_SHOWN = 3;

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
    refuseEdited(
        manifest, FolderManifest.filesIn(path, isOutput).stream().filter(isReplaced).toList());
    return manifest;
  }

  /** Refuses files, given by their relative paths, that have changed since Weft wrote them. */
  private void refuseEdited(FolderManifest manifest, List<String> replaced) throws IOException {
    List<String> edited = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    for (String file : replaced) {
      String written = manifest.checksums().get(file);
      if (written == null) {
        if (FolderManifest.needsChecksum(path, file)) {
          unknown.add(file);
        }
      } else if (!written.equals(FolderManifest.checksumOf(path.resolve(file)))) {
        edited.add(file);
      }
    }
    refuse(edited, "has changed since Weft wrote it");
    refuse(unknown, "may have been edited, since the folder does not record what Weft wrote in it");
  }

  private void refuse(List<String> paths, String reason) {
    if (paths.isEmpty()) {
      return;
    }
    String others = String.join(", ", paths.subList(1, Math.min(paths.size(), FILES_SHOWN)));
    if (paths.size() > FILES_SHOWN) {
      others += " and " + Plural.of(paths.size() - FILES_SHOWN, "more file");
    }
    throw new BadInputException(
        path.resolve(paths.get(0)).toString(),
        "%s, and this command would replace it. Move or delete it, or choose another --out.%s"
            .formatted(reason, others.isEmpty() ? "" : " The same holds for " + others + "."));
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
