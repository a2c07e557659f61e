package org.plumbline.cell.internal.control;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.plumbline.kb.TaskMemory;
import org.plumbline.kb.internal.PeopleReports;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.Outcomes;
import org.plumbline.planning.Retries;
import org.plumbline.planning.internal.Operations;

/** The one table from each kind of event to what takes it into a draft. */
final class EventHandlers {
  /** What the sender of a scan or a proposal is told, besides that it is on record. */
  record Response(Map<Integer, String> entities, List<ErtGate.Objection> objections) {
    static final Response NONE = new Response(Map.of(), List.of());
  }

  private final Map<Class<? extends Event>, BiFunction<Event, Draft, Response>> table =
      new HashMap<>();

  EventHandlers(WallEvidence wall, StepIntake steps, TaskRunner tasks, Deadlines deadlines) {
    FrameIntake frames = new FrameIntake(wall, steps);

    // Cameras
    on(Event.Evidence.class, wall::takeIn);
    on(Event.People.class, EventHandlers::reportPeople);
    on(Event.SecondOpinion.class, frames::takeIn);
    tracking(Event.View.class, frames::takeIn);
    tracking(Event.Scan.class, steps::scan);

    // The site's sensors
    on(Event.PutFact.class, (put, draft) -> draft.put(put.fact()));
    on(Event.DeleteFact.class, (gone, draft) -> draft.remove(SiteFact.class, gone.fact()));

    // Robots and the clock
    on(Event.Result.class, (result, draft) -> steps.takeIn(result.report(), draft));
    on(Event.Tick.class, (tick, draft) -> deadlines.enforce(draft));

    // Operators
    on(Event.Mark.class, wall::mark);
    on(Event.MorePeople.class, (report, draft) -> PeopleReports.add(report.occupied(), draft));
    on(
        Event.SignOff.class,
        (word, draft) ->
            Operations.complete(word.operation(), null, word.by(), word.reason(), draft));
    on(Event.Emptied.class, (word, draft) -> steps.empty(word.robot(), draft));
    on(
        Event.SetMode.class,
        (order, draft) -> JobState.setMode(order.mode(), order.reason(), draft));
    on(Event.Retry.class, (order, draft) -> Outcomes.retry(order.member(), draft));
    on(
        Event.Withdraw.class,
        (order, draft) -> draft.put(new Withdrawal(order.robot(), order.reason())));
    on(Event.Return.class, (order, draft) -> Retries.returnToService(order.robot(), draft));
    on(Event.StartTask.class, TaskLog::queue);
    on(Event.CancelTask.class, TaskLog::cancel);

    // Planners and the twin
    on(Event.SetTask.class, (plan, draft) -> TaskMemory.replace(plan.subtasks(), draft));
    on(Event.Advice.class, tasks::takeIn);
    on(Event.Rehearsed.class, TwinOrders::takeIn);
    answering(
        Event.Propose.class, (step, draft) -> new Response(Map.of(), steps.propose(step, draft)));
  }

  Response takeIn(Event event, Draft draft) {
    return requireNonNull(table.get(event.getClass()), () -> "no handler for " + event.getClass())
        .apply(event, draft);
  }

  Set<Class<? extends Event>> kinds() {
    return table.keySet();
  }

  private static void reportPeople(Event.People report, Draft draft) {
    if (report.fromDevice()) {
      PeopleReports.fromDevice(
          requireNonNull(report.source()), report.occupied(), report.takenAt(), draft);
    } else {
      PeopleReports.fromOperator(report.source(), report.occupied(), draft);
    }
  }

  private <E extends Event> void on(Class<E> kind, BiConsumer<E, Draft> handler) {
    answering(
        kind,
        (event, draft) -> {
          handler.accept(event, draft);
          return Response.NONE;
        });
  }

  private <E extends Event> void tracking(
      Class<E> kind, BiFunction<E, Draft, Map<Integer, String>> handler) {
    answering(kind, (event, draft) -> new Response(handler.apply(event, draft), List.of()));
  }

  private <E extends Event> void answering(Class<E> kind, BiFunction<E, Draft, Response> handler) {
    if (table.put(kind, (event, draft) -> handler.apply(kind.cast(event), draft)) != null) {
      throw new IllegalStateException("two handlers for " + kind);
    }
  }
}
