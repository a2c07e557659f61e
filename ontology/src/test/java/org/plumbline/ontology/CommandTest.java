package org.plumbline.ontology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;

class CommandTest {
  @Test
  void aCopyLosesNoComponent() throws ReflectiveOperationException {
    Command whole =
        Command.to("left", Skill.PLACE, Instant.EPOCH, Instant.MAX)
            .id("c1")
            .member("cup")
            .robots(List.of("right", "left"))
            .stage(Command.Stage.WITHDRAWN)
            .action("Place(cup, tray)", "tray")
            .goal(new Vector(1, 0, 0), 10.0)
            .goalTurnDeg(new Vector(2, 0, 0))
            .grip(new Vector(3, 0, 0), 0.05)
            .release(new Vector(4, 0, 0), new Vector(5, 0, 0))
            .build();

    for (java.lang.reflect.RecordComponent component : Command.class.getRecordComponents()) {
      assertThat(component.getAccessor().invoke(whole)).as(component.getName()).isNotNull();
    }
    assertThat(whole)
        .isEqualTo(
            new Command(
                "c1",
                "left",
                Skill.PLACE,
                "cup",
                List.of("left", "right"),
                Command.Stage.WITHDRAWN,
                Instant.EPOCH,
                Instant.MAX,
                "Place(cup, tray)",
                "tray",
                new Vector(1, 0, 0),
                10.0,
                new Vector(2, 0, 0),
                new Vector(3, 0, 0),
                0.05,
                new Vector(4, 0, 0),
                new Vector(5, 0, 0)));
    assertThat(whole.toBuilder().build()).isEqualTo(whole);
  }
}
