package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the parts of a BTLx 1.x or 2.x file, each at every place that it is used. */
final class BtlxReader {
  private BtlxReader() {}

  static List<Part> read(Path file, String text, Omissions omissions, Effort effort) {
    XmlElement root = XmlElement.parse(file, text);
    if (!root.is("BTLx")) {
      throw root.refuse(
          "is not the root of a BTLx file. Export BTLx, DXF, or IFC as a .ifc text file.");
    }
    List<Part> parts = new ArrayList<>();
    for (XmlElement part : root.all("Project", "Parts", "Part")) {
      String number = part.value("SingleMemberNumber");
      String name =
          Stream.of("Designation", "Annotation")
              .map(part::value)
              .filter(word -> !word.isEmpty())
              .distinct()
              .collect(Collectors.joining(" "));
      String assembly =
          Stream.of("Storey", "Group", "ElementNumber")
              .map(part::value)
              .collect(Collectors.joining("\n"))
              .strip();
      List<XmlElement> places = part.all("Transformations", "Transformation");
      if (places.size() < Math.max(1, part.number("Count", 1))) {
        omissions.leftOut(
            new Origin(number, "", name), "with no position for one or more of the pieces");
      }
      effort.allow(parts.size() + places.size());
      BtlxBlank blank = new BtlxBlank(part, effort);
      for (int i = 0; i < places.size(); i++) {
        String guid = places.get(i).value("GUID").replaceAll("[{}]", "");
        Origin origin =
            new Origin(
                (number + " " + (guid.isEmpty() && places.size() > 1 ? "copy-" + (i + 1) : guid))
                    .strip(),
                "",
                name);
        blank.uncut.forEach(kind -> omissions.uncut(origin, kind));
        Part.of(
                origin,
                assembly,
                blank.solid().placed(BtlxBlank.frame(places.get(i).child("Position"))),
                effort)
            .ifPresentOrElse(parts::add, () -> omissions.leftOut(origin, "with no volume"));
      }
    }
    return parts;
  }
}
