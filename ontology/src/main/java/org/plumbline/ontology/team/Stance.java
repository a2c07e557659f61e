package org.plumbline.ontology.team;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Zone;

/**
 * What a robot's proposed steps depend on, beside its constraint state.
 *
 * @param inZone where a mobile robot is; null for one that needs no move to reach a zone
 * @param awaitingScanFor its last command, until a scan shows what came of it
 */
@Describes(Robot.class)
public record Stance(
    String id,
    @Link(Zone.class) @Nullable String inZone,
    boolean gripperClosed,
    @Nullable Double gripperWidthM,
    @Link(Command.class) @Nullable String awaitingScanFor)
    implements Fact {
  public static Stance of(String robot, World world) {
    return world.find(Stance.class, robot).orElse(new Stance(robot, null, false, null, null));
  }

  public Stance with(@Nullable String inZone, boolean gripperClosed) {
    return new Stance(id, inZone, gripperClosed, gripperWidthM, awaitingScanFor);
  }

  public Stance awaiting(@Nullable String command) {
    return new Stance(id, inZone, gripperClosed, gripperWidthM, command);
  }
}
