package org.plumbline.rules.internal.compile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.drools.base.common.DroolsObjectInputStream;
import org.drools.base.common.DroolsObjectOutputStream;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.kie.api.definition.KiePackage;
import org.plumbline.rules.internal.facts.ClassPath;

/** One group's compiled packages, behind the classes that its {@code declare}s made. */
public final class CompiledRules {
  public final byte[] bytes;

  public CompiledRules(byte[] bytes) {
    this.bytes = bytes;
  }

  public static ProjectClassLoader newLoader() {
    return ProjectClassLoader.createProjectClassLoader(ClassPath.SHARED);
  }

  static CompiledRules of(Collection<KiePackage> packages, ProjectClassLoader classes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(new HashMap<>(Objects.requireNonNullElse(classes.getStore(), Map.of())));
      }
      try (ObjectOutputStream out = new DroolsObjectOutputStream(bytes)) {
        out.writeObject(new ArrayList<>(packages));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new CompiledRules(bytes.toByteArray());
  }

  /** Fresh packages, whose classes now belong to this loader. */
  public List<KiePackage> loadInto(ProjectClassLoader classes) {
    InputStream source = new ByteArrayInputStream(bytes);
    try {
      ((Map<?, ?>) new ObjectInputStream(source).readObject())
          .forEach(
              (name, code) ->
                  classes.storeClass(
                      ((String) name).replace(".class", "").replace('/', '.'), (byte[]) code));
      List<?> packages = (List<?>) new DroolsObjectInputStream(source, classes).readObject();
      return packages.stream().map(KiePackage.class::cast).toList();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("compiled rules could not be loaded", e);
    }
  }
}
