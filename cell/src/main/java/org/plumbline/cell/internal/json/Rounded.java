package org.plumbline.cell.internal.json;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Writes each number in a measured value to six places, which keeps a rotation a rotation. */
@Retention(RetentionPolicy.RUNTIME)
@JacksonAnnotationsInside
@JsonSerialize(using = Rounded.Writer.class)
public @interface Rounded {
  /** Writes the value as usual, through a generator that rounds. */
  final class Writer extends JsonSerializer<Object> {
    static double round(double number) {
      return Math.round(number * 1e6) / 1e6;
    }

    @Override
    public void serialize(Object value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      provider.defaultSerializeValue(
          value,
          new JsonGeneratorDelegate(json, false) {
            @Override
            public void writeNumber(double number) throws IOException {
              super.writeNumber(round(number));
            }
          });
    }
  }
}
