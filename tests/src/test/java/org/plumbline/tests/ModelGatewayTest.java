package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.bench.LoopbackProvider.Asked;
import org.plumbline.bench.LoopbackProvider.Served;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelFailure.Kind;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelReply;
import org.plumbline.vision.model.ModelRequest;
import org.plumbline.vision.model.ModelSettings;
import org.plumbline.vision.model.ModelSettings.Limits;
import org.plumbline.vision.model.Provider;
import org.plumbline.vision.model.Usage;

class ModelGatewayTest {
  private static final String KEY = "sk-test-0123456789";
  private static final String SCHEMA =
      "{\"type\":\"object\",\"properties\":{\"n\":{\"type\":\"integer\"}},\"required\":[\"n\"],\"additionalProperties\":false}";
  private static final ModelRequest COUNT =
      ModelRequest.of("count", "Count.", "Größe {{x}}").expecting(SCHEMA);
  private static final Served SEVEN = Served.text("{\"n\": 7}");

  @TempDir Path folder;
  private LoopbackProvider server;
  private Limits limits = Limits.USUAL;
  private Usage budget = ModelSettings.USUAL_BUDGET;

  @AfterEach
  void stop() {
    server.close();
  }

  private ModelGateway gateway(Provider provider, Function<Asked, Served> script) {
    server = new LoopbackProvider(provider, script);
    return ModelGateway.open(
        new ModelSettings(
            provider,
            LoopbackProvider.MODEL,
            server.url(),
            "KEY",
            limits,
            budget,
            folder,
            log(),
            null),
        name -> KEY + "\r\n");
  }

  /** Serves these in turn, and then the last for ever. */
  private ModelGateway gateway(Provider provider, Served... replies) {
    AtomicInteger next = new AtomicInteger();
    return gateway(
        provider, asked -> replies[Math.min(next.getAndIncrement(), replies.length - 1)]);
  }

  private Path log() {
    return folder.resolve("exchanges.jsonl");
  }

  private static ModelFailure failure(ModelGateway gateway, ModelRequest request) {
    return catchThrowableOfType(ModelFailure.class, () -> gateway.ask(request));
  }

  private static Served error(int status, String message) {
    return Served.raw(status, "{\"error\":{\"message\":\"" + message + "\"}}");
  }

  private static BufferedImage noise(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(
        0, 0, width, height, new Random(1).ints(width * (long) height).toArray(), 0, width);
    return image;
  }

