package org.weft.model.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvWriterTest {
  @Test
  void writesNumbersPlainlyAndFormulasAsText() {
    StringWriter out = new StringWriter();
    try (CsvWriter csv = CsvWriter.to(out, List.of("a", "b", "c", "d"))) {
      csv.row(Double.NaN, -0.0, 1.0 / 3e7, 12_345_678_901.5);
      csv.row(-3, 0.1f, null, RoundingMode.HALF_UP);
      csv.row("=1+1", "-12", "-12#0", "a,\"b\"");
    }

    assertThat(out.toString())
        .isEqualTo(
            """
            a,b,c,d
            ,0,0.0000000333333,12345678901.5
            -3,0.1,,half-up
            '=1+1,-12,'-12#0,"a,""b\"""
            """);
  }

  @Property(tries = 300, seed = "1")
  void textReadsBackAsItWas(
      @ForAll
          @Chars({'=', '-', '@', '\'', '"', ',', ';', ' ', '\t', '\n', '\r', '1', 'e', '\u0301'})
          @StringLength(max = 6)
          String text) {
    StringWriter out = new StringWriter();
    try (CsvWriter csv = CsvWriter.to(out, List.of("id", "count"))) {
      csv.row(text, 1);
    }

    byte[] content = out.toString().getBytes(StandardCharsets.UTF_8);
    try (Table table = Table.of("t.csv", content, List.of("id", "count"))) {
      assertThat(table.next()).isTrue();
      assertThat(table.text(table.column("id"))).isEqualTo(text);
    }
  }

  @Test
  void roundsToSixDecimalsOrSixDigitsAsExactArithmeticDoes() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      // Numbers with few digits include the ties, which go to the even digit.
      BigDecimal exact =
          BigDecimal.valueOf(
              random.nextLong() % (long) Math.pow(10, random.nextInt(1, 16)), random.nextInt(16));
      BigDecimal rounded =
          exact.abs().compareTo(BigDecimal.ONE) >= 0
              ? exact.setScale(6, RoundingMode.HALF_EVEN)
              : exact.round(new MathContext(6, RoundingMode.HALF_EVEN));

      assertThat(CsvWriter.format(exact.doubleValue()))
          .isEqualTo(rounded.stripTrailingZeros().toPlainString());
    }
  }

  @Test
  void appendsBelowOneHeader(@TempDir Path folder) {
    Path file = folder.resolve("episodes.csv");
    for (int episode = 1; episode <= 2; episode++) {
      try (CsvWriter csv = CsvWriter.append(file, List.of("episode"))) {
        csv.row(episode);
      }
    }

    assertThat(file).hasContent("episode\n1\n2\n");
  }
}
