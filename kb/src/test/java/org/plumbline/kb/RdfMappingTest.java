package org.plumbline.kb;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Vocabulary;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteType;

class RdfMappingTest {
  private static final String AWKWARD = "a \"b\" <c> \\ ü 😀\n#commit: 100%";

  private static final SiteFact SITE_FACT =
      new SiteFact(
          "Timber/" + AWKWARD,
          "Timber",
          "urn:site:oak",
          "site.ttl",
          List.of(
              new SiteFact.Statement("urn:site:note", AWKWARD, "@en"),
              new SiteFact.Statement("urn:site:from", "urn:site:mill", ""),
              new SiteFact.Statement("urn:site:density", "0.70", SiteType.XSD + "double")));

  @Test
  void everyTermHasALabelAndAComment() {
    Set<Node> terms =
        Terms.VOCABULARY.stream()
            .flatMap(triple -> Stream.of(triple.getSubject(), triple.getObject()))
            .filter(RdfMappingTest::isOurs)
            .collect(Collectors.toSet());
    assertThat(terms)
        .hasSizeGreaterThan(100)
        .allSatisfy(
            term -> {
              assertThat(Terms.VOCABULARY.find(term, RDFS.Nodes.label, Node.ANY).toList())
                  .as("label of %s", term)
                  .hasSize(1);
              assertThat(Terms.VOCABULARY.find(term, RDFS.Nodes.comment, Node.ANY).toList())
                  .as("comment of %s", term)
                  .hasSize(1);
            });
  }

  @Test
  void theRecordsUseExactlyThePropertiesOfTheVocabulary() {
    Set<Triple> triples =
        IntStream.range(0, 20)
            .mapToObj(variant -> Patch.of(everyKindOfFact(variant)).added())
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    Set<Node> declared =
        Stream.of(OWL2.ObjectProperty, OWL2.DatatypeProperty)
            .flatMap(kind -> Terms.VOCABULARY.stream(Node.ANY, RDF.Nodes.type, kind.asNode()))
            .map(Triple::getSubject)
            .collect(Collectors.toSet());

    assertThat(triples.stream().map(Triple::getPredicate).filter(RdfMappingTest::isOurs).distinct())
        .containsExactlyInAnyOrderElementsOf(declared);
    assertThat(triples.stream().map(Triple::getObject).filter(RdfMappingTest::isOurs))
        .allMatch(term -> Terms.VOCABULARY.contains(term, RDF.Nodes.type, Node.ANY));
  }

  @Test
  void everyPropertyHasAShape() {
    assertThat(
            Patch.of(everyKindOfFact(0)).added().stream()
                .map(Triple::getPredicate)
                .filter(RdfMappingTest::isOurs))
        .allMatch(
            property ->
                Vocabulary.shapes().contains("sh:path pl:" + property.getLocalName() + " "));
  }

  @Test
  void everyKindOfFactComesBackFromItsText() {
    World world = everyKindOfFact(1);
    byte[] text = Patch.of(world).text();
    Set<Triple> triples = new HashSet<>();
    Patch.parse(text, patch -> patch.applyTo(triples));
    assertThat(RdfMapping.world(triples)).isEqualTo(world);
  }

  private static boolean isOurs(Node node) {
    return node.isURI() && node.getURI().startsWith(Vocabulary.NAMESPACE);
  }

  private static World everyKindOfFact(int variant) {
    World world = World.EMPTY;
    for (Class<? extends Fact> type : Vocabulary.FACTS) {
      if (type == SiteFact.class) {
        world = world.with(SITE_FACT);
        continue;
      }
      Class<?>[] types =
          Arrays.stream(type.getRecordComponents())
              .map(RecordComponent::getType)
              .toArray(Class<?>[]::new);
      try {
        world =
            world.with(
                type.getConstructor(types)
                    .newInstance(
                        Arrays.stream(types).map(each -> sample(each, variant)).toArray()));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(type.getName(), e);
      }
    }
    return world;
  }

  private static Object sample(Class<?> type, int variant) {
    if (type.isEnum()) {
      return type.getEnumConstants()[variant % type.getEnumConstants().length];
    }
    return type == Vector.class
        ? new Vector(1, -2, 3e-5)
        : type == Covariance.class
            ? new Covariance(1, 2, 3, 4, 5, 6)
            : Map.<Class<?>, Object>of(
                    String.class,
                    AWKWARD,
                    boolean.class,
                    true,
                    int.class,
                    3,
                    long.class,
                    1L << 40,
                    double.class,
                    0.1 + 0.2,
                    Double.class,
                    -1e-9,
                    Instant.class,
                    Instant.ofEpochMilli(1234),
                    List.class,
                    List.of("z", AWKWARD),
                    Point.class,
                    new Point(1e-7, -2),
                    Outline.class,
                    Outline.box(new Point(0, 0), new Point(1.5, 2)))
                .get(type);
  }
}