  private static BufferedImage imageIn(Asked asked) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(asked.images().get(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "OPENAI,Authorization",
    "GEMINI,X-goog-api-key",
    "ANTHROPIC,X-api-key",
    "OLLAMA,Authorization"
  })
  void sendsTextImageSchemaAndKeyInEachFormat(Provider provider, String header) throws IOException {
    ModelReply reply = gateway(provider, SEVEN).ask(COUNT.showing(List.of(noise(20, 10))));

    Asked asked = server.asked().get(0);
    assertThat(asked.system()).startsWith("Count.").contains(SCHEMA);
    assertThat(asked.user()).isEqualTo("Größe {{x}}");
    assertThat(asked.schema().at("/properties/n/type").asText())
        .as("%s", asked.body())
        .isEqualTo("integer");
    assertThat(imageIn(asked).getRGB(3, 4)).isEqualTo(noise(20, 10).getRGB(3, 4));
    assertThat(asked.headers().get(header).get(0)).endsWith(KEY);
    assertThat(reply.json().get("n").asInt()).isEqualTo(7);
    assertThat(reply.usage().calls()).isEqualTo(1);
    assertThat(reply.usage().inputTokens()).isEqualTo((asked.system() + asked.user()).length() / 4);
    assertThat(reply.usage().outputTokens()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```json\n{\"n\": 7}\n```",
        "<think>Perhaps {\"n\": 1}, or {\"n\": </think>\n{\"n\": 7}",
        "It may be {\"n\": 1 or so.</think>Here {it} is:\n```\n{\"n\": 7,}\n```\nAnything else?",
        "{\"n\": 6} Sorry, I mean {\"n\": 7, \"more\": {\"n\": 8}}",
        "{\"n\": 7, \"label\": \"</think>{}\"}"
      })
  void findsTheJsonInWhatSurroundsIt(String text) {
    assertThat(gateway(Provider.OPENAI, Served.text(text)).ask(COUNT).json().get("n").asInt())
        .isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "I cannot.", "<think>{\"n\": 1}", "{\"a\": {\"n\": 1}, \"n\": "})
  void takesNoFragmentForAnAnswer(String text) {
    assertThat(failure(gateway(Provider.OPENAI, Served.text(text)), COUNT).kind())
        .isEqualTo(Kind.UNREADABLE);
  }

  @ParameterizedTest
  @EnumSource(Provider.class)
  void aReplyCutShortGetsTwiceTheRoomOnce(Provider provider) {
    Served cut = new Served.Text("{\"n\": 1}", false);
    ModelGateway gateway = gateway(provider, cut, SEVEN, cut);

    assertThat(gateway.ask(COUNT).json().get("n").asInt()).isEqualTo(7);
    assertThat(server.asked().get(1).body().toString()).contains(":8192");
    assertThat(failure(gateway, COUNT).kind()).isEqualTo(Kind.CUT_SHORT);
    assertThat(gateway.usage().calls()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OPENAI    | {"choices":[{"message":{"content":null,"refusal":"No."},"finish_reason":"stop"}]}
          OPENAI    | {"choices":[{"message":{"content":""},"finish_reason":"content_filter"}]}
          GEMINI    | {"promptFeedback":{"blockReason":"SAFETY"}}
          GEMINI    | {"candidates":[{"finishReason":"PROHIBITED_CONTENT"}]}
          GEMINI    | {"candidates":[{"finishReason":"LANGUAGE"}]}
          ANTHROPIC | {"type":"message","content":[],"stop_reason":"refusal"}
          """)
  void emptyContentWithAReasonIsARefusal(Provider provider, String body) {
    assertThat(failure(gateway(provider, Served.raw(200, body)), COUNT).kind())
        .isEqualTo(Kind.REFUSED);
    assertThat(server.asked()).hasSize(1);
  }

  @Test
  void aPromptThatAFilterBlocksIsARefusal() {
    Served blocked =
        Served.raw(
            400, "{\"error\":{\"message\":\"Rejected.\",\"code\":\"content_policy_violation\"}}");

    assertThat(failure(gateway(Provider.OPENAI, blocked), COUNT).kind()).isEqualTo(Kind.REFUSED);
  }

  @ParameterizedTest
  @EnumSource(Provider.class)
  void aPageThatIsNoReplyIsNamedAsSuch(Provider provider) {
    assertThat(failure(gateway(provider, Served.raw(200, "<html>Sign in</html>")), COUNT))
        .hasMessageContaining("Check provider and base_url");
  }

  @Test
  void waitsAsLongAsItIsTold() {
    List<Long> times = new ArrayList<>();
    List<Served> replies =
        List.of(
            new Served.Raw(429, Map.of("Retry-After", "1"), "{}"),
            new Served.Raw(529, Map.of("Retry-After", "Wed, 21 Oct 2015 07:28:00 GMT"), "{}"),
            SEVEN);
    ModelReply reply =
        gateway(
                Provider.ANTHROPIC,
                asked -> {
                  times.add(System.nanoTime());
                  return replies.get(times.size() - 1);
                })
            .ask(COUNT);

    assertThat(reply.usage().calls()).isEqualTo(3);
    assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(1_000_000_000L);
  }

  @Test
  void doesNotWaitForTomorrowsQuotaOrForAnEmptyAccount() {
    ModelGateway gateway =
        gateway(
            Provider.GEMINI,
            Served.raw(429, "{\"error\":{\"details\":[{\"retryDelay\":\"78413s\"}]}}"),
            Served.raw(429, "{\"error\":{\"code\":\"insufficient_quota\"}}"));

    assertThat(failure(gateway, COUNT)).hasMessageContaining("78413 s");
    assertThat(failure(gateway, COUNT).kind()).isEqualTo(Kind.REJECTED);
    assertThat(server.asked()).hasSize(2);
  }

  @Test
  void givesUpOnAServerThatKeepsFailing() {
    ModelGateway gateway =
        gateway(Provider.OPENAI, new Served.Raw(503, Map.of("Retry-After", "0"), "busy"));

    assertThat(failure(gateway, COUNT).kind()).isEqualTo(Kind.UNAVAILABLE);
    assertThat(server.asked()).hasSize(1 + limits.retries());
  }

  @Test
  void aSilentServerIsTriedAgainAndThenReported() {
    limits = new Limits(0, 100, 4_096, 512, Duration.ofMillis(100), 1);
    ModelGateway gateway =
        gateway(
            Provider.OPENAI,
            asked -> {
              LockSupport.parkNanos(Duration.ofMinutes(1).toNanos());
              return SEVEN;
            });

    assertThat(failure(gateway, COUNT)).hasMessageContaining("no whole reply came in 0.1 s");
    assertThat(gateway.usage().calls()).isEqualTo(2);
  }

  @Test
  void learnsWhatAServerWillNotTake() {
    ModelGateway gateway =
        gateway(
            Provider.OPENAI,
            asked -> {
              if (asked.body().has("max_tokens")) {
                return error(
                    400,
                    "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.");
              }
              if (asked.body().has("temperature")) {
                return error(
                    400, "Unsupported parameter: 'temperature' is not supported with this model.");
              }
              return asked.body().has("response_format")
                  ? error(400, "'response_format' is not supported")
                  : SEVEN;
            });

    assertThat(gateway.ask(COUNT).usage().calls()).isEqualTo(4);
    assertThat(gateway.ask(COUNT).usage().calls()).isEqualTo(1);
  }

  @Test
  void shrinksImagesToTheLimitsAndFurtherWhenAsked() throws IOException {
    gateway(Provider.ANTHROPIC, error(400, "image exceeds 1 MB maximum"), SEVEN)
        .ask(COUNT.showing(List.of(noise(1_600, 1_600))));

    assertThat(imageIn(server.asked().get(0)).getWidth()).isEqualTo(1_568);
    assertThat(server.asked().get(0).images().get(0).length * 4 / 3).isLessThan(5 << 20);
    assertThat(imageIn(server.asked().get(1)).getWidth()).isEqualTo(784);
  }

  @Test
  void ollamaIsNeverLeftToCutAPromptInSilence() {
    ModelGateway gateway =
        gateway(
            Provider.OLLAMA,
            Served.raw(
                200,
                "{\"message\":{\"role\":\"assistant\",\"content\":\"Hm\"},\"done\":true,\"prompt_eval_count\":2048,\"eval_count\":1}"));

    assertThat(failure(gateway, ModelRequest.of("long", "Read.", "word ".repeat(20_000))).kind())
        .isEqualTo(Kind.TOO_LONG);
    assertThat(server.asked()).isEmpty();
    assertThat(failure(gateway, ModelRequest.of("long", "Read.", "word ".repeat(4_000))).kind())
        .isEqualTo(Kind.TOO_LONG);
    assertThat(server.asked().get(0).body().get("truncate").asBoolean(true)).isFalse();
    assertThat(server.asked().get(0).body().at("/options/num_ctx").asInt()).isEqualTo(16_384);
  }

  @Test
  void aCutPromptIsNoticedBehindOpenAisFormatToo() {
    ModelGateway gateway =
        gateway(
            Provider.OPENAI,
            Served.raw(
                200,
                """
                {"choices":[{"message":{"role":"assistant","content":"{}"},"finish_reason":"stop"}],
                 "usage":{"prompt_tokens":2048,"completion_tokens":1}}
                """));

    assertThat(failure(gateway, ModelRequest.of("long", "Read.", "word ".repeat(4_000))))
        .hasMessageContaining("only part of the prompt")
        .hasMessageContaining("provider: ollama");
    assertThat(failure(gateway, ModelRequest.of("fits", "Read.", "word ".repeat(2_000)))).isNull();
  }

  @Test
  void tokensThatAnthropicCountsApartAsCachedAreSpentToo() {
    ModelGateway gateway =
        gateway(
            Provider.ANTHROPIC,
            Served.raw(
                200,
                """
                {"content":[{"type":"text","text":"{}"}],"stop_reason":"end_turn",
                 "usage":{"input_tokens":75,"cache_read_input_tokens":4000,
                          "cache_creation_input_tokens":200,"output_tokens":1}}
                """));

    assertThat(gateway.ask(COUNT).usage().inputTokens()).isEqualTo(4_275);
  }

  @Test
  void threadsCannotOverdrawTheBudget() {
    budget = new Usage(5, 1_000_000, 1_000_000, 600);
    ModelGateway gateway = gateway(Provider.OPENAI, SEVEN);

    List<ModelFailure> refused =
        IntStream.range(0, 12)
            .parallel()
            .mapToObj(any -> failure(gateway, COUNT))
            .filter(Objects::nonNull)
            .toList();

    assertThat(refused).hasSize(7).allMatch(failure -> failure.kind() == Kind.OVER_BUDGET);
    assertThat(server.asked()).hasSize(5);
    assertThat(failure(gateway.withOwnBudget(Usage.NONE), COUNT)).isNull();
    assertThat(failure(gateway.withOwnBudget(new Usage(0, 1_000_000, 0, 0)), COUNT))
        .hasMessageContaining("input_tokens");
    assertThat(failure(gateway.withOwnBudget(new Usage(0, 0, 0, 600)), COUNT))
        .hasMessageContaining("time_s");
  }

  @Test
  void theKeyReachesNeitherMessagesNorTheRecording() throws IOException {
    ModelGateway gateway =
        gateway(
            Provider.OPENAI,
            error(401, "Incorrect key sk-test-***789"),
            error(404, "No " + KEY),
            Served.text(KEY));

    assertThat(failure(gateway, COUNT))
        .hasMessageContaining("api_key_env")
        .hasMessageNotContaining("sk-test");
    assertThat(failure(gateway, COUNT)).hasMessageContaining("No [key]");
    assertThat(gateway.ask(ModelRequest.of("echo", "Echo.", "Hello")).text()).isEqualTo("[key]");
    assertThat(Files.readAllLines(log())).hasSize(3).noneMatch(line -> line.contains("sk-test"));
  }

  @Test
  void aRecordingAnswersWithNoServer() throws IOException {
    ModelGateway live = gateway(Provider.GEMINI, SEVEN, error(404, "gone"));
    ModelRequest seeing = COUNT.showing(List.of(noise(8, 8)));
    ModelReply first = live.ask(seeing);
    ModelFailure second = failure(live, seeing);
    server.close();

    ModelGateway replay = ModelGateway.open(server.settings().replaying(log()));
    assertThat(failure(replay, COUNT.showing(List.of(noise(8, 9)))).kind())
        .isEqualTo(Kind.NOT_RECORDED);
    assertThat(replay.ask(seeing)).isEqualTo(first);
    assertThat(failure(replay, seeing)).hasMessage(second.getMessage());

    Files.writeString(log(), Files.readString(log()) + "{\"reply\": ");
    assertThatThrownBy(() -> ModelGateway.open(server.settings().replaying(log())))
        .hasMessageContaining("exchanges.jsonl:3:");
  }

  @Test
  void modelTestChecksASetUpInOneCall() throws IOException {
    gateway(
        Provider.OPENAI,
        asked ->
            Served.text(
                asked.images().isEmpty() ? "{\"colour\":\"?\"}" : "{\"colour\":\"Green\"}"));
    Path cell = Files.writeString(folder.resolve("cell.yaml"), server.cellFileKey());

    assertThat(Cli.run("model", "test", cell.toString()).out()).contains("works", "1 model call,");
    assertThat(server.asked().get(0).headers()).doesNotContainKey("Authorization");
    assertThat(Cli.run("model", "test", cell.toString(), "--text-only").exit()).isEqualTo(1);

    Files.writeString(cell, server.cellFileKey() + "  api_key_env: " + KEY);
    assertThat(Cli.run("model", "test", cell.toString()).err())
        .contains("api_key_env")
        .doesNotContain(KEY);
    Files.writeString(cell, server.cellFileKey() + "  api_key: " + KEY);
    assertThat(Cli.run("model", "test", cell.toString()).err())
        .contains("cell.yaml:5")
        .doesNotContain(KEY);
  }
}
