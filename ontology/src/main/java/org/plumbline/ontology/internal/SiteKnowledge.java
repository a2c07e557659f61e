package org.plumbline.ontology.internal;

import java.util.List;
import java.util.Optional;
import org.plumbline.input.BadInput;

/**
 * What a site's knowledge folder says at one moment, once it has been read and checked.
 *
 * @param files the names of those that were read
 * @param shapes the SHACL shapes in N-Triples, or nothing if there are none
 * @param unused what the folder holds that has no effect
 */
public record SiteKnowledge(
    String folder,
    List<String> files,
    List<SiteType> types,
    List<SiteFact> facts,
    String shapes,
    List<Remark> unused) {
  /** A line of a file, or a row of a sheet. */
  public record Place(String file, int line) {
    public BadInput refuse(String problem) {
      return BadInput.at(file, line, problem);
    }

    @Override
    public String toString() {
      return file + ":" + line;
    }
  }

  /** A warning. */
  public record Remark(Place place, String what) {
    @Override
    public String toString() {
      return place + ": " + what;
    }
  }

  public static final SiteKnowledge NONE =
      new SiteKnowledge("", List.of(), List.of(), List.of(), "", List.of());

  public Optional<SiteType> type(String name) {
    return types.stream().filter(type -> type.name().equals(name)).findFirst();
  }
}
