package org.plumbline.vision.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/**
 * The one way to a model. It retries, counts, stops at the budget and records. Any number of
 * threads may call it; a call blocks, so the control thread is never one of them.
 */
public final class ModelGateway {
  private static final int PROMPT_LIMIT_MB = 1;

  private final ModelSettings settings;
  private final Source source;
  private final Meter meter;

  private final AtomicBoolean takesImages;

  private ModelGateway(ModelSettings settings, Source source) {
    this(settings, source, Usage.NONE, new AtomicBoolean(settings.images()));
  }

  private ModelGateway(
      ModelSettings settings, Source source, Usage spent, AtomicBoolean takesImages) {
    this.takesImages = takesImages;
    this.settings = settings;
    this.source = source;
    this.meter = new Meter(settings.budget(), spent);
  }

  /**
   * Contacts nothing yet.
   *
   * @throws BadInput if the key is not set, or a recording cannot be read or written
   */
  public static ModelGateway open(ModelSettings settings) {
    return open(settings, System::getenv);
  }

  /** The same, with an environment of your own. */
  public static ModelGateway open(
      ModelSettings settings, Function<String, @Nullable String> environment) {
    if (settings.replay() != null) {
      return new ModelGateway(settings, new Recording(settings.replay()));
    }
    ApiKey key = ApiKey.from(settings.keyVariable(), environment);
    if (settings.record() != null) {
      // A file that cannot be written should be found out before anything is paid for.
      Recording.append(settings.record(), "");
    }
    return new ModelGateway(settings, new Endpoint(settings, key));
  }

  /** A gateway to the same model with a budget of its own, of which so much is already spent. */
  public ModelGateway withOwnBudget(Usage spent) {
    return new ModelGateway(settings, source, spent, takesImages);
  }

  /** False if the settings say so, or once the server has. */
  public boolean takesImages() {
    return takesImages.get();
  }

  /** What has been spent so far. */
  public Usage usage() {
    return meter.spent();
  }

  /** The site's prompt file of this name, or else the one that ships beside the class. */
  public String prompt(Class<?> owner, String name) {
    Path own = settings.prompts() == null ? null : settings.prompts().resolve(name);
    if (own == null || !Files.exists(own)) {
      return TextFile.resource(owner, name);
    }
    String text = TextFile.read(own, PROMPT_LIMIT_MB);
    if (text.isBlank()) {
      throw BadInput.in(
          own, "the prompt is empty. Write it, or delete it to use the built-in one.");
    }
    return text;
  }

  /**
   * Asks, and waits for the reply.
   *
   * @throws ModelFailure if there is no usable one
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public ModelReply ask(ModelRequest request) {
    if (!settings.images() && !request.images().isEmpty()) {
      throw new ModelFailure(
          ModelFailure.Kind.TEXT_ONLY,
          "This needs a model that sees, and the cell file says 'images: false'.");
    }
    Source.Cost cost = new Source.Cost(meter);
    String whole;
    try {
      whole = source.reply(request, cost);
    } catch (ModelFailure failure) {
      if (failure.kind() == ModelFailure.Kind.TEXT_ONLY) {
        takesImages.set(false);
      }
      record(request, null, failure, cost.usage());
      throw failure;
    }
    record(request, whole, null, cost.usage());
    String text = ReplyText.withoutThinking(whole);
    if (text.isEmpty()) {
      throw new ModelFailure(ModelFailure.Kind.UNREADABLE, "The model's reply was empty.");
    }
    JsonNode json =
        request.schema() == null
            ? MissingNode.getInstance()
            : ReplyText.object(text)
                .orElseThrow(
                    () ->
                        new ModelFailure(
                            ModelFailure.Kind.UNREADABLE,
                            "The model's reply held no whole JSON object."));
    return new ModelReply(text, json, cost.usage());
  }

  private void record(
      ModelRequest request, @Nullable String reply, @Nullable ModelFailure failure, Usage usage) {
    if (settings.record() == null || settings.replay() != null) {
      return;
    }
    Exchange.Shown shown = Exchange.Shown.in(request);
    Recording.append(
        settings.record(),
        new Exchange(
            Instant.now().toString(),
            settings.name(),
            request.purpose(),
            shown.system(),
            shown.user(),
            shown.images(),
            reply,
            failure == null ? null : failure.kind(),
            failure == null ? null : failure.getMessage(),
            usage));
  }
}
