package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;

/** Writes one kind of Java value as an RDF node, and reads it back exactly. */
record Codec(Function<Object, Node> write, Function<Node, Object> read) {
  private static final RDFDatatype WKT =
      TypeMapper.getInstance().getSafeTypeByName("http://www.opengis.net/ont/geosparql#wktLiteral");

  private static final Codec DOUBLE =
      literal(XSDDatatype.XSDdouble, String::valueOf, Double::valueOf);

  private static final Map<Class<?>, Codec> LITERALS =
      Map.ofEntries(
          Map.entry(String.class, literal(XSDDatatype.XSDstring, String::valueOf, text -> text)),
          Map.entry(
              boolean.class, literal(XSDDatatype.XSDboolean, String::valueOf, Boolean::valueOf)),
          Map.entry(int.class, literal(XSDDatatype.XSDinteger, String::valueOf, Integer::valueOf)),
          Map.entry(long.class, literal(XSDDatatype.XSDinteger, String::valueOf, Long::valueOf)),
          Map.entry(double.class, DOUBLE),
          Map.entry(Double.class, DOUBLE),
          Map.entry(
              Instant.class, literal(XSDDatatype.XSDdateTime, String::valueOf, Instant::parse)),
          Map.entry(
              Point.class,
              literal(
                  WKT, point -> "POINT(" + wkt((Point) point) + ")", text -> points(text).get(0))),
          Map.entry(Outline.class, literal(WKT, outline -> wkt((Outline) outline), Codec::outline)),
          Map.entry(Vector.class, literal(WKT, vector -> wkt((Vector) vector), Codec::vector)),
          Map.entry(
              Covariance.class,
              literal(
                  XSDDatatype.XSDstring, matrix -> text((Covariance) matrix), Codec::covariance)));

  static Codec of(Class<?> type) {
    return type.isEnum()
        ? individuals(type.getEnumConstants())
        : requireNonNull(LITERALS.get(type), type.getName());
  }

  static Codec linkTo(Class<?> type) {
    return new Codec(id -> Terms.resource(type, (String) id), Terms::idOf);
  }

  /** PUT_BACK is the individual pl:PutBack. */
  private static Codec individuals(Object[] constants) {
    Map<Object, Node> nodes = new HashMap<>();
    Map<Node, Object> values = new HashMap<>();
    for (Object constant : constants) {
      String name = Names.capitalised((Enum<?>) constant);
      nodes.put(constant, Terms.named(name));
      values.put(Terms.named(name), constant);
    }
    return new Codec(
        value -> requireNonNull(nodes.get(value)),
        node -> requireNonNull(values.get(node), node.toString()));
  }

  private static Codec literal(
      RDFDatatype type, Function<Object, String> print, Function<String, Object> parse) {
    return new Codec(
        value -> NodeFactory.createLiteralDT(print.apply(value), type),
        node -> parse.apply(node.getLiteralLexicalForm()));
  }

  private static String wkt(Point point) {
    return point.x() + " " + point.y();
  }

  private static String wkt(Outline outline) {
    return Stream.concat(outline.corners().stream(), Stream.of(outline.corners().get(0)))
        .map(Codec::wkt)
        .collect(Collectors.joining(", ", "POLYGON((", "))"));
  }

  private static Outline outline(String wkt) {
    List<Point> ring = points(wkt);
    return new Outline(ring.subList(0, ring.size() - 1));
  }

  private static List<Point> points(String wkt) {
    return Arrays.stream(wkt.substring(wkt.lastIndexOf('(') + 1, wkt.indexOf(')')).split(", "))
        .map(pair -> pair.split(" ", 2))
        .map(xy -> new Point(Double.parseDouble(xy[0]), Double.parseDouble(xy[1])))
        .toList();
  }

  private static String wkt(Vector vector) {
    return "POINT Z(" + vector.x() + " " + vector.y() + " " + vector.z() + ")";
  }

  private static Vector vector(String wkt) {
    double[] xyz = numbers(wkt.substring(wkt.indexOf('(') + 1, wkt.indexOf(')')));
    return new Vector(xyz[0], xyz[1], xyz[2]);
  }

  private static String text(Covariance c) {
    return c.xx() + " " + c.xy() + " " + c.xz() + " " + c.yy() + " " + c.yz() + " " + c.zz();
  }

  private static Covariance covariance(String text) {
    double[] c = numbers(text);
    return new Covariance(c[0], c[1], c[2], c[3], c[4], c[5]);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
