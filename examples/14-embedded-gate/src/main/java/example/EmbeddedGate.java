package example;

import java.time.Instant;
import java.util.List;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Sparql;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.ErtGate;
import org.plumbline.rules.Rules;

/** The knowledge base and the gate in a program of your own, with no controller. */
public final class EmbeddedGate {
  public static void main(String[] arguments) {
    Instant now = Instant.now();
    Rules rules = Rules.builtIn();
    try (KnowledgeBase knowledge = KnowledgeBase.inMemory()) {
      Draft draft = new Draft(knowledge.world(), now);
      draft.put(new Job(Job.ID, Job.Mode.RUNNING, null, false, now, null));
      draft.put(Robot.simulated("arm", 3, new Point(0, 0)));
      draft.put(ConstraintState.idle("arm"));
      addBlock(draft, "red", 0.025);
      addBlock(draft, "blue", 0.075);
      knowledge.commit(draft);

      Scene scene = new Scene(knowledge.world(), Tracker.tolerances(rules));
      for (String action : List.of("Pick(red)", "Pick(blue)")) {
        var verdict = ErtGate.judge(ErtGate.bare(action), "arm", scene, now, rules);
        System.out.println(action + (verdict.accepted() ? " may go ahead" : " is refused"));
        verdict.objections().forEach(objection -> System.out.println("  " + objection.message()));
      }
      var ids =
          knowledge.query(Sparql.parse("SELECT ?id { [] a pl:Entity ; pl:id ?id } ORDER BY ?id"));
      System.out.writeBytes(ids.as("text/csv"));
    }
  }

  private static void addBlock(Draft draft, String id, double heightM) {
    Box box = new Box(new Vector(0.3, 0.3, heightM), new Vector(0.05, 0.05, 0.05), 0);
    draft.put(new Entity(id, "block", false, List.of(), null, null, null, null, null));
    draft.put(Track.certain(id, null, box, draft.now()));
  }
}
