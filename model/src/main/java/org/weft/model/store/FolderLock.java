package org.weft.model.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.weft.model.input.BadInputException;

/** The operating system's lock on a folder's {@code .lock}. It ends with its process. */
final class FolderLock {
  static final String FILE = ".lock";

  /** Closing any channel of a file drops the process's lock, so a held file is never reopened. */
  private static final Set<Path> HELD_HERE = new HashSet<>();

  private final Path folder;
  private final FileChannel channel;

  private FolderLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  /** Locks a folder, given by its real path. Empty if it is locked already. */
  static Optional<FolderLock> acquire(Path folder) throws IOException {
    synchronized (HELD_HERE) {
      if (HELD_HERE.contains(folder)) {
        return Optional.empty();
      }
      FileChannel channel = FileChannel.open(folder.resolve(FILE), CREATE, WRITE);
      try {
        if (channel.tryLock() != null) {
          HELD_HERE.add(folder);
          return Optional.of(new FolderLock(folder, channel));
        }
        return Optional.empty();
      } finally {
        if (!HELD_HERE.contains(folder)) {
          channel.close();
        }
      }
    }
  }

  /** Whether a folder, given by its real path, is locked. */
  static boolean isHeld(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    synchronized (HELD_HERE) {
      if (HELD_HERE.contains(folder)) {
        return true;
      }
      if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(file, READ)) {
        return channel.tryLock(0, Long.MAX_VALUE, true) == null;
      }
    }
  }

  static BadInputException inUse(Path folder) {
    return new BadInputException(
        folder.toString(),
        "is in use by another command. Wait for it, stop it, or choose another --out.");
  }

  void release() throws IOException {
    synchronized (HELD_HERE) {
      HELD_HERE.remove(folder);
      channel.close();
    }
  }
}
