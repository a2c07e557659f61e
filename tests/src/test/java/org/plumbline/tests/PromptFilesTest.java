package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromptFilesTest {
  @Test
  void modelPromptsWritesEveryPromptThatShips(@TempDir Path folder) throws IOException {
    List<String> shipped = new ArrayList<>();
    for (String module : List.of("cell", "vision")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/resources"))) {
        files
            .map(file -> file.getFileName().toString())
            .filter(name -> name.endsWith(".schema.json"))
            .forEach(name -> shipped.add(name.replace(".schema.json", ".txt")));
      }
    }

    assertThat(Cli.run("model", "prompts", folder).exit()).isZero();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(shipped);
  }
}
