package org.plumbline.design;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;

/** Saves a design and reads it with the built-in rules. */
abstract class ReadsDesigns {
  @TempDir Path folder;

  Path save(byte[] content) {
    try {
      return Files.write(folder.resolve("wall.dat"), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  DesignFile read(byte[] content, DesignOptions options) {
    return DesignFile.read(save(content), options, Rules::builtIn);
  }

  DesignFile read(byte[] content) {
    return read(content, DesignOptions.DEFAULT);
  }

  DesignFile read(String text) {
    return read(text.getBytes(UTF_8));
  }

  DesignFile read(Dxf dxf) {
    return read(dxf.bytes());
  }

  static Wall only(DesignFile design) {
    assertThat(design.walls()).hasSize(1);
    return design.walls().get(0);
  }

  /** Draws the frame, asserts that it reads back, and returns the wall. */
  Wall readBack(Frame frame) {
    Wall wall = only(read(Dxf.of(frame)));
    frame.assertIs(wall);
    return wall;
  }

  void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("wall.dat")
        .hasMessageContainingAll(words);
  }
}
