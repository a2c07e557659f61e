package org.plumbline.cell;

import java.util.List;
import java.util.Optional;
import org.plumbline.ontology.World;
import org.plumbline.robot.Verdict;

/**
 * How a build ended.
 *
 * @param complete the wall is believed complete, and a simulator, if there is one, agrees
 * @param makespanS the cell's time from the start of the job until the wall was complete, or until
 *     the build gave up
 */
public record Summary(
    boolean complete,
    double makespanS,
    World world,
    Optional<Verdict> verdict,
    List<String> waitingFor) {}
