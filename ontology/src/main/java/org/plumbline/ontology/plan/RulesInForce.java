package org.plumbline.ontology.plan;

import java.util.List;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;

/**
 * The rules that decide now.
 *
 * @param rulesVersion a digest of their text
 * @param overrides each file that the site adds or replaces, and each rule that it turns off
 */
@Describes(Job.class)
public record RulesInForce(String id, String rulesVersion, @Each("override") List<String> overrides)
    implements Fact {
  public RulesInForce {
    overrides = Names.sorted(overrides);
  }
}
