package org.plumbline.ontology.team;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;

/** A failure on record: what was expected, what was observed, the cause, and the rule behind it. */
public record Diagnosis(
    String id,
    @Link(Command.class) String command,
    @Link(Robot.class) String robot,
    @Link(Member.class) @Nullable String member,
    String expected,
    String observed,
    @Each("missingRelation") List<String> missing,
    @Each("unexpectedRelation") List<String> unexpected,
    @Nullable Double driftM,
    String cause,
    Recovery recovery,
    String rule,
    Instant at)
    implements Recorded, Indexed {
  private record OfCommand(String command) {}

  private record OnMember(@Nullable String member) {}

  public Diagnosis {
    missing = Names.sorted(missing);
    unexpected = Names.sorted(unexpected);
  }

  /** Those of one command, oldest first. */
  public static List<Diagnosis> ofCommand(String command, World world) {
    return world.lookUp(Diagnosis.class, new OfCommand(command));
  }

  /** Those of the steps that handled one member or entity, oldest first. */
  public static List<Diagnosis> onMember(String member, World world) {
    return world.lookUp(Diagnosis.class, new OnMember(member));
  }

  @Override
  public Set<Object> keys() {
    return Set.of(new OfCommand(command), new OnMember(member));
  }
}
