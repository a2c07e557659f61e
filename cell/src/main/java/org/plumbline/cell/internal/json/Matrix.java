package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A 4×4 transform, as its rows. */
public record Matrix(@JsonValue List<List<Double>> rows) {
  public static Matrix of(double[][] rows) {
    return new Matrix(Stream.of(rows).map(row -> DoubleStream.of(row).boxed().toList()).toList());
  }

  public static Matrix rounded(double[][] rows) {
    return new Matrix(each(of(rows).rows, row -> each(row, Rounded.Writer::round)));
  }
}
