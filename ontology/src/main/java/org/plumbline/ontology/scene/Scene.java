package org.plumbline.ontology.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.task.Visit;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Stance;

/** Spatial relations, tested on boxes with a tolerance that the covariances widen. */
public record Scene(World world, Tolerances tolerances) {
  /** No tolerance grows past this, so it bounds every search for neighbours. */
  private static final double WIDEST_TOLERANCE_M = 0.03;

  /** Every track whose box meets this one, archived and held ones too. */
  public List<Track> meeting(Box box) {
    return Grid.meeting(box, world);
  }

  /** The same, for a caller that tests no relation. */
  public static List<Track> tracksMeeting(Box box, World world) {
    return Grid.meeting(box, world);
  }

  /** Whether it holds. One about a name that is not in the scene does not. */
  public boolean holds(Relation relation) {
    if (relation.kind() == Kind.IDLE) {
      return world.all(ConstraintState.class).stream().anyMatch(robot -> robot.holding() == null);
    }
    if (relation.kind() == Kind.EXPLORED) {
      return Visit.of(relation.first(), world).explored();
    }
    Track a = present(relation.first());
    if (a == null) {
      return relation.kind() == Kind.IN_ZONE
          && relation.second().equals(Stance.of(relation.first(), world).inZone());
    }
    return switch (relation.kind()) {
      case HOLDING -> a.heldBy() != null;
      case CLEAR -> carriedBy(a).isEmpty();
      case OPEN -> widestOpening(a).filter(share -> share >= 1 - tolerances.endShare()).isPresent();
      case CLOSED -> widestOpening(a).filter(share -> share <= tolerances.endShare()).isPresent();
      case IN_ZONE -> relation.second().equals(a.zone());
      case UPRIGHT -> Attitude.tiltDeg(Attitude.poseOf(a, world)) <= 2 * tolerances.alignedDeg();
      case UPSIDE_DOWN ->
          Attitude.tiltDeg(Attitude.poseOf(a, world)) >= 180 - 2 * tolerances.alignedDeg();
      default -> {
        Track b = present(relation.second());
        yield b != null && !a.equals(b) && holds(relation.kind(), a, b);
      }
    };
  }

  /** What the entity stands on and lies in. */
  public List<Relation> supportsOf(Track track) {
    return between(List.of(track), neighbours(track, 0), Kind.ON, Kind.INSERTED);
  }

  /** What stands on the entity or lies in it. */
  public List<Relation> loadOf(Track track) {
    return between(neighbours(track, 0), List.of(track), Kind.ON, Kind.INSERTED);
  }

  /** Every relation that holds from the entity to those near it. */
  public List<Relation> around(Track track) {
    List<Relation> relations =
        between(
            List.of(track),
            neighbours(track, tolerances.nearM()),
            Kind.ON,
            Kind.INSIDE,
            Kind.INSERTED,
            Kind.CONTACT,
            Kind.NEAR,
            Kind.ALIGNED,
            Kind.LEFT_OF,
            Kind.RIGHT_OF,
            Kind.IN_FRONT_OF,
            Kind.BEHIND,
            Kind.ABOVE);
    Stream.of(
            Relation.of(Kind.CLEAR, track.id()),
            Relation.of(Kind.HOLDING, track.id()),
            Relation.of(Kind.IN_ZONE, track.id(), String.valueOf(track.zone())))
        .filter(this::holds)
        .forEach(relations::add);
    // Nobody has said which way up a thing with no attitude is.
    if (world.find(Attitude.class, track.id()).isPresent()) {
      Stream.of(Kind.UPRIGHT, Kind.UPSIDE_DOWN)
          .map(kind -> Relation.of(kind, track.id()))
          .filter(this::holds)
          .forEach(relations::add);
    }
    return relations;
  }

  /** The angle from one box's sides to the other's. A square looks the same every quarter turn. */
  public static double twistDeg(Box a, Box b) {
    boolean isSquare =
        Stream.of(a, b)
            .anyMatch(box -> Math.abs(box.sizeM().x() - box.sizeM().y()) < 0.05 * box.sizeM().x());
    ToDoubleFunction<Box> longSideDeg =
        box -> box.yawDeg() + (box.sizeM().x() >= box.sizeM().y() ? 0 : 90);
    return Math.IEEEremainder(
        longSideDeg.applyAsDouble(b) - longSideDeg.applyAsDouble(a), isSquare ? 90 : 180);
  }

