package org.plumbline.vision.model;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;

/** A key from the environment, and the means to keep it out of all text. */
final class ApiKey {
  /** Shorter keys are placeholders such as "EMPTY", and hiding them would mangle replies. */
  private static final int SHORTEST_SECRET = 8;

  private final @Nullable String value;

  private ApiKey(@Nullable String value) {
    this.value = value;
  }

  static ApiKey from(@Nullable String variable, Function<String, @Nullable String> environment) {
    if (variable == null) {
      return new ApiKey(null);
    }
    String value = environment.apply(variable);
    if (value == null || !value.strip().matches("[!-~]+")) {
      // A name that is not in capitals may be the key itself, pasted in the wrong place.
      throw new BadInput(
          "The environment variable "
              + (variable.matches("[A-Z_][A-Z0-9_]*") ? variable : "that api_key_env names")
              + " must hold the model's key, as one word. Set it, and run again.");
    }
    return new ApiKey(value.strip());
  }

  @Nullable String value() {
    return value;
  }

  String hideIn(String text) {
    return value == null || value.length() < SHORTEST_SECRET ? text : text.replace(value, "[key]");
  }
}
