package org.plumbline.cell.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.Need;

@Timeout(30)
class SideWorkerTest {
  private static final World IDLE =
      World.EMPTY.with(new Job(Job.ID, Job.Mode.RUNNING, null, false, Instant.EPOCH, null));
  private static final World ASKING = IDLE.with(new Consultation("ask1", "t1", Need.WORK, 0));
  private static final Event ANSWER = new Event.Retry("answered");

  private final List<Event> submitted = new java.util.concurrent.CopyOnWriteArrayList<>();
  private CompletableFuture<Committed> commit = new CompletableFuture<>();

  @Test
  void aQuestionIsAnsweredOnceAndNotWhileTheJobIsPaused() {
    try (SideWorker<Consultation> worker = worker(false, () -> ANSWER)) {
      show(ASKING.with(Job.in(IDLE).withMode(Job.Mode.PAUSED, "lunch")), worker);
      assertThat(submitted).isEmpty();
      show(ASKING, worker);
      show(ASKING, worker);
      assertThat(submitted).containsExactly(ANSWER);
      assertThat(worker.isIdle()).isFalse();
    }
  }

  @Test
  void anAnswerThatCouldNotBeRecordedIsWorkedOutAgain() {
    commit = CompletableFuture.failedFuture(new IllegalStateException("the disk is full"));
    try (SideWorker<Consultation> worker = worker(false, () -> ANSWER)) {
      show(ASKING, worker);
      show(ASKING, worker);
      assertThat(submitted).containsExactly(ANSWER, ANSWER);
    }
  }

  @Test
  void aDefectStillGetsAnAnswer() {
    try (SideWorker<Consultation> worker =
        worker(
            false,
            () -> {
              throw new IllegalStateException("expected by the test");
            })) {
      show(ASKING, worker);
      assertThat(submitted)
          .containsExactly(
              new Event.Retry("The planner met a defect in Plumbline, which its log describes."));
    }
  }

  @Test
  void workOnAQuestionThatHasGoneIsInterrupted() throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch interrupted = new CountDownLatch(1);
    Supplier<Event> endless =
        () -> {
          begun.countDown();
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException expected) {
            interrupted.countDown();
          }
          return ANSWER;
        };
    try (SideWorker<Consultation> worker = worker(true, endless)) {
      show(ASKING, worker);
      begun.await();
      show(IDLE, worker);
      assertThat(interrupted.await(20, TimeUnit.SECONDS)).isTrue();
      assertThat(worker.isIdle()).isTrue();
    }
  }

  private SideWorker<Consultation> worker(boolean isPaced, Supplier<Event> answer) {
    SideWorker.Work work =
        new SideWorker.Work() {
          @Override
          public Event answer() {
            return answer.get();
          }

          @Override
          public Event unanswered(String why) {
            return new Event.Retry(why);
          }
        };
    Inbox inbox =
        event -> {
          submitted.add(event);
          return commit;
        };
    return new SideWorker<>("planner", Consultation.class, question -> work, inbox, isPaced);
  }

  private static void show(World world, SideWorker<?> worker) {
    worker.committed(new Event.Tick(), List.of(), world, Instant.EPOCH);
  }
}
