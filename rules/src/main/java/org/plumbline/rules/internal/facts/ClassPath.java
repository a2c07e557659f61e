package org.plumbline.rules.internal.facts;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Plumbline's classes, as the rules see them. Drools tries each name in every package that it might
 * be in, and each miss searches every jar. That was half the time of a reload, so misses are kept.
 */
public final class ClassPath extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  public static final ClassPath SHARED = new ClassPath();

  private static final int MOST_MISSES = 50_000;

  /** A stack trace would cost more than the rest of a miss. */
  private static final class Absent extends ClassNotFoundException {
    private static final long serialVersionUID = 1L;

    Absent(String name) {
      super(name);
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  private final Set<String> missing = ConcurrentHashMap.newKeySet();

  private ClassPath() {
    super(ClassPath.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (isAbsent(name)) {
      throw new Absent(name);
    }
    try {
      return getParent().loadClass(name);
    } catch (ClassNotFoundException e) {
      note(name);
      throw e;
    }
  }

  @Override
  public java.net.@Nullable URL getResource(String name) {
    if (isAbsent(name)) {
      return null;
    }
    java.net.URL found = getParent().getResource(name);
    if (found == null) {
      note(name);
    }
    return found;
  }

  /** Drools names the class of each rule Rule_ and its name. */
  private boolean isAbsent(String name) {
    return missing.contains(name) || name.contains("Rule_");
  }

  private void note(String name) {
    if (missing.size() < MOST_MISSES) {
      missing.add(name);
    }
  }
}
