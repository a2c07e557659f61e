package org.plumbline.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.plumbline.input.BadInput;

/** Places each block where it is inserted, and leaves out what is on a hidden layer. */
final class DxfExpansion {
  static final int DEEPEST_NESTING = 64;
  static final int MOST_POINTS = 2_000_000;

  /** What the inserts around a block hand down to it. */
  private record Context(Transform placement, String handles, String layer, String block) {}

  private record Bulk(double points, int depth) {}

  private final DxfTags tags;
  private final Map<String, DxfBlock> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> frozen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<DxfBlock, Bulk> bulks = new HashMap<>();
  private final List<Stroke> strokes = new ArrayList<>();
  private final Map<String, Integer> skipped = new TreeMap<>();
  private final Set<String> missing = new TreeSet<>();

  DxfExpansion(DxfTags tags) {
    this.tags = tags;
  }

  void addBlock(String name, DxfBlock block) {
    blocks.put(name, block);
  }

  void addLayer(String name, boolean isFrozen, boolean isOff) {
    if (isFrozen) {
      frozen.add(name);
    }
    if (isFrozen || isOff) {
      hidden.add(name);
    }
  }

  List<Stroke> expand(DxfBlock modelSpace, Consumer<String> warnings) {
    if (measure(modelSpace, new HashSet<>()).points() > MOST_POINTS) {
      throw BadInput.in(
          tags.file,
          "the drawing is over the limit of " + MOST_POINTS + " points. Export only the walls.");
    }
    place(modelSpace, new Context(Transform.IDENTITY, "", "0", ""));
    if (!skipped.isEmpty()) {
      warnings.accept(
          "Skipped entities that Plumbline does not read: " + Listing.ofCounts(skipped) + ".");
    }
    if (!missing.isEmpty()) {
      warnings.accept(
          "Left out blocks that are not in the file: "
              + Listing.of(missing)
              + ". If they hold members, bind the external references and export again.");
    }
    return strokes;
  }

  /** Sizes a block without expanding it, so that a small file cannot ask for endless work. */
  private Bulk measure(DxfBlock block, Set<DxfBlock> around) {
    Bulk known = bulks.get(block);
    if (known != null) {
      return known;
    }
    around.add(block);
    double points =
        1.0
            + block.strokes.stream().mapToDouble(stroke -> stroke.points().size()).sum()
            + block.skippedByLayer.values().stream().mapToInt(Map::size).sum();
    int depth = 0;
    for (DxfBlock.Insert insert : block.inserts) {
      DxfBlock inner = blocks.get(insert.block());
      if (inner == null) {
        points++;
        continue;
      }
      if (around.contains(inner)) {
        throw refuse(insert, "contains itself. Remove this insert from it.");
      }
      Bulk bulk =
          around.size() > DEEPEST_NESTING ? new Bulk(0, DEEPEST_NESTING) : measure(inner, around);
      points += bulk.points() * insert.columns() * insert.rows();
      depth = Math.max(depth, bulk.depth() + 1);
      if (depth > DEEPEST_NESTING) {
        throw refuse(
            insert,
            "is nested past the limit of " + DEEPEST_NESTING + " levels. Explode some blocks.");
      }
      if (points > MOST_POINTS) {
        throw refuse(
            insert,
            "takes the drawing over the limit of "
                + MOST_POINTS
                + " points. Export only the walls.");
      }
    }
    around.remove(block);
    Bulk bulk = new Bulk(points, depth);
    bulks.put(block, bulk);
    return bulk;
  }

  private BadInput refuse(DxfBlock.Insert insert, String problem) {
    return tags.refuse(insert.place(), "the block '" + insert.block() + "' " + problem);
  }

  private void place(DxfBlock block, Context context) {
    for (Stroke stroke : block.strokes) {
      String layer = layerOf(stroke.origin().layer(), context);
      if (!hidden.contains(layer)) {
        strokes.add(context.handles().isEmpty() ? stroke : placed(stroke, layer, context));
      }
    }
    block.skippedByLayer.forEach(
        (layer, counts) -> {
          if (!hidden.contains(layerOf(layer, context))) {
            counts.forEach((type, count) -> skipped.merge(type, count, Integer::sum));
          }
        });
    block.inserts.forEach(insert -> place(insert, context));
  }

  private void place(DxfBlock.Insert insert, Context context) {
    // Freezing an insert's layer hides all of it. Switching it off hides only what inherits it.
    String layer = layerOf(insert.origin().layer(), context);
    if (frozen.contains(layer) && !layer.equals("0")) {
      return;
    }
    DxfBlock block = blocks.get(insert.block());
    if (block == null || (block.isExternal && block.strokes.isEmpty() && block.inserts.isEmpty())) {
      missing.add(insert.block());
      return;
    }
    int copies = insert.columns() * insert.rows();
    for (int copy = 0; copy < copies; copy++) {
      Transform placement =
          insert.placement(copy % insert.columns(), copy / insert.columns(), block.base);
      String handles =
          context.handles() + insert.origin().handle() + (copies > 1 ? "." + (copy + 1) : "") + "/";
      place(
          block, new Context(context.placement().after(placement), handles, layer, insert.block()));
    }
  }

  private static Stroke placed(Stroke stroke, String layer, Context context) {
    Origin own = stroke.origin();
    String name = stroke.kind() == Stroke.Kind.TEXT ? own.name() : context.block();
    return new Stroke(
        stroke.kind(),
        context.placement().points(stroke.points()),
        new Origin(context.handles() + own.handle(), layer, name));
  }

  /** What a block draws on layer 0 takes the layer that the block is inserted on. */
  private static String layerOf(String own, Context context) {
    return own.equals("0") ? context.layer() : own;
  }
}
