package org.plumbline.cell.internal.service;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.plumbline.cell.internal.control.CommitListener;
import org.plumbline.cell.internal.http.PrometheusText;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Skill;

/** Counts what has happened since the controller started. Any thread may use it. */
final class Metrics implements CommitListener {
  /** 33 ms is one frame of a camera. */
  private static final List<Double> BOUNDS_S =
      List.of(0.001, 0.0025, 0.005, 0.01, 0.02, 0.033, 0.1, 0.25, 1.0);

  private final Map<String, Long> commands = zeros(Skill.values());
  private final Map<String, Long> humanEvents = zeros(Direction.values());
  private final Map<String, Long> diagnoses = new HashMap<>();
  private final Map<String, Long> rulings = new HashMap<>(Map.of("accepted", 0L, "rejected", 0L));
  private final Map<String, Long> answers = new HashMap<>();
  private final long[] durations = new long[BOUNDS_S.size() + 1];
  private double durationsS;

  /** A series that starts at zero lets the first increase be seen. */
  static Map<String, Long> zeros(Enum<?>[] values) {
    Map<String, Long> counts = new HashMap<>();
    Stream.of(values).forEach(value -> counts.put(Names.of(value), 0L));
    return counts;
  }

  @Override
  public synchronized void committed(
      Event event, List<Draft.Edit> edits, World world, Instant now) {
    for (Draft.Edit edit : edits) {
      Fact added = edit.before() == null ? edit.after() : null;
      if (added instanceof Command command) {
        commands.merge(Names.of(command.skill()), 1L, Long::sum);
      } else if (added instanceof HumanEvent change) {
        humanEvents.merge(Names.of(change.direction()), 1L, Long::sum);
      } else if (added instanceof Diagnosis diagnosis) {
        diagnoses.merge(diagnosis.cause(), 1L, Long::sum);
      } else if (added instanceof Ruling ruling) {
        rulings.merge(ruling.accepted() ? "accepted" : "rejected", 1L, Long::sum);
      }
    }
  }

  synchronized void took(Duration real) {
    double seconds = real.toNanos() / 1e9;
    int bucket = 0;
    while (bucket < BOUNDS_S.size() && seconds > BOUNDS_S.get(bucket)) {
      bucket++;
    }
    durations[bucket]++;
    durationsS += seconds;
  }

  synchronized void answered(int status) {
    if (status > 0) {
      answers.merge(String.valueOf(status), 1L, Long::sum);
    }
  }

  synchronized void writeTo(PrometheusText page) {
    page.histogram(
        "plumbline_event_duration_seconds",
        "From taking up an event to its commit on disk.",
        BOUNDS_S,
        durations,
        durationsS);
    page.counter("plumbline_commands_total", "Commands given to robots.", "skill", commands);
    page.counter("plumbline_rulings_total", "Verdicts of the gate.", "verdict", rulings);
    page.counter("plumbline_diagnoses_total", "Commands that went wrong.", "cause", diagnoses);
    page.counter(
        "plumbline_human_events_total",
        "Members that people added or removed.",
        "change",
        humanEvents);
    page.counter("plumbline_http_responses_total", "HTTP responses.", "code", answers);
  }
}
