package org.plumbline.cell.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;

/**
 * Writes answers, which are records. Their components become fields in snake case, and those names
 * are part of the interface. A null or an empty Optional is written as null.
 */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .registerModule(
              new SimpleModule()
                  .addSerializer(Enum.class, as(Names::of))
                  .addSerializer(Optional.class, as(value -> ((Optional<?>) value).orElse(null)))
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addSerializer(Path.class, ToStringSerializer.instance)
                  .addSerializer(Point.class, as((Point at) -> List.of(at.x(), at.y())))
                  .addSerializer(Vector.class, as((Vector at) -> List.of(at.x(), at.y(), at.z())))
                  .addSerializer(Outline.class, as(Outline::corners)));

  private Json() {}

  public static String write(Object answer) {
    try {
      return MAPPER.writeValueAsString(answer);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("an answer holds only plain data", e);
    }
  }

  /** For a patch, or to go into a document that is not ours. */
  public static JsonNode tree(Object answer) {
    return MAPPER.valueToTree(answer);
  }

  public static <T, R> List<R> each(Collection<T> items, Function<T, R> shape) {
    return items.stream().map(shape).toList();
  }

  private static <T> JsonSerializer<T> as(Function<T, @Nullable Object> plain) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator json, SerializerProvider provider)
          throws IOException {
        provider.defaultSerializeValue(plain.apply(value), json);
      }
    };
  }
}
