package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.web.AcceptList;
import org.apache.jena.atlas.web.MediaType;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.Csv;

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
  private final long heapBytes;

  private Answer(List<Lang> formats, long heapBytes) {
    this.formats = formats;
    this.heapBytes = heapBytes;
  }

  /** About how much memory it holds until it has been written. */
  public long heapBytes() {
    return heapBytes;
  }

  /** The same answer, whose CSV has an apostrophe before any text that starts like a formula. */
  public Answer forSpreadsheets() {
    return this;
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
    write(out, mediaType);
    return out.toByteArray();
  }

  /** Writes what {@link #as} gives, without holding all of it. */
  public void write(OutputStream out, String mediaType) {
    try {
      write(out, formats.get(mediaTypes().indexOf(mediaType)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (JenaException | StackOverflowError e) {
      String reason = requireNonNullElse(e.getMessage(), "it is nested too deeply");
      throw new BadInput(
          "This answer cannot be written as %s: %s. Ask for another format."
              .formatted(mediaType, reason),
          e);
    }
  }

  /** The column names and then the rows, with IRIs shortened, unless the answer is a graph. */
  public abstract Optional<List<List<Cell>>> table();

  abstract void write(OutputStream out, Lang format) throws IOException;

  private static Writer utf8(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  static final class Rows extends Answer {
    private final List<Var> columns;

    /** Each has a value for each column, or null. */
    private final List<Node[]> rows;

    private final boolean isForSpreadsheets;

    Rows(List<Var> columns, List<Node[]> rows, long heapBytes, boolean isForSpreadsheets) {
      super(RESULT_FORMATS, heapBytes);
      this.columns = columns;
      this.rows = rows;
      this.isForSpreadsheets = isForSpreadsheets;
    }

    @Override
    public Answer forSpreadsheets() {
      return new Rows(columns, rows, heapBytes(), true);
    }

    /** The cells are made as they are read, since they take far more memory than the rows. */
    @Override
    public Optional<List<List<Cell>>> table() {
      return Optional.of(
          new AbstractList<>() {
            @Override
            public int size() {
              return rows.size() + 1;
            }

            @Override
            public List<Cell> get(int line) {
              return line == 0
                  ? columns.stream().map(column -> new Cell(column.getVarName(), false)).toList()
                  : Arrays.stream(rows.get(line - 1)).map(Rows::cell).toList();
            }
          });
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
    void write(OutputStream out, Lang format) throws IOException {
      Writer text = utf8(out);
      if (format.equals(ResultSetLang.RS_XML)) {
        XmlAnswers.write(text, columns, rows);
      } else if (format.equals(ResultSetLang.RS_CSV) && isForSpreadsheets) {
        text.write(columns.stream().map(Var::getVarName).collect(joining(",", "", "\r\n")));
        for (Node[] row : rows) {
          text.write(Arrays.stream(row).map(Rows::safeCsv).collect(joining(",", "", "\r\n")));
        }
      } else {
        Iterator<Binding> bindings = Iter.map(rows.iterator(), this::binding);
        ResultsWriter.create().lang(format).write(out, RowSetStream.create(columns, bindings));
      }
      text.flush();
    }

    /** IRIs are whole, as in the standard's CSV. */
    private static String safeCsv(@Nullable Node value) {
      Cell cell = value != null && value.isURI() ? new Cell(value.getURI(), false) : cell(value);
      return cell.isNumber() ? cell.text() : Csv.cell(cell.text());
    }

    private Binding binding(Node[] row) {
      BindingBuilder binding = Binding.builder();
      for (int i = 0; i < row.length; i++) {
        if (row[i] != null) {
          binding.add(columns.get(i), row[i]);
        }
      }
      return binding.build();
    }
  }

  static final class Truth extends Answer {
    private final boolean value;

    Truth(boolean value) {
      super(RESULT_FORMATS, 0);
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
    /** The writers that nest and shorten need far more time and memory than the graph did. */
    private static final int MOST_PRETTY_BYTES = 2 << 20;

    private static final int PRETTY_COPIES = 8;

    private final Graph graph;
    private final boolean isPretty;

    Triples(Graph graph, long bytes) {
      super(GRAPH_FORMATS, bytes <= MOST_PRETTY_BYTES ? bytes * PRETTY_COPIES : bytes);
      this.graph = graph;
      isPretty = bytes <= MOST_PRETTY_BYTES;
    }

    @Override
    public Optional<List<List<Cell>>> table() {
      return Optional.empty();
    }

    @Override
    void write(OutputStream out, Lang format) throws IOException {
      if (format.equals(Lang.RDFXML)) {
        RDFFormat style = isPretty ? RDFFormat.RDFXML_PRETTY : RDFFormat.RDFXML_PLAIN;
        RDFDataMgr.write(out, XmlAnswers.legal(graph), style);
      } else if (isPretty || format.equals(Lang.NTRIPLES)) {
        RDFDataMgr.write(out, graph, format);
      } else if (format.equals(Lang.TURTLE)) {
        RDFDataMgr.write(out, graph, RDFFormat.TURTLE_FLAT);
      } else {
        Writer text = utf8(out);
        ExpandedJsonLd.write(text, graph);
        text.flush();
      }
    }
  }
}
