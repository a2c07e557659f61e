package org.plumbline.robot;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.team.Skill;
import org.plumbline.robot.Node.Action;
import org.plumbline.robot.Node.Condition;
import org.plumbline.robot.Node.Fallback;
import org.plumbline.robot.Node.Sequence;
import org.plumbline.robot.Node.Sync;

/** One robot's behaviour tree: its standing duties, then a subtree for each of its members. */
public final class RobotTree {
  /** A node and what it last came to: success, failure, running, or idle when it was not ticked. */
  public record View(String type, String name, String status, List<View> children) {}

  private record TaskKey(String member, List<String> robots) {}

  private static final List<Node> DUTIES =
      List.of(
          new Sequence(
              "stand by",
              List.of(
                  new Condition("is withdrawn", Blackboard::isWithdrawn),
                  rest("wait for an operator"))),
          new Sequence(
              "proposed step",
              List.of(
                  new Condition("works for an outside planner", Blackboard::isOnLoan),
                  new Action("see it through", Blackboard::keepProposedStep))),
          new Sequence(
              "look",
              List.of(
                  new Condition("needs evidence", board -> board.state.awaitingLook()),
                  rest("wait for evidence"))),
          new Sequence(
              "shared load",
              List.of(
                  new Condition("cannot carry it on together", Blackboard::bearsWhatCannotGoOn),
                  new Action("set it down together", Blackboard::setDownTogether))),
          new Sequence(
              "free the gripper",
              List.of(
                  new Condition(
                      "holds what it cannot use",
                      board ->
                          board.state.holding() != null && !board.holdsItsNextMember(board.state)),
                  new Action(
                      "put_back",
                      board ->
                          board.request(
                              Skill.PUT_BACK,
                              requireNonNull(board.state.holding()),
                              List.of(board.state.id()))))),
          new Sequence(
              "operation",
              List.of(
                  new Condition("has one to do", board -> board.nextOperation().isPresent()),
                  new Action("do the operation", Blackboard::requestOperation))));
  private static final Node IDLE = rest("idle");

  private final String robot;
  private Map<TaskKey, Node> subtrees = Map.of();

  public RobotTree(String robot) {
    this.robot = robot;
  }

  /**
   * Brings the tree up to date with the plan and ticks it.
   *
   * @param queues each robot's members, in order
   * @return the step that the robot should be taking now
   */
  public Optional<Proposal> tick(World world, Function<String, List<Assignment>> queues) {
    Blackboard board = new Blackboard(robot, world, queues);
    grow(queues.apply(robot)).tick(board);
    return board.wanted();
  }

  /** The tree as a tick leaves it. */
  public View view(World world, Function<String, List<Assignment>> queues) {
    Blackboard board = new Blackboard(robot, world, queues);
    Node root = grow(queues.apply(robot));
    root.tick(board);
    return view(root, board);
  }

  /** The tree for these members, in the XML of BehaviorTree.CPP. */
  public String xml(List<Assignment> queue) {
    return TreeXml.of(this, queue);
  }

  /** The member that this branch of the root is for, if it is for one. */
  static @Nullable Assignment memberAt(int branch, List<Assignment> queue) {
    int place = branch - DUTIES.size();
    return place >= 0 && place < queue.size() ? queue.get(place) : null;
  }

  /** Only a member that is new, or has other robots, gets a new subtree. */
  Node grow(List<Assignment> queue) {
    Map<TaskKey, Node> kept = new LinkedHashMap<>();
    for (Assignment assignment : queue) {
      TaskKey key = new TaskKey(assignment.id(), assignment.robots());
      Node subtree = subtrees.get(key);
      kept.put(key, subtree != null ? subtree : subtree(key.member(), key.robots()));
    }
    subtrees = kept;
    List<Node> branches = new ArrayList<>(DUTIES);
    branches.addAll(kept.values());
    branches.add(IDLE);
    return new Fallback(robot, branches);
  }

  private static Node subtree(String member, List<String> robots) {
    Node reach =
        new Fallback(
            "reach the stock",
            List.of(
                new Condition("is at the stock", board -> member.equals(board.state.atStockFor())),
                step(Skill.MOVE, member, robots)));
    Node hold =
        new Fallback(
            "get hold",
            List.of(
                new Condition("holds it", board -> member.equals(board.state.holding())),
                new Sequence("fetch", List.of(reach, step(Skill.PICK, member, robots)))));
    Node install = step(Skill.INSTALL, member, robots);
    return new Sequence(
        member,
        robots.size() == 1
            ? List.of(hold, install)
            : List.of(hold, new Sync("all hold it", member, robots), install));
  }

  private static Node step(Skill skill, String member, List<String> robots) {
    return new Action(Names.of(skill), board -> board.request(skill, member, robots));
  }

  private static Node rest(String name) {
    return new Action(name, board -> {});
  }

  private static View view(Node node, Blackboard board) {
    return new View(
        node.getClass().getSimpleName().toLowerCase(Locale.ROOT),
        node.name(),
        board.resultOf(node).map(Names::of).orElse("idle"),
        node.children().stream().map(child -> view(child, board)).toList());
  }
}
