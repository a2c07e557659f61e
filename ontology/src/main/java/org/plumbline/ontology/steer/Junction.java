package org.plumbline.ontology.steer;

import org.plumbline.ontology.geometry.Point;

/**
 * Two members that touch or cross, and the point where they meet.
 *
 * @param first the support of the other, or else the earlier in the design
 */
public record Junction(String first, String second, Point pointM) {
  public boolean joins(String member) {
    return first.equals(member) || second.equals(member);
  }
}
