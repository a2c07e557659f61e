package org.plumbline.vision.model;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The wire formats that the gateway speaks. {@code OPENAI} covers compatible servers too. */
public enum Provider {
  OPENAI("https://api.openai.com/v1", "OPENAI_API_KEY"),
  GEMINI("https://generativelanguage.googleapis.com/v1beta", "GEMINI_API_KEY"),
  ANTHROPIC("https://api.anthropic.com/v1", "ANTHROPIC_API_KEY"),
  OLLAMA("http://localhost:11434", null);

  private final String usualUrl;
  private final @Nullable String usualKeyVariable;

  Provider(String usualUrl, @Nullable String usualKeyVariable) {
    this.usualUrl = usualUrl;
    this.usualKeyVariable = usualKeyVariable;
  }

  /** Where the provider's own service is. */
  public URI usualUrl() {
    return URI.create(usualUrl);
  }

  /** The variable that by custom holds the key for that service. */
  public @Nullable String usualKeyVariable() {
    return usualKeyVariable;
  }
}
