package org.plumbline.kb;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.atlas.web.AcceptList;
import org.apache.jena.atlas.web.MediaType;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.jspecify.annotations.Nullable;

/** The whole answer to a query. It can be written out long after the query has ended. */
public abstract sealed class Answer {
  /** A value as people read it. */
  public record Cell(String text, boolean isNumber) {}

  private static final List<Lang> RESULT_FORMATS =
      List.of(
          ResultSetLang.RS_JSON, ResultSetLang.RS_XML, ResultSetLang.RS_CSV, ResultSetLang.RS_TSV);
  private static final List<Lang> GRAPH_FORMATS =
      List.of(Lang.TURTLE, Lang.JSONLD, Lang.NTRIPLES, Lang.RDFXML);

  private final List<Lang> formats;

  private Answer(List<Lang> formats) {
    this.formats = formats;
  }

  /** The media types that it can be written in, the usual one first. */
  public List<String> mediaTypes() {
    return formats.stream().map(Lang::getHeaderString).toList();
  }

  /** The media type that best suits an HTTP Accept header. */
  public Optional<String> negotiate(String accept) {
    AcceptList wanted =
        new AcceptList(
            accept.replace(
                "application/json",
                formats.contains(Lang.JSONLD)
                    ? Lang.JSONLD.getHeaderString()
                    : ResultSetLang.RS_JSON.getHeaderString()));
    return Optional.ofNullable(
            AcceptList.match(wanted, AcceptList.create(mediaTypes().toArray(String[]::new))))
        .map(MediaType::getContentTypeStr);
  }

  /** The answer in one of its {@link #mediaTypes}, as UTF-8. */
  public byte[] as(String mediaType) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out, formats.get(mediaTypes().indexOf(mediaType)));
    return out.toByteArray();
  }

  /** The column names and then the rows, with IRIs shortened, unless the answer is a graph. */
  public abstract Optional<List<List<Cell>>> table();

  abstract void write(OutputStream out, Lang format);

  static final class Rows extends Answer {
    private final List<Var> columns;
    private final List<Binding> rows;

    Rows(List<Var> columns, List<Binding> rows) {
      super(RESULT_FORMATS);
      this.columns = columns;
      this.rows = rows;
    }

    @Override
    public Optional<List<List<Cell>>> table() {
      List<Cell> names =
          columns.stream().map(column -> new Cell(column.getVarName(), false)).toList();
      return Optional.of(
          Stream.concat(
                  Stream.of(names),
                  rows.stream()
                      .map(row -> columns.stream().map(column -> cell(row.get(column))).toList()))
              .toList());
    }

    private static Cell cell(@Nullable Node value) {
      if (value == null) {
        return new Cell("", false);
      }
      return value.isLiteral()
          ? new Cell(value.getLiteralLexicalForm(), NodeValue.makeNode(value).isNumber())
          : new Cell(Terms.PREFIXES.shortForm(value.toString()), false);
    }

    @Override
    void write(OutputStream out, Lang format) {
      ResultsWriter.create().lang(format).write(out, RowSetStream.create(columns, rows.iterator()));
    }
  }

  static final class Truth extends Answer {
    private final boolean value;

    Truth(boolean value) {
      super(RESULT_FORMATS);
      this.value = value;
    }

    @Override
    public Optional<List<List<Cell>>> table() {
      return Optional.of(
          List.of(
              List.of(new Cell("answer", false)), List.of(new Cell(String.valueOf(value), false))));
    }

    @Override
    void write(OutputStream out, Lang format) {
      ResultsWriter.create().lang(format).build().write(out, value);
    }
  }

  static final class Triples extends Answer {
    private final Graph graph;

    Triples(Graph graph) {
      super(GRAPH_FORMATS);
      this.graph = graph;
    }

    @Override
    public Optional<List<List<Cell>>> table() {
      return Optional.empty();
    }

    @Override
    void write(OutputStream out, Lang format) {
      RDFDataMgr.write(out, graph, format);
    }
  }
}
