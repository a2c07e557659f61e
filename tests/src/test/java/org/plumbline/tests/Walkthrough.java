package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Does what a page of the docs tells its reader to do. In a console block, each line under a
 * command must be printed, in that order, and ... stands for anything.
 */
record Walkthrough(String folderName, Path folder) {
  private static final Pattern STEP =
      Pattern.compile(
          "(?s)Save this as\\s`([^`]+)`.*?```\\w+\\n(.*?)```|In `([^`]+)`, change `([^`]+)` to `([^`]+)`|```console\\n(.*?)```");

  /** Returns how many commands it ran. */
  int follow(Path page) throws IOException {
    int commands = 0;
    Matcher step = STEP.matcher(Files.readString(page));
    while (step.find()) {
      if (step.group(1) != null) {
        Files.writeString(path(step.group(1)), step.group(2));
      } else if (step.group(3) != null) {
        Files.writeString(
            path(step.group(3)),
            Files.readString(path(step.group(3))).replace(step.group(4), step.group(5)));
      } else {
        for (String session : step.group(6).substring(2).split("(?m)^\\$ ", -1)) {
          List<String> lines = session.lines().toList();
          expect(
              lines.get(0),
              run(List.of(lines.get(0).split(" ", -1))),
              lines.subList(1, lines.size()));
          commands++;
        }
      }
    }
    return commands;
  }

  private String run(List<String> words) throws IOException {
    switch (words.get(0)) {
      case "mkdir" -> Files.createDirectories(path(words.get(2)));
      case "cp" ->
          Files.copy(
              path(words.get(1)), path(words.get(2)).resolve(path(words.get(1)).getFileName()));
      case "./plumbline" -> {
        Cli cli =
            Cli.run(
                words.stream()
                    .skip(1)
                    .map(word -> word.startsWith(folderName) ? path(word) : word)
                    .toArray());
        return (cli.err() + cli.out()).replace(folder + "/", "");
      }
      default -> throw new AssertionError("no such command: " + words);
    }
    return "";
  }

  private static void expect(String command, String output, List<String> lines) {
    Iterator<String> printed = output.lines().iterator();
    for (String line : lines) {
      Pattern wanted =
          Pattern.compile(Pattern.quote(line).replaceAll(" ?\\.\\.\\. ?", "\\\\E.*\\\\Q"));
      boolean found = line.equals("...");
      while (!found && printed.hasNext()) {
        found = wanted.matcher(printed.next()).matches();
      }
      assertThat(found).as("%s prints%n%s%nbut it printed%n%s", command, line, output).isTrue();
    }
  }

  private Path path(String name) {
    return name.startsWith(folderName) ? folder.resolve(name) : Path.of("..", name);
  }
}
