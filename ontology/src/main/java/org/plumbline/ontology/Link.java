package org.plumbline.ontology;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a component that holds the ids of other facts, which RDF stores as links. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Link {
  Class<? extends Fact> value();

  /** The property's name, where it differs from the component's. */
  String as() default "";
}
