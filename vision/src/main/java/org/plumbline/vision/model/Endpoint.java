package org.plumbline.vision.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.vision.model.ModelFailure.Kind;

/** A provider's server: tries a request until it is answered, and learns what it will not take. */
final class Endpoint implements Source {
  private static final Duration FIRST_WAIT = Duration.ofMillis(500);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
  private static final int SMALLEST_IMAGE_PX = 256;
  private static final int LONGEST_QUOTE = 300;

  // JSON with many numbers runs at about three bytes a token, and prose at four or more.
  private static final int FEWEST_BYTES_PER_TOKEN = 3;
  private static final int MOST_BYTES_PER_TOKEN = 5;

  private final ModelSettings settings;
  private final ApiKey key;
  private final java.net.http.HttpClient client = Wire.newClient();
  private final Set<String> refusedSchemas = ConcurrentHashMap.newKeySet();
  private volatile boolean takesTemperature = true;
  private volatile boolean newerTokenField;
  private volatile int imagePx;

  Endpoint(ModelSettings settings, ApiKey key) {
    this.settings = settings;
    this.key = key;
    // Compatible servers may ignore the newer field in silence; OpenAI objects to the older aloud.
    newerTokenField = settings.baseUrl().equals(Provider.OPENAI.usualUrl());
    imagePx = settings.limits().imagePx();
  }

  @Override
  public String reply(ModelRequest request, Cost cost) {
    return new Call(request, cost).complete();
  }

  /** One request's tries. */
  private final class Call {
    private final ModelRequest request;
    private final Cost cost;
    private final int promptBytes;
    private int sentPx = imagePx;
    private List<EncodedImage> images;
    private int replyTokens = settings.limits().replyTokens();
    private int retries;
    private boolean triedOtherTokenField;

    Call(ModelRequest request, Cost cost) {
      this.request = request;
      this.cost = cost;
      promptBytes = (request.system() + request.data()).getBytes(UTF_8).length;
      images = EncodedImage.fit(request.images(), sentPx);
    }

    String complete() {
      if (isOllama() && promptBytes / FEWEST_BYTES_PER_TOKEN > settings.limits().contextTokens()) {
        throw tooLongForOllama();
      }
      while (true) {
        cost.admit();
        Clients.Options options =
            new Clients.Options(
                takesTemperature ? settings.limits().temperature() : null,
                request.schema() != null && !refusedSchemas.contains(request.schema()),
                newerTokenField,
                replyTokens);
        Wire wire = new Wire(client, timeout());
        long started = System.nanoTime();
        String text = null;
        try {
          text = Clients.chat(settings, key.value(), options, request, images, wire);
        } catch (RuntimeException e) {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
          }
          // Where a response came, it says more than the client's exception does.
          if (wire.response() == null) {
            throw e;
          }
        } finally {
          cost.add(new Usage(0, 0, 0, (System.nanoTime() - started) / 1e9));
        }
        Wire.Response response = Objects.requireNonNull(wire.response());
        if (response.status() / 100 != 2) {
          mend(new Complaint(response), options);
        } else if (isWhole(response, text)) {
          if (text == null) {
            throw failure(
                Kind.UNREADABLE,
                "sent no reply in the " + Names.of(settings.provider()) + " format",
                response.body(),
                "Check provider and base_url.");
          }
          return key.hideIn(text);
        }
      }
    }

    private Duration timeout() {
      long leftMs = Math.max(1, (long) Math.ceil(cost.secondsLeft() * 1000));
      return Duration.ofMillis(Math.min(leftMs, settings.limits().timeout().toMillis()));
    }

    private boolean isWhole(Wire.Response response, @Nullable String text) {
      Ending ending = Ending.of(settings.provider(), response.json());
      // A server that reports no usage must not escape the budget.
      cost.add(
          ending.inputTokens() + ending.outputTokens() > 0
              ? new Usage(0, ending.inputTokens(), ending.outputTokens(), 0)
              : new Usage(
                  0,
                  promptBytes / FEWEST_BYTES_PER_TOKEN,
                  text == null ? 0 : text.length() / FEWEST_BYTES_PER_TOKEN,
                  0));
      if (!ending.refusal().isBlank()) {
        throw refusal(ending.refusal());
      }
      long read = ending.inputTokens();
      if (isOllama()
          && (stopsAtAWindow(read)
              || read + ending.outputTokens() >= settings.limits().contextTokens())) {
        throw tooLongForOllama();
      }
      if (settings.provider() == Provider.OPENAI && stopsAtAWindow(read)) {
        throw failure(
            Kind.TOO_LONG,
            "saw only part of the prompt",
            "it read " + read + " tokens",
            "Give the server a larger window. If it is Ollama, use 'provider: ollama'.");
      }
      if (!ending.cutShort()) {
        return true;
      }
      if (replyTokens > settings.limits().replyTokens()) {
        throw failure(
            Kind.CUT_SHORT,
            "was cut short",
            "at " + replyTokens + " tokens",
            "Raise reply_tokens.");
      }
      replyTokens *= 2;
      return false;
    }

