package org.plumbline.vision.model;

import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.ImageContent;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.TextContent;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.anthropic.AnthropicChatModel;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.ResponseFormat;
import dev.langchain4j.model.chat.request.ResponseFormatType;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.request.json.JsonSchema;
import dev.langchain4j.model.googleai.GoogleAiGeminiChatModel;
import dev.langchain4j.model.ollama.OllamaChatModel;
import dev.langchain4j.model.openai.OpenAiChatModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Each provider's LangChain4j client, set up for one try. Retries are the gateway's. */
final class Clients {
  /** Two of the clients insist on a key, though a gateway in front of them may need none. */
  private static final String NO_KEY = "none";

  /**
   * The optional parts of a request, which a server may have turned down before.
   *
   * @param newerTokenField whether OpenAI's limit is sent as {@code max_completion_tokens}
   */
  record Options(
      @Nullable Double temperature, boolean structured, boolean newerTokenField, int replyTokens) {}

  private Clients() {}

  static String chat(
      ModelSettings settings,
      @Nullable String key,
      Options options,
      ModelRequest request,
      List<EncodedImage> images,
      Wire wire) {
    List<Content> contents = new ArrayList<>();
    for (EncodedImage image : images) {
      contents.add(
          settings.provider() == Provider.OPENAI
              ? ImageContent.from(image.base64(), image.mimeType(), ImageContent.DetailLevel.HIGH)
              : ImageContent.from(image.base64(), image.mimeType()));
    }
    contents.add(TextContent.from(request.data()));
    ChatRequest.Builder chat =
        ChatRequest.builder()
            .messages(SystemMessage.from(request.system()), UserMessage.from(contents));
    if (options.structured && request.schema() != null) {
      chat.responseFormat(
          ResponseFormat.builder()
              .type(ResponseFormatType.JSON)
              .jsonSchema(
                  JsonSchema.builder()
                      .name(request.purpose())
                      .rootElement(JsonRawSchema.from(request.schema()))
                      .build())
              .build());
    }
    return Objects.requireNonNullElse(
        model(settings, key, options, wire).chat(chat.build()).aiMessage().text(), "");
  }

  private static ChatModel model(
      ModelSettings settings, @Nullable String key, Options options, Wire wire) {
    String url = settings.baseUrl().toString().replaceAll("/+$", "");
    return switch (settings.provider()) {
      case OPENAI ->
          OpenAiChatModel.builder()
              .httpClientBuilder(wire)
              .baseUrl(url)
              .apiKey(key)
              .modelName(settings.name())
              .temperature(options.temperature)
              .maxTokens(options.newerTokenField ? null : options.replyTokens)
              .maxCompletionTokens(options.newerTokenField ? options.replyTokens : null)
              .strictJsonSchema(true)
              .maxRetries(0)
              .build();
      case GEMINI ->
          GoogleAiGeminiChatModel.builder()
              .httpClientBuilder(wire)
              .baseUrl(url)
              .apiKey(Objects.requireNonNullElse(key, NO_KEY))
              .modelName(settings.name().replaceFirst("^models/", ""))
              .temperature(options.temperature)
              .maxOutputTokens(options.replyTokens)
              .maxRetries(0)
              .build();
      case ANTHROPIC ->
          AnthropicChatModel.builder()
              .httpClientBuilder(wire)
              .baseUrl(url)
              .apiKey(Objects.requireNonNullElse(key, NO_KEY))
              .modelName(settings.name())
              .temperature(options.temperature)
              .maxTokens(options.replyTokens)
              .maxRetries(0)
              .build();
      case OLLAMA ->
          OllamaChatModel.builder()
              .httpClientBuilder(wire)
              .baseUrl(url)
              .customHeaders(key == null ? Map.of() : Map.of("Authorization", "Bearer " + key))
              .modelName(settings.name())
              .temperature(options.temperature)
              .numPredict(options.replyTokens)
              .numCtx(settings.limits().contextTokens())
              .truncate(false)
              .maxRetries(0)
              .build();
    };
  }
}
