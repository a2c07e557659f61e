package org.plumbline.ontology.twin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.team.Robot;

/**
 * A step that waits for the twin. A robot has one at most, and a restart takes it up again.
 *
 * @param picks it wants grasps, rather than a pose of release
 * @param aimM where the gate would pick or put the entity's centre
 * @param shapeGoalDeg how the gate would turn its shape; null to leave it as it is
 * @param goals the relations that are to hold once it is put down
 * @param wish what else is to be so, in words that a model judges
 * @param risk why the rules want it rehearsed
 * @param trials how often the chosen candidate is tried again
 * @param errorM the standard deviation of each coordinate of a release, which the choice must
 *     tolerate
 */
public record TwinOrder(
    String id,
    @Link(Robot.class) String robot,
    boolean picks,
    String action,
    @Link(Entity.class) String entity,
    @Nullable String onto,
    Vector aimM,
    @Nullable Vector shapeGoalDeg,
    @Each("goal") List<String> goals,
    @Nullable String wish,
    String risk,
    int candidates,
    int trials,
    double errorM,
    double errorDeg)
    implements Fact {
  public TwinOrder {
    goals = Names.sorted(goals);
  }

  public TwinOrder withId(String id) {
    return new TwinOrder(
        id,
        robot,
        picks,
        action,
        entity,
        onto,
        aimM,
        shapeGoalDeg,
        goals,
        wish,
        risk,
        candidates,
        trials,
        errorM,
        errorDeg);
  }
}