    /**
     * An Ollama that ignores {@code truncate: false}, or is called in OpenAI's format, shows a cut
     * only in its count. That stops at the window, which is a power of two unless one was asked
     * for.
     */
    private boolean stopsAtAWindow(long read) {
      return read > 1_000
          && (Long.bitCount(read) == 1 || Long.bitCount(read + 1) == 1)
          && read < promptBytes / MOST_BYTES_PER_TOKEN;
    }

    /** Changes what the server objected to, or waits. Throws if neither can help. */
    private void mend(Complaint complaint, Clients.Options sent) {
      if (complaint.isAboutKey()) {
        // Providers quote part of a wrong key back, so their words are left out.
        throw failure(
            Kind.REJECTED,
            "did not accept the key",
            "HTTP " + complaint.response().status(),
            "Check the variable that api_key_env names.");
      } else if (complaint.isAboutPolicy()) {
        throw refusal(complaint.said());
      } else if (!images.isEmpty()
          && !complaint.isAboutImageSize()
          && complaint.isAboutTakingNoImages()) {
        throw failure(
            Kind.TEXT_ONLY,
            "takes no images",
            complaint.said(),
            "Add 'images: false' under 'model:', or name a model that sees.");
      } else if (complaint.mayPass()) {
        pause(complaint);
      } else if (complaint.isAboutLength()) {
        throw failure(
            Kind.TOO_LONG,
            "cannot take so long a prompt",
            complaint.said(),
            (isOllama() ? "Raise context_tokens" : "Lower reply_tokens")
                + ", or use a model with a larger window.");
      } else if (sent.temperature() != null && complaint.isAboutTemperature()) {
        takesTemperature = false;
      } else if (!triedOtherTokenField && complaint.isAboutTokenField()) {
        triedOtherTokenField = true;
        newerTokenField = !sent.newerTokenField();
      } else if (sent.structured() && complaint.isAboutSchema()) {
        refusedSchemas.add(Objects.requireNonNull(request.schema()));
      } else if (sentSidePx() / 2 >= SMALLEST_IMAGE_PX && complaint.isAboutImageSize()) {
        sentPx = sentSidePx() / 2;
        imagePx = sentPx;
        images = EncodedImage.fit(request.images(), sentPx);
      } else {
        throw failure(
            Kind.REJECTED,
            "turned the request down",
            complaint.said(),
            "Check the account, and name and base_url.");
      }
    }

    private int sentSidePx() {
      return request.images().stream()
          .mapToInt(image -> Math.min(sentPx, Math.max(image.getWidth(), image.getHeight())))
          .max()
          .orElse(0);
    }

    private void pause(Complaint complaint) {
      double backOff = Math.pow(2, retries) * ThreadLocalRandom.current().nextDouble(0.75, 1);
      long usualMs = Math.min(LONGEST_WAIT.toMillis(), (long) (FIRST_WAIT.toMillis() * backOff));
      Duration wait = complaint.askedWait().orElse(Duration.ofMillis(usualMs));
      double waitS = wait.toMillis() / 1000.0;
      if (retries++ >= settings.limits().retries()) {
        throw failure(
            Kind.UNAVAILABLE,
            "is not answering",
            complaint.said(),
            "Check base_url and that the server is up, or raise timeout_s or retries.");
      }
      if (wait.compareTo(LONGEST_WAIT) > 0 || waitS > cost.secondsLeft()) {
        throw failure(
            Kind.UNAVAILABLE,
            "needs a wait of " + Math.round(waitS) + " s, which is more than is allowed",
            complaint.said(),
            "Try again later.");
      }
      try {
        Thread.sleep(wait.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
      cost.add(new Usage(0, 0, 0, waitS));
    }
  }

  private boolean isOllama() {
    return settings.provider() == Provider.OLLAMA;
  }

  private ModelFailure refusal(String reason) {
    return failure(Kind.REFUSED, "declined to answer", reason, "Reword the request.");
  }

  private ModelFailure tooLongForOllama() {
    return failure(
        Kind.TOO_LONG,
        "would see only part of the prompt",
        "context_tokens is " + settings.limits().contextTokens(),
        "Raise it, or use a model with a larger window.");
  }

  private ModelFailure failure(Kind kind, String what, String detail, String remedy) {
    String quote = key.hideIn(detail).replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return new ModelFailure(
        kind,
        String.format(
            "The model %s at %s %s (%s). %s",
            settings.name(),
            settings.baseUrl(),
            what,
            quote.length() > LONGEST_QUOTE ? quote.substring(0, LONGEST_QUOTE) + "..." : quote,
            remedy));
  }
}
