package org.plumbline.ontology.steer;

import org.jspecify.annotations.Nullable;

/**
 * Work on a member once it is installed, or at a junction once both its members are. The wall is
 * not complete before.
 *
 * @param member at a junction, its second
 * @param tool what a robot needs for it, or "person" if someone is to sign it off
 */
public record Operation(
    String name, String member, @Nullable Junction junction, String tool, double seconds) {
  public Operation(String name, String member, String tool, double seconds) {
    this(name, member, null, tool, seconds);
  }

  public Operation(String name, Junction junction, String tool, double seconds) {
    this(name, junction.second(), junction, tool, seconds);
  }
}
