package org.plumbline.cell.internal.cli.rules;

import java.util.Optional;
import java.util.stream.Collectors;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteType;

/** The site's own types of fact, as {@code rules facts} shows them. */
final class KnowledgeText {
  private KnowledgeText() {}

  /** A line for each type, to follow Plumbline's own. */
  static String summary(SiteKnowledge knowledge) {
    if (knowledge.types().isEmpty()) {
      return "";
    }
    return knowledge.types().stream()
        .map(type -> "  " + heading(type) + ": " + String.join(", ", type.fieldNames()))
        .collect(
            Collectors.joining(
                "\n",
                "\n\nThe site's own facts, which rules over the whole cell are given:\n",
                ""));
  }

  static String of(SiteType type, SiteKnowledge knowledge) {
    TextTable fields = new TextTable("field", "holds", "meaning");
    for (String name : type.fieldNames()) {
      Optional<SiteType.Field> field = type.field(name);
      fields.row(
          name,
          field.map(SiteType.Field::kind).orElse(SiteType.Kind.TEXT).words,
          field.map(SiteType.Field::comment).orElse(""));
    }
    long saved = knowledge.facts().stream().filter(type::includes).count();
    return "%s\n\n%sIt is <%s>, from %s. The folder has %s of it. A field with no value is null.\n\n%s"
        .formatted(
            heading(type),
            type.comment().isEmpty() ? "" : type.comment() + "\n",
            type.iri(),
            type.place(),
            Wording.count(saved, "fact", "facts"),
            fields.toString().stripTrailing());
  }

  private static String heading(SiteType type) {
    return type.name() + type.parent().map(parent -> ", a kind of " + parent).orElse("");
  }
}
