package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.whole;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.plumbline.input.YamlValue;
import org.plumbline.kb.Mirror;
import org.plumbline.kb.Retention;

/** Reads the keys of a cell file that say how the record is kept and where it is mirrored. */
final class RecordSection {
  private RecordSection() {}

  static Retention retention(YamlValue history) {
    history.allowing("recent_records", "keep_days");
    return new Retention(
        whole(history, "recent_records", 20, 1_000_000, Retention.DEFAULT.recentRecords()),
        history
            .get("keep_days")
            .map(days -> Duration.ofSeconds(Math.round(86_400 * days.between(0.001, 100_000))))
            .orElse(null));
  }

  static Mirror.Target mirror(YamlValue mirror) {
    mirror.allowing("graph", "query_url", "update_url", "authorization_env");
    Optional<String> variable = mirror.get("authorization_env").map(YamlValue::text);
    if (variable.isPresent() && !variable.map(System::getenv).orElse("").matches("[ -~]+")) {
      throw mirror
          .get("authorization_env")
          .refuse(
              "the environment variable that it names must hold the Authorization header, as one line such as 'Bearer abc'.");
    }
    URI queryUrl = url(mirror.get("query_url"));
    return new Mirror.Target(
        queryUrl,
        mirror.get("update_url").map(RecordSection::url).orElse(queryUrl),
        iri(
            mirror.get("graph"),
            "graph must be an IRI that names this cell, such as urn:plant:cell-1."),
        () -> variable.map(System::getenv));
  }

  private static URI url(YamlValue value) {
    String remedy = "this must be an http or https URL, with any password in authorization_env.";
    URI url = iri(value, remedy);
    if (!url.getScheme().matches("(?i)https?")
        || url.getHost() == null
        || url.getUserInfo() != null) {
      throw value.refuse(remedy);
    }
    return url;
  }

  private static URI iri(YamlValue value, String remedy) {
    try {
      URI iri = new URI(value.text());
      if (iri.isAbsolute()) {
        return iri;
      }
    } catch (java.net.URISyntaxException e) {
      // Refused below, together with a relative one.
    }
    throw value.refuse(remedy);
  }
}
