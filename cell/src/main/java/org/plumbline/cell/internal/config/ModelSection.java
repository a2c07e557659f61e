package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.number;
import static org.plumbline.cell.internal.config.Keys.whole;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.plumbline.input.YamlValue;
import org.plumbline.vision.model.ModelSettings;
import org.plumbline.vision.model.ModelSettings.Limits;
import org.plumbline.vision.model.Provider;
import org.plumbline.vision.model.Usage;

/** Reads the {@code model} key of a cell file. */
final class ModelSection {
  private static final int MOST_TOKENS = 2_000_000_000;

  private ModelSection() {}

  static ModelSettings settings(YamlValue model) {
    if (model.entries().containsKey("api_key")) {
      throw model
          .get("api_key")
          .refuse(
              "a key must not stand in a file. Put it in a variable, and name that in api_key_env.");
    }
    model.allowing(
        "provider",
        "name",
        "base_url",
        "api_key_env",
        "temperature",
        "reply_tokens",
        "context_tokens",
        "images",
        "image_px",
        "timeout_s",
        "retries",
        "budget",
        "prompts",
        "record",
        "replay");
    Provider provider = model.get("provider").choice(Provider.class);
    URI url = model.get("base_url").map(ModelSection::url).orElse(provider.usualUrl());
    // The provider's customary key is for its own service, and is sent nowhere else unasked.
    String usualKey = url.equals(provider.usualUrl()) ? provider.usualKeyVariable() : null;
    YamlValue name = model.get("name");
    if (provider == Provider.GEMINI && !name.text().matches("[\\w./-]+")) {
      throw name.refuse("name must be the model's id, such as it stands in the provider's URLs.");
    }
    return new ModelSettings(
        provider,
        name.text(),
        url,
        model.get("api_key_env").map(YamlValue::text).orElse(usualKey),
        limits(model),
        budget(model.get("budget")),
        model.get("prompts").map(ModelSection::folder).orElse(null),
        model.get("record").map(YamlValue::path).orElse(null),
        model.get("replay").map(YamlValue::path).orElse(null),
        model.get("images").map(YamlValue::flag).orElse(true));
  }

  private static Limits limits(YamlValue model) {
    Limits usual = Limits.USUAL;
    return new Limits(
        number(model, "temperature", 0, 2, usual.temperature()),
        whole(model, "reply_tokens", 16, 500_000, usual.replyTokens()),
        whole(model, "context_tokens", 512, 10_000_000, usual.contextTokens()),
        whole(model, "image_px", 64, 8_000, usual.imagePx()),
        model
            .get("timeout_s")
            .map(value -> Duration.ofMillis(Math.round(1000 * value.between(0.1, 3_600))))
            .orElse(usual.timeout()),
        whole(model, "retries", 0, 10, usual.retries()));
  }

  private static Usage budget(YamlValue budget) {
    budget.allowing("calls", "input_tokens", "output_tokens", "time_s");
    Usage usual = ModelSettings.USUAL_BUDGET;
    return new Usage(
        whole(budget, "calls", 1, 10_000_000, usual.calls()),
        whole(budget, "input_tokens", 1, MOST_TOKENS, usual.inputTokens()),
        whole(budget, "output_tokens", 1, MOST_TOKENS, usual.outputTokens()),
        number(budget, "time_s", 1, 10_000_000, usual.timeS()));
  }

  private static URI url(YamlValue value) {
    try {
      URI url = new URI(value.text().replaceAll("/+$", ""));
      if (String.valueOf(url.getScheme()).matches("(?i)https?")
          && url.getHost() != null
          && url.getPort() <= 65_535
          && url.getUserInfo() == null
          && url.getQuery() == null
          && url.getFragment() == null) {
        return url;
      }
    } catch (java.net.URISyntaxException e) {
      // Refused below, without quoting it: it may hold a key.
    }
    throw value.refuse(
        "base_url must be an http or https URL such as http://localhost:8000/v1, with no password"
            + " or query. A key goes in the variable that api_key_env names.");
  }

  private static Path folder(YamlValue value) {
    if (!Files.isDirectory(value.path())) {
      throw value.refuse("prompts must name a folder. 'plumbline model prompts DIR' makes one.");
    }
    return value.path();
  }
}
