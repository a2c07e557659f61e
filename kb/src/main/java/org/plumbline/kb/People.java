package org.plumbline.kb;

import java.util.List;
import org.plumbline.kb.internal.PeopleReports;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.geometry.Outline;

/** Keeps the record of the space that people take up. */
public final class People {
  private People() {}

  /** Replaces every report with these spaces, on an operator's word. */
  public static void occupy(List<Outline> spaces, Draft draft) {
    for (String source : PeopleReports.sources(draft.world())) {
      if (!source.equals(PeopleReports.OPERATOR)) {
        PeopleReports.fromOperator(source, List.of(), draft);
      }
    }
    PeopleReports.fromOperator(null, spaces, draft);
  }
}
