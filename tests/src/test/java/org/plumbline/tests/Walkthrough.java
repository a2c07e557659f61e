package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Does what a page of the manual tells its reader to do, in a real shell. A command must exit 0,
 * unless its comment says "exits 1" or the page shows what it prints. In a console block, each line
 * under a command must be printed, in that order, and ... stands for anything. A comment {@code
 * <!-- not run: WHY -->} exempts the block below it.
 */
final class Walkthrough implements AutoCloseable {
  private static final Pattern STEP =
      Pattern.compile(
          "(?s)(?<verb>Save this as|Add this to)\\s`(?<file>[^`]+)`.*?```\\w+\\n(?<text>.*?)```"
              + "|In `(?<edited>[^`]+)`, change `(?<from>[^`]+)` to `(?<to>[^`]+)`"
              + "|(?<exempt><!-- not run: [^\\n]+ -->\\s*)?```(?<kind>sh|console)\\n(?<block>.*?)```");

  private final Terminal terminal;
  private final Path folder;
  private final UnaryOperator<String> adapt;
  private int commands;

  /** {@code adapt} points the files that the reader saves at this test's servers. */
  Walkthrough(Path folder, UnaryOperator<String> adapt) {
    this.terminal = new Terminal(folder);
    this.folder = folder;
    this.adapt = adapt;
  }

  /** Returns how many commands it ran. */
  int follow(Path page) throws IOException, InterruptedException {
    Matcher step = STEP.matcher(Files.readString(page));
    while (step.find()) {
      if (step.group("file") != null) {
        Path file = folder.resolve(step.group("file"));
        String before = step.group("verb").startsWith("Add") ? Files.readString(file) : "";
        Files.writeString(file, before + adapt.apply(step.group("text")));
      } else if (step.group("edited") != null) {
        Path file = folder.resolve(step.group("edited"));
        assertThat(file).content().contains(step.group("from"));
        Files.writeString(
            file, Files.readString(file).replace(step.group("from"), step.group("to")));
      } else if (step.group("exempt") == null) {
        run(
            new ArrayDeque<>(step.group("block").lines().toList()),
            step.group("kind").equals("console") ? "$ " : "");
      }
    }
    return commands;
  }

  @Override
  public void close() {
    terminal.close();
  }

  private void run(Deque<String> lines, String prompt) throws IOException, InterruptedException {
    while (!lines.isEmpty()) {
      String command = lines.remove().substring(prompt.length());
      if (command.isBlank() || command.startsWith("#")) {
        continue;
      }
      while (command.endsWith("\\")
          || command.replaceAll(" # .*", "").chars().filter(c -> c == '\'').count() % 2 == 1) {
        command += "\n" + lines.remove();
      }
      List<String> shown = new ArrayList<>();
      while (!prompt.isEmpty() && !lines.isEmpty() && !lines.element().startsWith(prompt)) {
        shown.add(lines.remove());
      }
      Terminal.Outcome outcome = terminal.run(command);
      if (shown.isEmpty()) {
        assertThat(outcome.exit())
            .as("%s printed%n%s", command, outcome.printed())
            .isEqualTo(command.contains("exits 1") ? 1 : 0);
      }
      expect(command, outcome.printed(), shown);
      commands++;
    }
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
}
