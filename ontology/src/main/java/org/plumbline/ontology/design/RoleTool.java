package org.plumbline.ontology.design;

/** The cell file asks for this tool for every member of this role. */
public record RoleTool(String role, String tool) {}
