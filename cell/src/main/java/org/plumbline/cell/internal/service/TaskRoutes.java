package org.plumbline.cell.internal.service;

import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.service.CellPort.API;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.plumbline.cell.internal.config.InputValue;
import org.plumbline.cell.internal.config.SceneReader;
import org.plumbline.cell.internal.control.Committed;
import org.plumbline.cell.internal.http.QueryString;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.FindJson;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.cell.internal.json.TaskJson;
import org.plumbline.cell.internal.task.QuestionToQuery;
import org.plumbline.cell.internal.task.TaskOrder;
import org.plumbline.input.BadInput;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.kb.Inquiry;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.planning.TaskPlan;
import org.plumbline.vision.model.ModelGateway;

/** The routes of tasks and questions. */
record TaskRoutes(CellPort cell, Supplier<ModelGateway> cellsModel, KnowledgeBase knowledge) {
  private static final int MOST_WAITING = 100;
  private static final int CELL_BYTES = 16;

  List<Route> routes() {
    return List.of(
        Route.post(API + "/tasks", refusing(this::start)),
        Route.get(API + "/tasks", request -> list(cell.world())),
        Route.get(API + "/tasks/{id}", request -> show(known(request), cell.world())),
        Route.post(API + "/tasks/{id}/cancel", this::cancel),
        Route.get(API + "/find", refusing(this::find)),
        Route.post(API + "/questions", refusing(this::ask)));
  }

  private Reply start(Request request) {
    JsonBody body = request.json("robot", "instruction", "goals");
    List<Relation> goals =
        body.get("goals").items().stream()
            .flatMap(
                goal ->
                    goal.node().isObject()
                        ? SceneReader.relations(goal).stream()
                        : Stream.of(TaskPlan.goal(goal.text())))
            .toList();
    InputValue fields = InputValue.of(body);
    Event.StartTask order =
        TaskOrder.of(
            fields.get("robot").map(InputValue::text).orElse(null),
            fields.get("instruction").map(InputValue::text).orElse(null),
            goals,
            cell.snapshot().setup());
    if (order.instruction() != null) {
      model();
    }
    if (cell.world().all(RobotTask.class).stream().filter(task -> !task.isOver()).count()
        >= MOST_WAITING) {
      throw new Refusal(409, MOST_WAITING + " tasks are waiting already. Cancel some, or wait.");
    }
    Committed receipt = cell.commit(order, request);
    return show(TaskOrder.startedBy(receipt), receipt.world());
  }

  private static Reply list(World world) {
    return Reply.of(each(world.all(RobotTask.class), task -> TaskJson.of(task, world)));
  }

  private static Reply show(String id, World world) {
    RobotTask task = world.get(RobotTask.class, id);
    return Reply.of(TaskJson.whole(task, task.reason(), world));
  }

  private Reply cancel(Request request) {
    request.json();
    RobotTask task = cell.world().get(RobotTask.class, known(request));
    if (task.isOver() && task.taskState() != RobotTask.State.CANCELLED) {
      throw new Refusal(
          409, "Task " + task.id() + " has " + Names.of(task.taskState()) + " already.");
    }
    return show(task.id(), cell.commit(new Event.CancelTask(task.id())).world());
  }

  private String known(Request request) {
    if (cell.world().find(RobotTask.class, request.id()).isEmpty()) {
      throw new Refusal(
          404, "There is no task '" + request.id() + "'. GET " + API + "/tasks lists them.");
    }
    return request.id();
  }

  private Reply find(Request request) {
    String remedy = "Ask with q, as in ?q=count+pallets+in+B.";
    Optional<String> words = new QueryString(request, "q").get("q");
    Inquiry inquiry = Inquiry.parse(words.orElseThrow(() -> new Refusal(400, remedy)));
    return Reply.of(FindJson.of(inquiry.answer(cell.snapshot().scene())));
  }

  private Reply ask(Request request) {
    String question =
        TaskOrder.words(request.json("question").get("question").text(), "A question");
    QuestionToQuery answer = QuestionToQuery.of(question, model(), knowledge);
    long bytes =
        answer.table().stream()
            .flatMap(List::stream)
            .mapToLong(value -> CELL_BYTES + value.text().length())
            .sum();
    // Unlike a query's answer, this one is made whole in memory.
    if (bytes > HeapShare.heapOver(64)) {
      throw new Refusal(
          503, "The answer is too large. Narrow it, or send this to /sparql: " + answer.query());
    }
    return Reply.of(answer.json());
  }

  private ModelGateway model() {
    try {
      return cellsModel.get();
    } catch (BadInput noModel) {
      throw new Refusal(409, noModel);
    }
  }

  private static Function<Request, Reply> refusing(Function<Request, Reply> handler) {
    return request -> {
      try {
        return handler.apply(request);
      } catch (BadInput e) {
        throw new Refusal(400, e);
      }
    };
  }
}