  /** How far its most open joint is open, if it has any. */
  public Optional<Double> widestOpening(Track track) {
    return world.lookUp(Joint.class, new Part.Of(track.id())).stream()
        .map(Joint::openShare)
        .max(Comparator.naturalOrder());
  }

  private List<Relation> carriedBy(Track track) {
    return between(neighbours(track, 0), List.of(track), Kind.ON);
  }

  private @Nullable Track present(String id) {
    return world.find(Track.class, id).filter(track -> track.life() != Life.ARCHIVED).orElse(null);
  }

  private List<Track> neighbours(Track track, double withinM) {
    return meeting(track.box().grownBy(withinM + WIDEST_TOLERANCE_M)).stream()
        .filter(other -> other.isPlaced() && !other.id().equals(track.id()))
        .toList();
  }

  private List<Relation> between(List<Track> firsts, List<Track> seconds, Kind... kinds) {
    List<Relation> relations = new ArrayList<>();
    for (Track a : firsts) {
      for (Track b : seconds) {
        Arrays.stream(kinds)
            .filter(kind -> holds(kind, a, b))
            .forEach(kind -> relations.add(Relation.of(kind, a.id(), b.id())));
      }
    }
    return relations;
  }

  private boolean holds(Kind kind, Track first, Track second) {
    Box a = first.box();
    Box b = second.box();
    boolean facesSameWay =
        kind == Kind.ALIGNED && Math.abs(twistDeg(a, b)) <= tolerances.alignedDeg();
    boolean travelTogether = first.heldBy() != null && first.heldBy().equals(second.heldBy());
    if (!travelTogether && (!first.isPlaced() || !second.isPlaced())) {
      // What is in a gripper has no place of its own. The robot can bring it over anything.
      return facesSameWay && second.isPlaced();
    }
    double slack = slack(first, second);
    return switch (kind) {
      case ON -> Math.abs(a.bottom() - b.top()) <= slack && b.covers(a.centerM(), 0);
      case INSIDE -> isInserted(a, b, slack) && a.top() <= b.top() + slack;
      case INSERTED -> isInserted(a, b, slack);
      case CONTACT -> a.gapTo(b) <= slack;
      case NEAR -> a.gapTo(b) <= tolerances.nearM() + slack;
      case ALIGNED -> facesSameWay && a.centerM().plan().distanceTo(b.centerM().plan()) <= slack;
      case LEFT_OF ->
          b.centerM().x() - a.centerM().x() >= a.reachAlong(0) + b.reachAlong(0) - slack;
      case IN_FRONT_OF ->
          b.centerM().y() - a.centerM().y() >= a.reachAlong(90) + b.reachAlong(90) - slack;
      case RIGHT_OF -> holds(Kind.LEFT_OF, second, first);
      case BEHIND -> holds(Kind.IN_FRONT_OF, second, first);
      case ABOVE -> a.bottom() >= b.top() - slack && a.footprint().meets(b.footprint());
      case CLEAR, IN_ZONE, HOLDING, IDLE, OPEN, CLOSED, EXPLORED, UPRIGHT, UPSIDE_DOWN -> false;
    };
  }

  private static boolean isInserted(Box a, Box b, double slack) {
    boolean isSmaller = a.sizeM().x() * a.sizeM().y() < b.sizeM().x() * b.sizeM().y();
    return isSmaller
        && a.bottom() < b.top() - slack
        && a.bottom() >= b.bottom() - slack
        && b.covers(a, slack);
  }

  /** Two standard deviations, but never so much that a thin thing could hide in it. */
  private double slack(Track a, Track b) {
    double wanted =
        tolerances.contactM()
            + 2 * Math.sqrt(a.covarianceM2().largest() + b.covarianceM2().largest());
    return Math.min(
        Math.min(wanted, WIDEST_TOLERANCE_M),
        0.45 * Math.min(a.sizeM().z(), Math.max(b.sizeM().z(), 2 * tolerances.contactM())));
  }
}
