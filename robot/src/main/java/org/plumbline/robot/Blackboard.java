package org.plumbline.robot;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Withdrawal;

/** What one robot's tree reads during a tick, and the step that it asks for. */
final class Blackboard {
  final ConstraintState state;
  private final World world;
  private final Function<String, List<Assignment>> queues;
  private final IdentityHashMap<Node, Node.Result> results = new IdentityHashMap<>();
  private @Nullable Proposal wanted;

  Blackboard(String robot, World world, Function<String, List<Assignment>> queues) {
    this.state = world.get(ConstraintState.class, robot);
    this.world = world;
    this.queues = queues;
  }

  boolean isWithdrawn() {
    return world.find(Withdrawal.class, state.id()).isPresent();
  }

  /** From an accepted proposal until its effects are settled and the gripper is empty again. */
  boolean isOnLoan() {
    boolean holdsLooseThing =
        state.holding() != null
            && !state.mustPutBack()
            && world.find(Member.class, state.holding()).isEmpty()
            && world.find(Entity.class, state.holding()).isPresent();
    boolean isFreeForItsTask =
        state.holding() == null
            && state.openCommand() == null
            && RobotTask.running(world).filter(task -> task.robot().equals(state.id())).isPresent();
    return holdsLooseThing
        || isFreeForItsTask
        || openCommand().filter(Command::isProposed).isPresent()
        || Stance.of(state.id(), world).awaitingScanFor() != null;
  }

  void keepProposedStep() {
    openCommand()
        .filter(Command::isProposed)
        .ifPresent(
            open ->
                wanted =
                    new Proposal(state.id(), open.skill(), open.member(), open.robots(), true));
  }

  /** Whether the robot holds the member that is next for it, with a grip that it can use. */
  boolean holdsItsNextMember(ConstraintState robot) {
    List<Assignment> queue = queues.apply(robot.id());
    return !robot.mustPutBack() && !queue.isEmpty() && queue.get(0).id().equals(robot.holding());
  }

  boolean isReadyToLift(String robot, String member) {
    // Partners report one by one, and the first to finish must not stop the others.
    boolean finishedFirst =
        isDoing(Skill.INSTALL, member)
            && world
                .find(Claim.class, member)
                .filter(claim -> claim.robots().contains(robot))
                .isPresent();
    ConstraintState partner = world.get(ConstraintState.class, robot);
    return finishedFirst
        || (member.equals(partner.holding())
            && holdsItsNextMember(partner)
            && !partner.awaitingLook());
  }

  void request(Skill skill, String member, List<String> robots) {
    boolean underWay =
        isDoing(skill, member) && openCommand().map(Command::robots).equals(Optional.of(robots));
    wanted = new Proposal(state.id(), skill, member, robots, underWay);
  }

  Optional<Proposal> wanted() {
    return Optional.ofNullable(wanted);
  }

  void note(Node node, Node.Result result) {
    results.put(node, result);
  }

  Optional<Node.Result> resultOf(Node node) {
    return Optional.ofNullable(results.get(node));
  }

  private boolean isDoing(Skill skill, String member) {
    return openCommand()
        .filter(open -> open.skill() == skill && member.equals(open.member()))
        .isPresent();
  }

  private Optional<Command> openCommand() {
    return Optional.ofNullable(state.openCommand()).map(id -> world.get(Command.class, id));
  }
}
