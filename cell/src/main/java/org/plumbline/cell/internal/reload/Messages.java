package org.plumbline.cell.internal.reload;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.RereadWall;
import org.plumbline.ontology.Fact;
import org.plumbline.planning.Strategy;
import org.plumbline.rules.internal.drl.SavedRules;

/**
 * What the controller and its trial process say to each other. Both are of one build, so Java's own
 * serialization serves, with each record taken apart into its components.
 */
final class Messages {
  /**
   * Rules to try, and the cell to try them on.
   *
   * @param inForce the compiled groups that the controller has
   * @param isWarmUp whether it is only to load classes, and gets no answer
   */
  record Order(
      SavedRules saved,
      Map<String, byte[]> inForce,
      CellFile.Source cell,
      List<Fact> facts,
      Strategy strategy,
      Instant now,
      boolean isWarmUp) {}

  /** What the trial does next, so that there is something to say if it never answers. */
  record Doing(String what) {}

  /** The rules may be loaded. {@code compiled} leaves out the groups that are in force. */
  record Passed(Map<String, byte[]> compiled, RereadWall wall, List<String> warnings) {}

  /** The rules may not. {@code isSpent} says that they may have damaged the process. */
  record Refused(String why, boolean isSpent) {}

  private record Parts(Class<?> type, List<Object> values) implements Serializable {}

  private record Shape(Constructor<?> maker, List<Method> accessors) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          List<Method> accessors =
              Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          try {
            Constructor<?> maker =
                type.getDeclaredConstructor(
                    accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new));
            return new Shape(maker, accessors);
          } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
          }
        }
      };

  private Messages() {}

  static void write(Record message, OutputStream pipe) throws IOException {
    ObjectOutputStream out =
        new ObjectOutputStream(pipe) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object value) throws IOException {
            return value instanceof Record whole ? apart(whole) : value;
          }
        };
    out.writeObject(message);
    out.flush();
  }

  static Object read(InputStream pipe) throws IOException {
    ObjectInputStream in =
        new ObjectInputStream(pipe) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Object resolveObject(Object value) throws IOException {
            return value instanceof Parts parts ? together(parts) : value;
          }
        };
    try {
      return in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  private static Parts apart(Record whole) throws IOException {
    List<Object> values = new ArrayList<>();
    try {
      for (Method accessor : SHAPES.get(whole.getClass()).accessors()) {
        values.add(accessor.invoke(whole));
      }
    } catch (ReflectiveOperationException e) {
      throw new IOException(e);
    }
    return new Parts(whole.getClass(), values);
  }

  private static Object together(Parts parts) throws IOException {
    try {
      return SHAPES.get(parts.type()).maker().newInstance(parts.values().toArray());
    } catch (ReflectiveOperationException e) {
      throw new IOException(e);
    }
  }
}
