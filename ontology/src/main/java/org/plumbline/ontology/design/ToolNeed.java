package org.plumbline.ontology.design;

/** Every robot that handles the member must carry the tool. */
public record ToolNeed(String member, String tool) {}
