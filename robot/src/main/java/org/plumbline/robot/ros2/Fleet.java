package org.plumbline.robot.ros2;

import static java.util.Objects.requireNonNull;

import java.net.http.HttpClient;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.robot.Workcell;
import org.plumbline.robot.arm.Arm;
import org.plumbline.robot.arm.Halt;
import org.plumbline.robot.arm.Routine;
import org.plumbline.robot.arm.Traffic;

/** What the ROS 2 robots of a cell share: their plans, and where each other's arms are. */
final class Fleet {
  final Workcell cell;
  final Traffic traffic;
  final Map<String, RosLink> links = new LinkedHashMap<>();
  private final Map<Routine, Lockstep> crews = new java.util.WeakHashMap<>();

  Fleet(List<Robot> robots, Workcell cell) {
    this.cell = cell;
    traffic =
        new Traffic(
            cell.wall(), List.copyOf(cell.worldAtStart().all(Robot.class)), cell.equipment());
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    for (Robot robot : robots) {
      RosSettings settings =
          RosSettings.read(requireNonNull(cell.equipment().settings().get(robot.id())));
      links.put(
          robot.id(),
          new RosLink(robot.id(), settings, arm(robot.id()).shape().chain().axisNames(), client));
    }
  }

  Arm arm(String robot) {
    return requireNonNull(cell.equipment().arms().get(robot), robot);
  }

  /** No arm moves while any of them is not known to be where it is thought to be. */
  Traffic.Answer ask(Command command, boolean hasLetGo) {
    for (Map.Entry<String, RosLink> link : links.entrySet()) {
      if (link.getValue().joints().isEmpty()) {
        return new Traffic.Wait(
            new Halt(Stoppage.NO_PATH, "it is not known where robot " + link.getKey() + " is"));
      }
    }
    return traffic.ask(command, cell.world(), this::joints, hasLetGo);
  }

  synchronized Lockstep lockstepOf(Routine routine) {
    int arms = routine.commands().size();
    return arms == 1 ? new Lockstep(1) : crews.computeIfAbsent(routine, key -> new Lockstep(arms));
  }

  private Map<String, double[]> joints() {
    return links.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, link -> link.getValue().lastJoints()));
  }
}
