package org.plumbline.rules;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.drools.base.common.DroolsObjectInputStream;
import org.drools.base.common.DroolsObjectOutputStream;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.kiesession.rulebase.KnowledgeBaseFactory;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.kie.api.KieBase;
import org.kie.api.definition.KiePackage;

/** Compiled packages, and the loader that holds the classes that their {@code declare}s made. */
record CompiledRules(List<KiePackage> packages, ProjectClassLoader classes) {
  static ProjectClassLoader newLoader() {
    return ProjectClassLoader.createProjectClassLoader(CompiledRules.class.getClassLoader());
  }

  static CompiledRules fromBytes(byte[] bytes) throws IOException, ClassNotFoundException {
    InputStream source = new ByteArrayInputStream(bytes);
    ProjectClassLoader classes = newLoader();
    ((Map<?, ?>) new ObjectInputStream(source).readObject())
        .forEach(
            (name, code) ->
                classes.storeClass(
                    ((String) name).replace(".class", "").replace('/', '.'), (byte[]) code));
    List<?> packages = (List<?>) new DroolsObjectInputStream(source, classes).readObject();
    return new CompiledRules(packages.stream().map(KiePackage.class::cast).toList(), classes);
  }

  byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new HashMap<>(Objects.requireNonNullElse(classes.getStore(), Map.of())));
    }
    try (ObjectOutputStream out = new DroolsObjectOutputStream(bytes)) {
      out.writeObject(new ArrayList<>(packages));
    }
    return bytes.toByteArray();
  }

  KieBase toBase() {
    InternalKnowledgeBase base =
        KnowledgeBaseFactory.newKnowledgeBase(
            RuleBaseFactory.newKnowledgeBaseConfiguration(null, classes));
    base.addPackages(packages);
    return base;
  }
}
