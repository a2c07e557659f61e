package org.plumbline.ontology.sight;

import org.plumbline.ontology.assembly.Presence;

/**
 * What the Match agent says of a member.
 *
 * @param sure the agent is sure of it
 * @param backed it names a rectangle that lies at the member's place, and the Filter agent kept it
 */
public record Opinion(String member, Presence presence, boolean sure, boolean backed) {}
