package org.plumbline.kb;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.World;

/** The formats in which a state is exported and imported. */
public enum RdfFile {
  TURTLE("ttl"),
  /** It also holds the vocabulary, as a named graph. */
  TRIG("trig"),
  JSONLD("jsonld");

  private static final int LIMIT_MB = 256;
  private static final int MOST_VIOLATIONS_SHOWN = 10;

  private final String extension;

  RdfFile(String extension) {
    this.extension = extension;
  }

  /** The format that a file's name stands for. */
  public static Optional<RdfFile> of(Path file) {
    return Arrays.stream(values())
        .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith("." + format.extension))
        .findFirst();
  }

  /** The state in an exported file, once it has passed the shapes. */
  public static World read(Path file) {
    RdfFile format =
        of(file)
            .orElseThrow(() -> BadInput.in(file, "its name must end in .ttl, .trig or .jsonld."));
    Graph state = format.parse(file);
    List<String> problems = new ArrayList<>(Shapes.violations(state));
    World world = problems.isEmpty() ? mapped(file, state) : World.EMPTY;
    if (problems.isEmpty()) {
      problems.addAll(leftOut(state, world));
    }
    if (!problems.isEmpty()) {
      throw BadInput.in(
          file,
          "this is not a whole state of a cell. Correct these, of "
              + problems.size()
              + " in all:"
              + problems.stream()
                  .limit(MOST_VIOLATIONS_SHOWN)
                  .map(problem -> "\n  " + problem)
                  .collect(Collectors.joining()));
    }
    return world;
  }

  byte[] write(DatasetGraph dataset) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (this == TRIG) {
      RDFDataMgr.write(out, dataset, lang());
    } else {
      RDFDataMgr.write(out, dataset.getDefaultGraph(), lang());
    }
    return out.toByteArray();
  }

  private Lang lang() {
    return switch (this) {
      case TURTLE -> Lang.TURTLE;
      case TRIG -> Lang.TRIG;
      case JSONLD -> Lang.JSONLD;
    };
  }

  private Graph parse(Path file) {
    JsonLdOptions offline =
        new JsonLdOptions(
            (url, options) -> {
              throw new JsonLdError(
                  JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED, "a context must be in the file");
            });
    try {
      DatasetGraph parsed =
          RDFParser.fromString(TextFile.read(file, LIMIT_MB), lang())
              .set(LangJSONLD11.JSONLD_OPTIONS, offline)
              .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
              .toDatasetGraph();
      parsed
          .listGraphNodes()
          .forEachRemaining(
              name -> {
                if (!name.equals(Terms.VOCABULARY_GRAPH)) {
                  throw BadInput.in(
                      file,
                      "the graph <"
                          + name
                          + "> would be lost. Put the state in the default graph.");
                }
              });
      return parsed.getDefaultGraph();
    } catch (RiotParseException e) {
      throw BadInput.at(
          file,
          (int) Math.max(1, e.getLine()),
          e.getOriginalMessage() + ". Correct it, or export the state again.");
    } catch (RiotException | StackOverflowError e) {
      throw BadInput.in(
          file,
          "this is not " + lang().getLabel() + ": " + e.getMessage() + ". Export the state again.");
    }
  }

  private static World mapped(Path file, Graph state) {
    try {
      return RdfMapping.world(state.find().toList());
    } catch (RuntimeException e) {
      throw BadInput.in(
          file,
          "a value cannot be read: " + e.getMessage() + ". Correct it, or export the state again.");
    }
  }

  private static List<String> leftOut(Graph state, World world) {
    Set<List<Node>> kept =
        Patch.of(world).added().stream()
            .map(triple -> List.of(triple.getSubject(), triple.getPredicate()))
            .collect(Collectors.toSet());
    return state.stream()
        .filter(triple -> !kept.contains(List.of(triple.getSubject(), triple.getPredicate())))
        .map(
            triple ->
                "<"
                    + triple.getSubject()
                    + "> <"
                    + triple.getPredicate()
                    + ">: Plumbline does not store this, so it would be lost")
        .distinct()
        .sorted()
        .toList();
  }
}
