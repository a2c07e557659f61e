package org.plumbline.vision.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;

/**
 * Why a model stopped and what it used, read from the raw reply. LangChain4j reports several of
 * these endings as an ordinary empty reply, or fails on them.
 *
 * @param refusal the provider's reason for giving no answer; empty if it gave one
 */
record Ending(String refusal, boolean cutShort, long inputTokens, long outputTokens) {
  /** Gemini keeps adding reasons for stopping, and none of the others leaves an answer. */
  private static final Set<String> GEMINI_ANSWERS =
      Set.of("", "FINISH_REASON_UNSPECIFIED", "STOP", "MAX_TOKENS");

  static Ending of(Provider provider, JsonNode reply) {
    return switch (provider) {
      case OPENAI -> {
        String reason = reply.at("/choices/0/finish_reason").asText("");
        yield new Ending(
            reason.equals("content_filter")
                ? reason
                : reply.at("/choices/0/message/refusal").asText(""),
            reason.equals("length"),
            reply.at("/usage/prompt_tokens").asLong(),
            reply.at("/usage/completion_tokens").asLong());
      }
      case GEMINI -> {
        String reason = reply.at("/candidates/0/finishReason").asText("");
        JsonNode usage = reply.path("usageMetadata");
        yield new Ending(
            GEMINI_ANSWERS.contains(reason)
                ? reply.at("/promptFeedback/blockReason").asText("")
                : reason,
            reason.equals("MAX_TOKENS"),
            usage.path("promptTokenCount").asLong(),
            usage.path("candidatesTokenCount").asLong()
                + usage.path("thoughtsTokenCount").asLong());
      }
      case ANTHROPIC -> {
        String reason = reply.path("stop_reason").asText("");
        JsonNode usage = reply.path("usage");
        yield new Ending(
            reason.equals("refusal") ? reason : "",
            reason.equals("max_tokens") || reason.equals("model_context_window_exceeded"),
            usage.path("input_tokens").asLong()
                + usage.path("cache_read_input_tokens").asLong()
                + usage.path("cache_creation_input_tokens").asLong(),
            usage.path("output_tokens").asLong());
      }
      case OLLAMA ->
          new Ending(
              "",
              reply.path("done_reason").asText("").equals("length"),
              reply.path("prompt_eval_count").asLong(),
              reply.path("eval_count").asLong());
    };
  }
}
