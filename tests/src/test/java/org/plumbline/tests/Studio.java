package org.plumbline.tests;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.plumbline.bench.RenderedWall;
import org.plumbline.bench.Walls;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.sim.Prop;
import org.plumbline.sim.Renderer;

/** The example's wall under a camera, for tests to arrange and photograph. */
final class Studio {
  static final Wall WALL = Walls.example();
  static final Intrinsics CAMERA = Renderer.wideAngle(848, 480);
  static final Pose POSE = Renderer.overhead(WALL, CAMERA);

  private static final Renderer PLYWOOD =
      new Renderer(CAMERA, POSE, Renderer.PLYWOOD, 0.0008, 0.02, new SplittableRandom(1));

  final List<Prop> props = new ArrayList<>();

  /** With every member in it but these. */
  static Studio wallWithout(String... missing) {
    Studio studio = new Studio();
    WALL.ids().stream()
        .filter(id -> !List.of(missing).contains(id))
        .forEach(id -> studio.withMember(id, 0, 0));
    return studio;
  }

  Studio withMember(String id, double offX, double offY) {
    Member member = WALL.member(id);
    Outline moved =
        new Outline(
            member.outlineM().corners().stream()
                .map(at -> new Point(at.x() + offX, at.y() + offY))
                .toList());
    return with(List.of(new Prop(new Prism(moved, 0, member.depthM()), Prop.TIMBER)));
  }

  Studio with(List<Prop> more) {
    props.addAll(more);
    return this;
  }

  /** A sheet lies over the member, from one share of its height up to its top. */
  Studio covering(String id, double fromShare) {
    Outline place = WALL.member(id).outlineM();
    Point from =
        new Point(
            place.min().x() - 0.2,
            place.min().y() + fromShare * (place.max().y() - place.min().y()));
    return with(
        List.of(
            new Prop(
                new Prism(
                    Outline.box(from, new Point(place.max().x() + 0.2, place.max().y())),
                    0.14,
                    0.22),
                0x2050A0)));
  }

  RgbdFrame photograph() {
    return PLYWOOD.photograph(props);
  }

  Path saveIn(Path folder, String name) throws IOException {
    RenderedWall.write(photograph(), folder, name);
    return folder;
  }

  /** A red block, a taller blue one and a green one far off, seen from one side of a bench. */
  static RgbdFrame bench() {
    Pose pose =
        Pose.about(new Vector(1, 0, 0), Math.toRadians(238)).movedTo(new Vector(0.5, -0.05, 0.5));
    List<Prop> blocks =
        List.of(
            block(0.4, 0.35, 0.06, 0.05, 0xC02020),
            block(0.65, 0.8, 0.08, 0.12, 0x2040C0),
            block(0.5, 2.3, 0.25, 0.25, 0x20A040));
    return new Renderer(
            new Intrinsics(480, 360, 380, 380, 239.5, 179.5),
            pose,
            Renderer.CONCRETE,
            0.001,
            0.005,
            new SplittableRandom(1))
        .photograph(blocks);
  }

  private static Prop block(double x, double y, double sideM, double heightM, int colour) {
    return new Prop(
        new Prism(
            new Box(new Vector(x, y, 0), new Vector(sideM, sideM, 0), 20).footprint(), 0, heightM),
        colour);
  }

  static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }
}
