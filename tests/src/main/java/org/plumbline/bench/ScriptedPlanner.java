package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.plumbline.bench.LoopbackProvider.Asked;
import org.plumbline.bench.LoopbackProvider.Served;
import org.plumbline.cell.ControlLoop;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.GoalSearch;
import org.plumbline.planning.Goals;
import org.plumbline.rules.Rules;

/**
 * A test double for a model. It knows the goals, reads the controller's world directly, and takes
 * its right answers from goal search, so it shows what the loop does with mistakes and nothing of
 * how often a model makes them.
 */
public final class ScriptedPlanner implements Function<Asked, Served>, ControlLoop.Listener {
  private static final int KINDS_OF_MISTAKE = 6;

  private final List<String> goals;
  private final double wrongShare;
  private final SplittableRandom random;
  private final Tolerances tolerances = Tracker.tolerances(Rules.builtIn());
  private final AtomicInteger proposals = new AtomicInteger();
  private final AtomicInteger mistakes = new AtomicInteger();
  private volatile World world = World.EMPTY;
  private volatile Instant now = Instant.EPOCH;

  /** It divides an instruction into one subtask for each of these goals, in order. */
  public ScriptedPlanner(List<String> goals, double wrongShare, long seed) {
    this.goals = goals;
    this.wrongShare = wrongShare;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public void committed(Event event, List<Draft.Edit> edits, World world, Instant now) {
    this.world = world;
    this.now = now;
  }

  @Override
  public synchronized Served apply(Asked asked) {
    boolean isWrong = random.nextDouble() < wrongShare;
    proposals.incrementAndGet();
    mistakes.addAndGet(isWrong ? 1 : 0);
    boolean divides =
        world.all(Consultation.class).stream().anyMatch(each -> each.need() == Need.SUBTASKS);
    return Served.text(
        divides
            ? plan(isWrong
                    ? List.of("On(ghost, " + Relation.parse(goals.get(0)).first() + ")")
                    : goals)
                .toString()
            : step(isWrong));
  }

  int proposals() {
    return proposals.get();
  }

  int mistakes() {
    return mistakes.get();
  }

  /** A plan with one subtask for each goal, which expects any name that it lacks to be found. */
  public ObjectNode plan(List<String> wanted) {
    ObjectNode plan = Client.JSON.createObjectNode().put("impossible", "");
    wanted.forEach(plan.putArray("goals")::add);
    ArrayNode subtasks = plan.putArray("subtasks");
    for (int index = 0; index < wanted.size(); index++) {
      ObjectNode subtask =
          subtasks.addObject().put("id", "n" + index).put("text", "Part " + (index + 1));
      subtask.putArray("goals").add(wanted.get(index));
      ArrayNode after = subtask.putArray("after");
      if (index > 0) {
        after.add("n" + (index - 1));
      }
    }
    goals.stream()
        .map(goal -> Relation.parse(goal).first())
        .filter(name -> world.find(Entity.class, name).isEmpty())
        .forEach(plan.putArray("unseen")::add);
    return plan;
  }

  private String step(boolean isWrong) {
    RobotTask task = RobotTask.running(world).orElseThrow();
    Scene scene = new Scene(world, tolerances);
    Subtask subtask = Goals.current(task, world);
    // What is done stays done, apart from a drawer, which may have to be opened again.
    Stream<Relation> kept =
        world.all(Subtask.class).stream()
            .filter(each -> each.progress() == Subtask.Progress.COMPLETED)
            .flatMap(each -> Goals.of(each).stream());
    List<Relation> wanted = Stream.concat(kept, Goals.of(subtask).stream()).distinct().toList();
    GoalSearch.Result way = GoalSearch.find(wanted, task.robot(), scene, now, Rules.builtIn());
    if (way.steps().isEmpty()) {
      return ErtGate.bare("").put("impossible", way.failure()).toString();
    }
    ObjectNode right = (ObjectNode) way.steps().get(0);
    return isWrong ? mistake(right, way.steps(), task.robot()) : right.toString();
  }

  /** Some of these happen to be possible, and then only waste steps. */
  private String mistake(ObjectNode right, List<JsonNode> way, String robot) {
    List<String> things = world.all(Entity.class).stream().map(Entity::id).toList();
    Supplier<String> any = () -> things.get(random.nextInt(things.size()));
    String held =
        Objects.requireNonNullElseGet(world.get(ConstraintState.class, robot).holding(), any);
    return switch (random.nextInt(KINDS_OF_MISTAKE)) {
      case 0 -> (way.size() > 1 ? way.get(1) : ErtGate.bare("OpenGripper")).toString();
      case 1 -> ErtGate.bare("Pick(" + any.get() + ")").toString();
      case 2 ->
          ErtGate.bare(
                  (random.nextBoolean() ? "Place(" : "Insert(") + held + ", " + any.get() + ")")
              .toString();
      case 3 -> ErtGate.bare("Pick(" + any.get() + "_2b)").toString();
      case 4 -> {
        right
            .putArray("world_belief")
            .addObject()
            .put("pred", "On")
            .putArray("args")
            .add(any.get())
            .add(any.get());
        yield right.toString();
      }
      default -> "I would now " + right.path("action_proposal").asText() + ".";
    };
  }
}
