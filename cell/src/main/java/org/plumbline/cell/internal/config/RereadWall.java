package org.plumbline.cell.internal.config;

import java.util.List;
import org.plumbline.design.Grounds;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;

/** A running cell's wall under other rules, which may be with other roles and another order. */
public record RereadWall(
    Design design, List<Member> members, List<Opening> openings, List<Grounds> grounds) {
  /** The running cell with this wall, and the rules that read it so. */
  public CellSetup into(CellSetup running, Rules rules) {
    return running.withWall(new Wall(design, members, openings)).withRules(rules, grounds);
  }
}
