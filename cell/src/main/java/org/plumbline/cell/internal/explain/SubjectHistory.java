package org.plumbline.cell.internal.explain;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Observation;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Report;

/** What happened to one member or one robot, in order. */
public final class SubjectHistory {
  /** One thing that happened. {@code kind} is its class in the vocabulary. */
  public record Entry(Instant at, String kind, String id, String text) {}

  private final World world;
  private final String subject;
  private final List<Entry> entries = new ArrayList<>();

  private SubjectHistory(World world, String subject) {
    this.world = world;
    this.subject = subject;
  }

  /** Entries of one moment come in the order of cause and effect. */
  public static List<Entry> of(String subject, World world) {
    SubjectHistory story = new SubjectHistory(world, subject);
    story.tell(
        HumanEvent.class,
        event -> Stream.of(event.member()),
        event -> Wording.of(event) + story.grounds(event));
    story.tell(
        Installation.class,
        done -> Stream.concat(Stream.of(done.member()), done.robots().stream()),
        done -> Wording.of(done) + story.grounds(done));
    story.tell(
        Diagnosis.class,
        diagnosis -> Stream.of(diagnosis.member(), diagnosis.robot()),
        diagnosis -> Wording.of(diagnosis, world));
    story.tell(Notice.class, notice -> Stream.of(notice.member(), notice.robot()), Notice::text);
    story.tell(Ruling.class, ruling -> Stream.of(ruling.member(), ruling.robot()), Wording::of);
    story.tell(Command.class, command -> Stream.of(command.member(), command.robot()), story::told);
    return story.entries.stream().sorted(Comparator.comparing(Entry::at)).toList();
  }

  private <T extends Recorded> void tell(
      Class<T> kind, Function<T, Stream<@Nullable String>> about, Function<T, String> wording) {
    for (T record : world.all(kind)) {
      if (about.apply(record).anyMatch(subject::equals)) {
        entries.add(
            new Entry(record.at(), kind.getSimpleName(), record.id(), wording.apply(record)));
      }
    }
  }

  private String told(Command command) {
    String answer =
        world
            .find(Report.class, command.id())
            .map(report -> report.failed() ? "failed" : "done")
            .orElse("no answer");
    String withdrawn = command.stage() == Command.Stage.WITHDRAWN ? "withdrawn, " : "";
    return command.robot() + " was told: " + command.step() + " (" + withdrawn + answer + ")";
  }

  private String grounds(WallChange change) {
    String source =
        world
            .find(Observation.class, change.evidence())
            .map(seen -> " from " + seen.source())
            .orElse("");
    String failures =
        change.failures().isEmpty()
            ? ""
            : ", after " + Wording.count(change.failures().size(), "failure", "failures");
    return ", on evidence " + change.evidence() + source + failures;
  }
}
