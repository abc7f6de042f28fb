package org.weft.model.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.Settings;
import org.weft.model.output.OutputFile;

/**
 * Writes CSV in UTF-8 with {@code \n} line ends, the same in every locale. A text that a
 * spreadsheet would run as a formula gets a leading apostrophe, which {@link Table} takes off
 * again. A failure to write is an {@link UncheckedIOException} that names the file.
 *
 * <pre>{@code
 * try (CsvWriter csv = CsvWriter.create(file, "time_s", "segment", "speed")) {
 *   csv.row(timeS, segment.id(), speed);
 * }
 * }</pre>
 */
public final class CsvWriter implements AutoCloseable {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final int DIGITS = 6;

  private final Writer out;
  private final int width;

  private CsvWriter(Writer out, int width) {
    this.out = out;
    this.width = width;
  }

  /** Creates or replaces a file, and writes its header. */
  public static CsvWriter create(Path file, String... header) {
    return create(file, List.of(header));
  }

  /** Creates or replaces a file, and writes its header. */
  public static CsvWriter create(Path file, List<String> header) {
    return to(open(file, StandardOpenOption.TRUNCATE_EXISTING), header);
  }

  /** Continues a file. The header is written only if the file is new or empty. */
  public static CsvWriter append(Path file, List<String> header) {
    Writer out = open(file, StandardOpenOption.APPEND);
    return file.toFile().length() == 0 ? to(out, header) : new CsvWriter(out, header.size());
  }

  /** Writes the header to a writer, which {@link #close} closes. */
  public static CsvWriter to(Writer out, List<String> header) {
    CsvWriter csv = new CsvWriter(out, header.size());
    csv.row(header);
    return csv;
  }

  /** Like {@link #row(List)}. */
  public void row(@Nullable Object... values) {
    row(Arrays.asList(values));
  }

  /**
   * Writes a value for each column. A number keeps six decimals or six significant digits,
   * whichever is more. Null and NaN are blank. An enum is in lower case with hyphens. Anything else
   * is text.
   */
  public void row(List<? extends @Nullable Object> values) {
    if (values.size() != width) {
      throw new IllegalArgumentException(values.size() + " values for " + width + " columns");
    }
    try {
      for (int column = 0; column < width; column++) {
        String field = field(values.get(column));
        // The library quotes an empty first field, which only a row of one field needs.
        if (!field.isEmpty() || column > 0 || width == 1) {
          FORMAT.print(field, out, column == 0);
        }
      }
      FORMAT.println(out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Hands the rows so far to the operating system. */
  public void flush() {
    try {
      out.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A number as {@link #row} writes it: without an exponent, and blank unless it is finite. */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    // Most numbers of a long table need no search for their shortest digits.
    long hundredths = Math.round(100 * value);
    if (Math.abs(value) < 1e9 && hundredths / 100.0 == value) {
      return decimal(hundredths, 2);
    }
    long millionths = Math.round(1e6 * value);
    boolean isNearATie = Math.abs(1e6 * value - (double) millionths) > 0.49;
    if (Math.abs(value) >= 0.1 && Math.abs(value) < 1e6 && !isNearATie) {
      return decimal(millionths, DIGITS);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded =
        Math.abs(value) >= 1
            ? exact.setScale(DIGITS, RoundingMode.HALF_EVEN)
            : exact.round(new MathContext(DIGITS, RoundingMode.HALF_EVEN));
    return rounded.stripTrailingZeros().toPlainString();
  }

  private static String decimal(long digits, int decimals) {
    return decimals > 0 && digits % 10 == 0
        ? decimal(digits / 10, decimals - 1)
        : BigDecimal.valueOf(digits, decimals).toPlainString();
  }

  private static String field(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return format(number);
    }
    if (value instanceof Float) {
      return format(Double.parseDouble(value.toString()));
    }
    if (value instanceof Enum<?> constant) {
      return Settings.nameOf(constant);
    }
    return value instanceof Number ? value.toString() : Fields.escape(value.toString());
  }

  private static Writer open(Path file, StandardOpenOption mode) {
    try {
      return OutputFile.writer(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, mode);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
