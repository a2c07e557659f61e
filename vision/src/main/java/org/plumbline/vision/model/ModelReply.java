package org.plumbline.vision.model;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * What a model said, which is only a proposal: not even its schema has been checked.
 *
 * @param text the reply without the model's thinking
 * @param json the object in it, or a missing node if the request had no schema
 * @param usage what this request cost, retries included
 */
public record ModelReply(String text, JsonNode json, Usage usage) {}
