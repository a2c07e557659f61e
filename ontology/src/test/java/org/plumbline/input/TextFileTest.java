package org.plumbline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void readsEveryUsualEncodingAndLineEnding(String charset, boolean marked) {
    byte[] saved =
        ((marked ? "\uFEFF" : "") + "id: Außenwand\r\nb\rc\n").getBytes(Charset.forName(charset));
    assertThat(TextFile.decode(saved)).isEqualTo("id: Außenwand\nb\nc\n");
  }

  @Test
  void oneStrayByteLeavesTheRestAsUtf8() {
    byte[] saved = "Größe ?".getBytes(UTF_8);
    saved[saved.length - 1] = (byte) 0xE9;

    assertThat(TextFile.decode(saved)).isEqualTo("Größe é");
  }

  @Test
  void refusesAFileOverItsLimit(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("big.yaml"), new byte[(1 << 20) + 1]);
    assertThatThrownBy(() -> TextFile.read(file, 1))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("big.yaml", "1 MB");
  }
}
