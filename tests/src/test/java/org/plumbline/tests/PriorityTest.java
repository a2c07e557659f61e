package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PriorityTest {
  @TempDir Path folder;

  @Test
  void whatAPreferredMemberWaitsForGoesFirstAmongItsEquals() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("site.drl"),
        """
        rule "Preferred" when then
            insertLogical( new Priority( "blocking_3", 2 ) );
            insertLogical( new Priority( "stud_1", 1 ) );
        end
        """);
    Cli run =
        Cli.run("run", Cli.cellFile(folder, "rules: rules\nrobots: [{id: arm, payload_kg: 20}]\n"));

    List<String> order =
        Pattern.compile("arm installed (\\w+)")
            .matcher(run.err())
            .results()
            .map(line -> line.group(1))
            .toList();
    assertThat(order).startsWith("bottom_plate_1", "stud_1");
    assertThat(order.subList(2, 4)).containsExactlyInAnyOrder("stud_7", "stud_8");
    assertThat(order.get(4)).isEqualTo("blocking_3");
  }
}
