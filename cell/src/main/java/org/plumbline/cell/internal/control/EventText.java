package org.plumbline.cell.internal.control;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.plumbline.ontology.event.Event;

/**
 * An event as a data folder keeps it: the name of its kind, a space, and its fields as JSON. Fields
 * that a later release adds read as null from an older folder.
 */
public final class EventText {
  private static final Map<String, Class<?>> KINDS =
      Arrays.stream(Event.class.getPermittedSubclasses())
          .collect(Collectors.toMap(Class::getSimpleName, kind -> kind));
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .registerModule(
              new SimpleModule()
                  .addSerializer(Record.class, new Components())
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addDeserializer(Instant.class, new Moments()));

  private EventText() {}

  static String of(Event event) {
    try {
      return event.getClass().getSimpleName() + " " + JSON.writeValueAsString(event);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("an event holds only plain data", e);
    }
  }

  /** Nothing, for a text that a crash has cut or that a later release wrote. */
  public static Optional<Event> parse(String text) {
    String[] parts = text.split(" ", 2);
    Class<?> kind = KINDS.get(parts[0]);
    try {
      return kind == null || parts.length < 2
          ? Optional.empty()
          : Optional.ofNullable((Event) JSON.readValue(parts[1], kind));
    } catch (JsonProcessingException unreadable) {
      return Optional.empty();
    }
  }

  /** Left to itself, Jackson would also write every method that looks like a getter. */
  private static final class Components extends JsonSerializer<Record> {
    private static final Map<Class<?>, List<RecordComponent>> KNOWN = new ConcurrentHashMap<>();

    @Override
    public void serialize(Record value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeStartObject();
      for (RecordComponent component :
          KNOWN.computeIfAbsent(value.getClass(), type -> List.of(type.getRecordComponents()))) {
        try {
          provider.defaultSerializeField(
              component.getName(), component.getAccessor().invoke(value), json);
        } catch (ReflectiveOperationException e) {
          throw new IOException(e);
        }
      }
      json.writeEndObject();
    }
  }

  /** Reads a time in ISO 8601. */
  private static final class Moments extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser json, DeserializationContext context) throws IOException {
      try {
        return Instant.parse(json.getText());
      } catch (DateTimeParseException e) {
        throw context.weirdStringException(json.getText(), Instant.class, "not a time");
      }
    }
  }
}
