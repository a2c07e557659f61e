package org.plumbline.bench;

import java.util.HashMap;
import java.util.Map;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.sight.Bump;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.rules.Conclusions;

/**
 * Members told rightly in rendered frames. One that is out of view may be unknown, but not wrong.
 */
public final class Scorecard {
  private int judged;
  private int right;
  private int phantoms;
  private int falseAlarms;

  public void add(RenderedWall truth, Conclusions found) {
    Map<String, Presence> told = new HashMap<>();
    found.all(Sighting.class).forEach(seen -> told.put(seen.member(), seen.presence()));
    falseAlarms += found.all(Bump.class).size() + found.all(Misplacement.class).size();
    for (String member : truth.wall().ids()) {
      Presence actual = truth.installed().contains(member) ? Presence.PRESENT : Presence.ABSENT;
      Presence said = told.get(member);
      boolean isWrong = said != null && said != actual;
      phantoms += isWrong && actual == Presence.ABSENT ? 1 : 0;
      if (isWrong || truth.inView().contains(member)) {
        judged++;
        right += said == actual ? 1 : 0;
      }
    }
  }

  public int judged() {
    return judged;
  }

  public double percentRight() {
    return 100.0 * right / judged;
  }

  /** Missing members that were called present. */
  public int phantoms() {
    return phantoms;
  }

  /** Bumps and misplacements that were reported, where there were none. */
  public int falseAlarms() {
    return falseAlarms;
  }
}
