package org.plumbline.kb.internal.query;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionBase;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;
import org.plumbline.input.BadInput;

/** GeoSPARQL's simple-feature relations and its distance, on WKT in the plane, in metres. */
public final class GeoFunctions {
  public static final String NAMESPACE = "http://www.opengis.net/def/function/geosparql/";

  private static final Map<String, Supplier<TopologyPredicate>> RELATIONS =
      Map.of(
          "sfEquals", RelatePredicate::equalsTopo,
          "sfDisjoint", RelatePredicate::disjoint,
          "sfIntersects", RelatePredicate::intersects,
          "sfTouches", RelatePredicate::touches,
          "sfCrosses", RelatePredicate::crosses,
          "sfWithin", RelatePredicate::within,
          "sfContains", RelatePredicate::contains,
          "sfOverlaps", RelatePredicate::overlaps);

  private static final Set<String> METRE =
      Set.of("http://www.opengis.net/def/uom/OGC/1.0/metre", "http://qudt.org/vocab/unit/M");

  /** To a micrometre, so that members that were drawn touching still touch after arithmetic. */
  private static final GeometryFactory PLANE = new GeometryFactory(new PrecisionModel(1e6));

  /** Two shapes can cross at the product of their corners, and nothing stops JTS. */
  private static final int MOST_CORNERS = 250;

  private GeoFunctions() {}

  static void addTo(FunctionRegistry registry) {
    RELATIONS.forEach(
        (name, relation) ->
            registry.put(
                NAMESPACE + name,
                iri ->
                    new Call(
                        2,
                        (a, b) -> NodeValue.booleanReturn(RelateNG.relate(a, b, relation.get())))));
    registry.put(
        NAMESPACE + "distance", iri -> new Call(3, (a, b) -> NodeValue.makeDouble(a.distance(b))));
  }

  private static Geometry geometry(NodeValue value) {
    Node term = value.asNode();
    if (!term.isLiteral()) {
      throw new ExprEvalException(term + " is not WKT. Use a value such as its pl:outlineM");
    }
    try {
      Geometry shape = new WKTReader(PLANE).read(term.getLiteralLexicalForm());
      if (shape.getNumPoints() > MOST_CORNERS) {
        throw new LimitPassed(
            "The query has a shape of over " + MOST_CORNERS + " corners. Simplify it.");
      }
      return shape;
    } catch (ParseException | IllegalArgumentException e) {
      throw new ExprEvalException(
          "a shape is not WKT: "
              + e.getMessage()
              + ". Write it like POINT(1.2 0.5), in metres and with no CRS");
    }
  }

  private static void requireMetres(NodeValue unit) {
    if (!METRE.contains(unit.asString())) {
      throw new ExprEvalException("distances are in metres. Give unit:M as the unit");
    }
  }

  /** A function of two shapes. A third argument is a unit. */
  private static final class Call extends FunctionBase {
    private final int arguments;
    private final BiFunction<Geometry, Geometry, NodeValue> answer;

    Call(int arguments, BiFunction<Geometry, Geometry, NodeValue> answer) {
      this.arguments = arguments;
      this.answer = answer;
    }

    /** A wrong constant is refused now, because a FILTER would take it for false. */
    @Override
    public void checkBuild(String iri, ExprList given) {
      if (given.size() != arguments) {
        throw new BadInput(
            "<%s> takes two shapes%s.".formatted(iri, arguments == 3 ? " and unit:M" : ""));
      }
      try {
        for (int i = 0; i < arguments; i++) {
          Expr argument = given.get(i);
          if (argument.isConstant() && i < 2) {
            geometry(argument.getConstant());
          } else if (argument.isConstant()) {
            requireMetres(argument.getConstant());
          }
        }
      } catch (ExprEvalException e) {
        throw new BadInput("In <" + iri + ">, " + e.getMessage() + ".", e);
      }
    }

    @Override
    public NodeValue exec(List<NodeValue> values) {
      values.stream().skip(2).forEach(GeoFunctions::requireMetres);
      return answer.apply(geometry(values.get(0)), geometry(values.get(1)));
    }
  }
}
