package org.weft.model.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFilesTest {
  private static final String TEXT = "# Straße – Süd\r\nid = \"é\"\r\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "X-UTF-32LE-BOM", "x-UTF-16LE-BOM", "windows-1252"})
  void decodesWhatEditorsSave(String encoding) {
    assertThat(InputFiles.decode("a.conf", TEXT.getBytes(Charset.forName(encoding))))
        .isEqualTo(TEXT);
  }

  @Test
  void neverMisreadsUtf8() {
    Random random = new Random(1);
    for (int first : new int[] {0xa0, 0x100, 0x391, 0x410, 0xe01, 0x2010, 0x4e00, 0x1f600}) {
      for (int i = 0; i < 20; i++) {
        String text = "id = a" + Character.toString(first + random.nextInt(80));
        assertThat(InputFiles.decode("a.conf", text.getBytes(StandardCharsets.UTF_8)))
            .isEqualTo(text);
      }
    }
  }

  @Test
  void utf8MayBeginAnywhereAroundTheEndOfTheSample() {
    for (int offset = -8; offset <= 2; offset++) {
      String text = "a".repeat((1 << 20) + offset) + "道é道";
      assertThat(InputFiles.decode("a.csv", text.getBytes(StandardCharsets.UTF_8)))
          .endsWith("a道é道");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "é", "Süd", "Größe", "São João", "A1 – nord", "20°"})
  void readsWindows1252HoweverShort(String text) {
    assertThat(InputFiles.decode("a.conf", text.getBytes(Charset.forName("windows-1252"))))
        .isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void asksForUtf8InPlaceOfUtf16WithoutAMark(String encoding) {
    assertThatThrownBy(() -> InputFiles.decode("a.conf", TEXT.getBytes(Charset.forName(encoding))))
        .hasMessageStartingWith("a.conf, line 1: ")
        .hasMessageEndingWith("Save it as UTF-8.");
  }

  @Test
  void refusesAFileOverTheLimit(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("big"), new byte[(1 << 20) + 1]);

    assertThatThrownBy(() -> InputFiles.read(file, 1 << 20))
        .hasMessageEndingWith("is larger than the limit of 1 MB.");
  }
}
