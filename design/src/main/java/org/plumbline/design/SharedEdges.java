package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Tells timber from bays where neighbours share their edges. Every line is the edge of some member,
 * so a cell is timber when it accounts for lines that nothing thinner does.
 */
final class SharedEdges {
  /** The share of a side that must be unaccounted for. Cripples cover some of a header's. */
  private static final double OWN_SHARE = 0.3;

  private static final double THICKEST_PLATE_M = 0.1;
  private static final double WIDEST_BAY_M = 1.3;

  private final Outlines members;
  private final Set<String> framingLayers = new HashSet<>();

  private SharedEdges(Outlines members) {
    this.members = members;
  }

  /** Adds the cells that are timber to the members. */
  static void choose(List<Strip.Cell> cells, Outlines members) {
    SharedEdges edges = new SharedEdges(members);
    int outlined = members.shapes().size();
    double stockM =
        Timber.commonestWidthM(
            Stream.concat(members.shapes().stream(), cells.stream().map(Strip.Cell::shape))
                .toList());
    edges.takeStock(cells.stream().filter(cell -> Timber.hasWidth(cell.shape(), stockM)).toList());
    boolean mostlyShared = members.shapes().size() > 2 * outlined;
    List<List<Strip.Cell>> byWidth = byWidth(cells);
    byWidth.forEach(edges::takeThoseWithTwoSides);
    if (mostlyShared) {
      byWidth.forEach(alike -> edges.take(alike.stream().filter(edges::hasFramingSide).toList()));
    }
  }

  private static List<List<Strip.Cell>> byWidth(List<Strip.Cell> cells) {
    List<List<Strip.Cell>> classes = new ArrayList<>();
    double widthM = 0;
    for (Strip.Cell cell :
        cells.stream().sorted(Comparator.comparingDouble(each -> each.shape().widthM())).toList()) {
      if (classes.isEmpty() || !Timber.hasWidth(cell.shape(), widthM)) {
        classes.add(new ArrayList<>());
        widthM = cell.shape().widthM();
      }
      classes.get(classes.size() - 1).add(cell);
    }
    return classes;
  }

  /** A cell as wide as the stock needs only one line of its own, even an end. */
  private void takeStock(List<Strip.Cell> stock) {
    members.shapes().forEach(shape -> framingLayers.add(shape.origin().layer()));
    stock.stream()
        .filter(this::hasTwoSides)
        .forEach(cell -> framingLayers.add(cell.shape().origin().layer()));
    take(stock.stream().filter(cell -> hasFramingSide(cell) || hasOnlyEnds(cell)).toList());
  }

  /** With such a cell go its twins beside it, as the layers of a header under a plate do. */
  private void takeThoseWithTwoSides(List<Strip.Cell> alike) {
    List<Strip.Cell> possibleTwins = alike.stream().filter(this::hasFramingSide).toList();
    take(alike.stream().filter(this::hasTwoSides).toList());
    take(possibleTwins.stream().filter(cell -> !hasFramingSide(cell)).toList());
  }

  private void take(List<Strip.Cell> cells) {
    cells.stream()
        .map(Strip.Cell::shape)
        .filter(shape -> shape.widthM() <= THICKEST_PLATE_M || isInsideFrame(shape))
        .toList()
        .forEach(members::add);
  }

  /** A header or a post has framing beside it, and over or under it. Dimension lines have not. */
  private boolean isInsideFrame(Shape shape) {
    Envelope row = new Envelope(shape.bounds().centre());
    Envelope column = new Envelope(row);
    row.expandBy(shape.bounds().getWidth() / 2 + WIDEST_BAY_M, 0);
    column.expandBy(0, shape.bounds().getHeight() / 2 + WIDEST_BAY_M);
    return members.anyIn(row) && members.anyIn(column);
  }

  private boolean hasTwoSides(Strip.Cell cell) {
    return isOwn(cell.side()) && isOwn(cell.otherSide());
  }

  /** One line beside a member may be sheathing or a grid line, so its layer must hold framing. */
  private boolean hasFramingSide(Strip.Cell cell) {
    return Stream.of(cell.side(), cell.otherSide())
        .anyMatch(side -> framingLayers.contains(side.origin.layer()) && isOwn(side));
  }

  private boolean hasOnlyEnds(Strip.Cell cell) {
    return !isOwn(cell.side())
        && !isOwn(cell.otherSide())
        && cell.shape().lines().stream().anyMatch(this::isOwn);
  }

  private boolean isOwn(Line line) {
    return members.unexplainedShare(line) >= OWN_SHARE;
  }
}
