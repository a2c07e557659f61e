package org.plumbline.ontology.sight;

/** The things in one zone of a frame, and the form in which each is kept. */
public record ZoneView(Event.Scan scan, List<Form> forms) {}
