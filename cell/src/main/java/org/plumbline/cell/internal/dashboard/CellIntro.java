package org.plumbline.cell.internal.dashboard;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Job;

/** What a dashboard is told once: all that stays the same between views, and what has happened. */
record CellIntro(
    @Nullable String source,
    boolean simulated,
    Instant startedAt,
    Drawing design,
    List<Timeline.Entry> timeline) {
  record Drawing(
      String id,
      @JsonIncludeProperties({
            "id",
            "outline_m",
            "center_m",
            "length_m",
            "mass_kg",
            "prerequisites"
          })
          List<Member> members,
      List<Opening> openings) {}

  static CellIntro of(CellSetup cell, World world, List<Timeline.Entry> timeline) {
    Wall wall = cell.wall();
    String source = wall.members().isEmpty() ? null : wall.design().source();
    Drawing design = new Drawing(wall.design().id(), wall.members(), wall.openings());
    return new CellIntro(source, cell.isSimulated(), Job.in(world).startedAt(), design, timeline);
  }
}
