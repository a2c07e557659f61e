package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;

/** Reads the elements of an IFC2X3 or IFC4 file that may be timber. */
final class IfcReader {
  private static final Pattern FRAMING =
      Pattern.compile("IFC(MEMBER|BEAM|COLUMN)(STANDARDCASE)?|IFCBUILDINGELEMENT(PROXY|PART)");
  private static final Pattern SHEETS = Pattern.compile("IFCPLATE(STANDARDCASE)?|IFCCOVERING");
  private static final Pattern ASSEMBLIES =
      Pattern.compile("IFCELEMENTASSEMBLY|IFCWALL\\w*|IFCSLAB\\w*");
  private static final Pattern OTHER_ELEMENTS =
      Pattern.compile(
          "IFC(WALL|SLAB|DOOR|WINDOW|ROOF|STAIR|STAIRFLIGHT|RAMP|RAILING|FOOTING|PILE|CURTAINWALL"
              + "|DISCRETEACCESSORY|(MECHANICAL)?FASTENER|ELEMENTASSEMBLY)"
              + "((STANDARD|ELEMENTED)CASE)?");
  private static final Pattern NOT_WOOD =
      Pattern.compile("(?i)steel|stahl|concrete|beton|alumin|insulation");
  private static final Pattern WOOD =
      Pattern.compile("(?i)wood|timber|lumber|holz|stud|joist|glulam|lvl|pine|spruce");

  private final StepFile step;
  private final IfcPlacements placements;
  private final Timber timber;
  private final Omissions omissions;
  private final Effort effort;
  private final Map<Long, StepEntity> wholeOf = new HashMap<>();
  private final Map<Long, StepEntity> materialOf = new HashMap<>();
  private final Map<Long, List<StepEntity>> openingsOf = new HashMap<>();
  private final Set<Long> wholes = new HashSet<>();
  private final List<Part> parts = new ArrayList<>();

  private IfcReader(
      StepFile step, double metresPerUnit, Timber timber, Omissions omissions, Effort effort) {
    this.timber = timber;
    this.step = step;
    this.placements = new IfcPlacements(metresPerUnit);
    this.omissions = omissions;
    this.effort = effort;
  }

  /** The units that are given replace the file's. */
  static List<Part> read(
      Path file,
      String text,
      @Nullable LengthUnit units,
      Timber timber,
      Omissions omissions,
      Effort effort,
      Consumer<String> warnings) {
    StepFile step = new StepFile(file, text, effort);
    double metresPerUnit =
        Optional.ofNullable(units)
            .map(LengthUnit::metres)
            .or(() -> IfcPlacements.declaredUnit(step))
            .orElseThrow(
                () ->
                    BadInput.in(
                        file,
                        "no IFCPROJECT declares a unit of length. If this is an IFC model, give its units with --units."));
    IfcReader reader = new IfcReader(step, metresPerUnit, timber, omissions, effort);
    reader.readRelations();
    reader.withShapes(FRAMING).forEach(reader::readElement);
    reader
        .withShapes(SHEETS)
        .forEach(sheet -> omissions.leftOut(originOf(sheet), ModelWalls.SHEATHING));
    Map<String, Integer> others = new TreeMap<>();
    reader.withShapes(OTHER_ELEMENTS).stream()
        .filter(element -> !reader.wholes.contains(element.id()))
        .forEach(element -> others.merge(element.type(), 1, Integer::sum));
    if (!others.isEmpty()) {
      warnings.accept("Skipped elements that are not framing: " + Listing.ofCounts(others) + ".");
    }
    return reader.parts;
  }

  private void readRelations() {
    for (StepEntity relation : step.all("IFCRELAGGREGATES"::equals)) {
      StepEntity whole = relation.entity(4);
      wholes.add(whole.id());
      relation.entities(5).forEach(part -> wholeOf.put(part.id(), whole));
    }
    for (StepEntity relation : step.all("IFCRELASSOCIATESMATERIAL"::equals)) {
      StepEntity material = relation.entity(5);
      relation.entities(4).forEach(element -> materialOf.put(element.id(), material));
    }
    for (StepEntity relation : step.all("IFCRELVOIDSELEMENT"::equals)) {
      openingsOf
          .computeIfAbsent(relation.entity(4).id(), id -> new ArrayList<>())
          .add(relation.entity(5));
    }
  }

  private List<StepEntity> withShapes(Pattern type) {
    List<StepEntity> elements = new ArrayList<>();
    for (StepEntity element : step.all(type.asMatchPredicate())) {
      if (element.has(6)) {
        elements.add(element);
      } else if (type.equals(FRAMING) && !wholes.contains(element.id())) {
        omissions.leftOut(originOf(element), "with no shape in the file");
      }
    }
    return elements;
  }

  private void readElement(StepEntity element) {
    Origin origin = originOf(element);
    List<String> materials =
        Stream.ofNullable(materialOf.get(element.id()))
            .flatMap(material -> materialNames(material, 0))
            .toList();
    if (materials.stream().anyMatch(NOT_WOOD.asPredicate())
        && materials.stream().noneMatch(WOOD.asPredicate())) {
      omissions.leftOut(origin, "of a material that is not timber");
      return;
    }
    Set<String> uncut = new TreeSet<>();
    IfcSolids solids = new IfcSolids(placements, effort, uncut::add);
    try {
      List<Solid> pieces = solids.of(element);
      for (StepEntity opening : openingsOf.getOrDefault(element.id(), List.of())) {
        pieces = solids.voided(pieces, opening);
      }
      add(origin, assemblyOf(element, 0), pieces);
      uncut.forEach(kind -> omissions.uncut(origin, kind));
    } catch (UnreadShape e) {
      omissions.leftOut(origin, "with a shape that cannot be read (" + e.kind() + ")");
    }
  }

  private void add(Origin element, String assembly, List<Solid> pieces) {
    if (pieces.isEmpty()) {
      omissions.leftOut(element, "with no shape in the file");
    }
    effort.allow(parts.size() + pieces.size());
    List<Part> read = new ArrayList<>();
    pieces.forEach(
        piece ->
            Part.of(element, assembly, piece, effort)
                .ifPresentOrElse(read::add, () -> omissions.leftOut(element, "with no volume")));
    List<Part> joined = Joists.joined(read, timber, effort);
    for (int i = 0; i < joined.size(); i++) {
      parts.add(joined.size() == 1 ? joined.get(i) : joined.get(i).numbered(i + 1));
    }
  }

  private static Stream<String> materialNames(StepEntity material, int depth) {
    return material.is("IFCMATERIAL")
        ? Stream.of(material.text(0) + " " + material.text(2))
        : material.children().stream()
            .filter(child -> child.type().startsWith("IFCMATERIAL"))
            .flatMap(child -> materialNames(child, IfcPlacements.deeper(child, depth)));
  }

  /** The outermost wall or assembly that it is a part of. */
  private String assemblyOf(StepEntity element, int depth) {
    StepEntity whole = wholeOf.get(element.id());
    if (whole == null || !ASSEMBLIES.matcher(whole.type()).matches()) {
      return depth == 0 ? "" : "#" + element.id();
    }
    return assemblyOf(whole, IfcPlacements.deeper(whole, depth));
  }

  private static Origin originOf(StepEntity element) {
    return new Origin(element.text(0), "", element.text(2));
  }
}
