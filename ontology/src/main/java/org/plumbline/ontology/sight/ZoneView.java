package org.plumbline.ontology.sight;

import java.util.List;
import org.plumbline.ontology.event.Event;

/** The things in one zone of a frame, and the form in which each is kept. */
public record ZoneView(Event.Scan scan, List<Form> forms) {}
