package org.weft.model.input;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** Reads files that users name. */
public final class InputFiles {
  /** How many of a file's first bytes show its encoding. */
  private static final int SAMPLE_BYTES = 1 << 20;

  private static final Charset WESTERN = Charset.forName("windows-1252");

  private InputFiles() {}

  /** The bytes of a regular file that is no larger than the limit. */
  public static byte[] read(Path file, long maxBytes) {
    try (InputStream bytes = open(file, maxBytes)) {
      return bytes.readAllBytes();
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  /** Opens a regular file that is no larger than the limit. */
  public static InputStream open(Path file, long maxBytes) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new BadInputException(name, "is a folder. Name a file.");
    }
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(name, "there is no such file. Check the path.");
    }
    try {
      if (Files.size(file) > maxBytes) {
        throw new BadInputException(
            name, "is larger than the limit of " + (maxBytes >> 20) + " MB.");
      }
      return Files.newInputStream(file);
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  /** A file's text, as {@link #reader} gives it. */
  public static String decode(String name, byte[] content) {
    try {
      return IOUtils.toString(reader(name, new ByteArrayInputStream(content)))
          .replaceFirst("^\uFEFF+", "");
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * Decodes UTF-8, Windows-1252, or any Unicode that has a byte-order mark, and drops the mark.
   *
   * @param name the file's name, for messages
   */
  public static Reader reader(String name, InputStream content) throws IOException {
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(content)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    if (marked.hasBOM()) {
      return new InputStreamReader(marked, marked.getBOMCharsetName());
    }
    // The library skips a sample's last bytes, so a short file keeps the zeros after its end.
    byte[] start = marked.readNBytes(SAMPLE_BYTES);
    int length = start.length;
    byte[] sample = Arrays.copyOf(start, Math.min(SAMPLE_BYTES, length + 16));
    requireText(name, HexFormat.of().formatHex(sample, 0, Math.min(4, length)));
    Charset found = new CharsetToolkit(sample, WESTERN).guessEncoding();
    return new InputStreamReader(
        new SequenceInputStream(new ByteArrayInputStream(sample, 0, length), marked),
        found.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : found);
  }

  private static void requireText(String name, String signature) {
    if (signature.equals("504b0304") || signature.equals("d0cf11e0")) {
      throw new BadInputException(
          name, "is a workbook, a document or a zip archive. Save it as CSV or plain text.");
    }
    if (signature.matches("(..)?00.*")) {
      throw new BadInputException(
          name + ", line 1",
          "is not text, or is UTF-16 without a byte-order mark. Save it as UTF-8.");
    }
  }

  private static BadInputException unreadable(Path file, IOException failure) {
    return new BadInputException(
        file.toString(), "cannot be read (" + failure + "). Check its permissions.");
  }
}
