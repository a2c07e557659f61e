package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.input.YamlValue;

/** Writes metrics in Prometheus's text format, version 0.0.4. */
public final class PrometheusText {
  static final String MEDIA_TYPE = "text/plain; version=0.0.4";

  private final StringBuilder text = new StringBuilder();

  public void gauge(String name, String help, Number value) {
    family(name, "gauge", help);
    sample(name, value);
  }

  public void gauge(String name, String help, String label, Map<String, ? extends Number> values) {
    family(name, "gauge", help);
    samples(name, label, values);
  }

  public void counter(String name, String help, Number value) {
    family(name, "counter", help);
    sample(name, value);
  }

  public void counter(
      String name, String help, String label, Map<String, ? extends Number> values) {
    family(name, "counter", help);
    samples(name, label, values);
  }

  /**
   * {@code counts} has one entry for each upper bound, and a last one for what is above them all.
   */
  public void histogram(String name, String help, List<Double> bounds, long[] counts, double sum) {
    family(name, "histogram", help);
    long upTo = 0;
    for (int i = 0; i < counts.length; i++) {
      upTo += counts[i];
      sample(
          "%s_bucket{le=\"%s\"}"
              .formatted(name, i < bounds.size() ? YamlValue.plain(bounds.get(i)) : "+Inf"),
          upTo);
    }
    sample(name + "_sum", sum);
    sample(name + "_count", upTo);
  }

  public Reply reply() {
    return new Reply(200, MEDIA_TYPE, text.toString().getBytes(UTF_8));
  }

  private void family(String name, String type, String help) {
    text.append("# HELP ").append(name).append(' ').append(help).append('\n');
    text.append("# TYPE ").append(name).append(' ').append(type).append('\n');
  }

  private void samples(String name, String label, Map<String, ? extends Number> values) {
    new TreeMap<>(values)
        .forEach((key, value) -> sample(name + "{" + label + "=\"" + escaped(key) + "\"}", value));
  }

  private void sample(String series, Number value) {
    text.append(series).append(' ').append(value).append('\n');
  }

  private static String escaped(String value) {
    return value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
  }
}
