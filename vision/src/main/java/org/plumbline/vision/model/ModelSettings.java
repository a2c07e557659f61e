package org.plumbline.vision.model;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Which model to call, and how.
 *
 * @param keyVariable the environment variable that holds the key; null to send none
 * @param budget the most that one gateway may spend
 * @param prompts a folder whose files replace the built-in prompts of the same names
 * @param record a file to which every exchange is added
 * @param replay a recording that answers in the model's place
 * @param images whether the model may be sent images
 */
public record ModelSettings(
    Provider provider,
    String name,
    URI baseUrl,
    @Nullable String keyVariable,
    Limits limits,
    Usage budget,
    @Nullable Path prompts,
    @Nullable Path record,
    @Nullable Path replay,
    boolean images) {

  /** A model that takes images. */
  public ModelSettings(
      Provider provider,
      String name,
      URI baseUrl,
      @Nullable String keyVariable,
      Limits limits,
      Usage budget,
      @Nullable Path prompts,
      @Nullable Path record,
      @Nullable Path replay) {
    this(provider, name, baseUrl, keyVariable, limits, budget, prompts, record, replay, true);
  }

  public static final Usage USUAL_BUDGET = new Usage(500, 2_000_000, 500_000, 3_600);

  /**
   * What bounds one call.
   *
   * @param contextTokens the window that Ollama is asked for, prompt and reply together
   * @param imagePx the longest side of an image as it is sent
   * @param retries how often to try again after a 429, a 5xx or a time-out
   */
  public record Limits(
      double temperature,
      int replyTokens,
      int contextTokens,
      int imagePx,
      Duration timeout,
      int retries) {
    public static final Limits USUAL =
        new Limits(0, 4_096, 16_384, 1_568, Duration.ofMinutes(2), 3);
  }

  /** A model at an address of your own, with no key and the usual limits. */
  public static ModelSettings of(Provider provider, String name, URI baseUrl) {
    return new ModelSettings(
        provider, name, baseUrl, null, Limits.USUAL, USUAL_BUDGET, null, null, null);
  }

  public ModelSettings recordingTo(Path file) {
    return new ModelSettings(
        provider, name, baseUrl, keyVariable, limits, budget, prompts, file, replay, images);
  }

  public ModelSettings textOnly() {
    return new ModelSettings(
        provider, name, baseUrl, keyVariable, limits, budget, prompts, record, replay, false);
  }

  public ModelSettings replaying(Path file) {
    return new ModelSettings(
        provider, name, baseUrl, keyVariable, limits, budget, prompts, record, file, images);
  }
}
