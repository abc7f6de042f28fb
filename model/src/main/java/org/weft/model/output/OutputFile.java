package org.weft.model.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import org.apache.commons.io.output.ProxyOutputStream;

/**
 * Writes files so that a failure names the file and the cause. The JDK names no file when a disk is
 * full, and no cause when access is denied.
 */
public final class OutputFile {
  private OutputFile() {}

  /** Like {@link Files#newOutputStream}. */
  public static OutputStream open(Path file, OpenOption... options) throws IOException {
    try {
      return new ProxyOutputStream(Files.newOutputStream(file, options)) {
        @Override
        protected void handleIOException(IOException cause) throws IOException {
          throw failure(file, cause);
        }
      };
    } catch (IOException cause) {
      throw failure(file, cause);
    }
  }

  /** Like {@link Files#newBufferedWriter(Path, OpenOption...)}. */
  public static Writer writer(Path file, OpenOption... options) throws IOException {
    return new BufferedWriter(new OutputStreamWriter(open(file, options), StandardCharsets.UTF_8));
  }

  /** Like {@link Files#write(Path, byte[], OpenOption...)}. */
  public static void write(Path file, byte[] content, OpenOption... options) throws IOException {
    try (OutputStream out = open(file, options)) {
      out.write(content);
    }
  }

  /** The failure to write a file, with a message of the form {@code FILE: CAUSE}. */
  public static FileSystemException failure(Path file, IOException cause) {
    FileSystemException named = new FileSystemException(file.toString(), null, reason(cause));
    named.initCause(cause);
    return named;
  }

  /** Why a file could not be written, without its name. */
  public static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    String reason =
        cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
