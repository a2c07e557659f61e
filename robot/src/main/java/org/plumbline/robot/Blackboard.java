package org.plumbline.robot;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.NextOperation;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.SharedLoad;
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
    ConstraintState partner = world.get(ConstraintState.class, robot);
    // A grip at the stock is no help with a load that others have in the air.
    return member.equals(partner.holding())
        && holdsItsNextMember(partner)
        && !partner.awaitingLook()
        && loadOf(robot).map(SharedLoad::robots).equals(loadOf(state.id()).map(SharedLoad::robots));
  }

  /** Whether the robot has lifted a member with others, and they are not all to install it now. */
  boolean bearsWhatCannotGoOn() {
    return loadOf(state.id()).filter(load -> !goesOn(load)).isPresent();
  }

  /** With a partner lost it asks for nothing, and so waits for an operator. */
  void setDownTogether() {
    SharedLoad load = loadOf(state.id()).orElseThrow();
    Optional<Command> lastPart = load.lastPart(world);
    if (lastPart.isPresent()) {
      request(lastPart.get().skill(), load.member(), load.robots());
    } else if (load.lostPartners(world).isEmpty()
        && bearers(load).noneMatch(ConstraintState::awaitingLook)) {
      request(Skill.PUT_BACK, load.member(), load.robots());
    }
  }

  void request(Skill skill, String member, List<String> robots) {
    boolean underWay =
        isDoing(skill, member) && openCommand().map(Command::robots).equals(Optional.of(robots));
    wanted = new Proposal(state.id(), skill, member, robots, underWay);
  }

  Optional<PlannedOperation> nextOperation() {
    return NextOperation.of(state.id(), world);
  }

  void requestOperation() {
    PlannedOperation next = nextOperation().orElseThrow();
    boolean underWay = openCommand().map(Command::target).equals(Optional.of(next.id()));
    wanted =
        new Proposal(state.id(), Skill.OPERATION, next.member(), List.of(state.id()), underWay);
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

  private boolean goesOn(SharedLoad load) {
    return load.lostPartners(world).isEmpty()
        && bearers(load).allMatch(this::holdsItsNextMember)
        && queues.apply(state.id()).get(0).robots().equals(load.robots());
  }

  private Stream<ConstraintState> bearers(SharedLoad load) {
    return load.robots().stream().map(robot -> world.get(ConstraintState.class, robot));
  }

  private Optional<SharedLoad> loadOf(String robot) {
    return world.find(SharedLoad.class, robot);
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
